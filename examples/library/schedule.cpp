// schedule NET.json STORE.mdb: enumerates a network, and solves it for two sets of demands.
#include <iostream>
#include <sinrsched/solve.hpp>

int main(int argc, char** argv) try {
  if (argc != 3) throw sinrsched::InputError("usage: schedule NET.json STORE.mdb");
  const auto network = sinrsched::Network::load(argv[1]);

  sinrsched::write_store(network, argv[2]);
  const sinrsched::Store store(argv[2]);
  std::size_t largest = 0;
  store.for_each_matching([&](std::span<const sinrsched::LinkIndex> links) {
    largest = std::max(largest, links.size());
    return true;
  });
  std::cout << store.count().matchings << " matchings of up to " << largest << " links\n";

  const sinrsched::Result result = sinrsched::solve(store, {.limits = {.seconds = 60}});
  std::cout << "fractional " << result.fractional.value.exact << ", integer "
            << result.integer->value.exact << (result.integer->optimal ? ", proven\n" : "\n");
  for (const sinrsched::ScheduleEntry& entry : result.integer->schedule) {
    std::cout << entry.slots.exact << " x";
    for (const auto link : entry.links) std::cout << ' ' << network.links()[link].id;
    std::cout << '\n';
  }

  const std::vector<std::int64_t> demands(network.links().size(), 3);
  const sinrsched::Result busy = sinrsched::solve(store, {.demands = demands});
  std::cout << "with a demand of 3 on each link: " << busy.integer->value.exact << " slots\n";
} catch (const sinrsched::Error& error) {
  std::cerr << error.what() << '\n';
  return 1;
}

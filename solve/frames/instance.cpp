#include "solve/frames/instance.hpp"

#include <algorithm>

#include "solve/frames/frame_algebra.hpp"

namespace sinr {

Instance::Instance(Context& context, std::span<const Demand> demands)
    : context_(&context), demands_(demands.begin(), demands.end()) {
  std::vector<Word> demanded(words_for(demands.size()));
  for (ServiceIndex service = 0; service < demands.size(); ++service) {
    if (demands[service] > 0) set_bit(demanded, service);
  }
  const std::size_t all = count_bits(demanded);
  std::vector<std::size_t> partners(demands.size());
  for_each_bit(demanded, [&](ServiceIndex service) {
    const std::span<const Word> conflicts = services().conflicts(service);
    partners[service] = all;
    for (std::size_t word = 0; word < demanded.size(); ++word) {
      const Word rivals = demanded[word] & conflicts[word];
      if (rivals != 0) partners[service] -= std::popcount(rivals);
    }
    if (partners[service] > 0) {
      wanted_.push_back(service);
    } else {
      set_aside_.append({services().ways(service).front()}, std::exchange(demands_[service], 0));
    }
  });
  std::ranges::stable_sort(wanted_, {}, [&](ServiceIndex service) { return partners[service]; });
}

Instance Instance::coarsened(Demand stride) const {
  Instance coarse = *this;
  for (Demand& demand : coarse.demands_) demand = (demand + stride - 1) / stride;
  return coarse;
}

std::vector<mpz_class> Instance::lacking_slots(const Frame& frame) const {
  std::vector<mpz_class> lacking;
  lacking.reserve(demands_.size());
  for (const Demand demand : demands_) lacking.emplace_back(frame.repeats * demand);
  for (const auto& [members, slots] : frame.schedule) {
    for (const TransmissionIndex member : members) lacking[services().of(member)] -= slots;
  }
  return lacking;
}

Frame Instance::trimmed(Frame frame) const {
  std::vector<mpz_class> needs = lacking_slots({.schedule = {}, .repeats = frame.repeats});
  return without_surplus(std::move(frame), std::move(needs),
                         [&](TransmissionIndex member) { return services().of(member); });
}

Frame Instance::restored(Frame frame) const {
  for (const auto& [members, slots] : set_aside_.schedule) {
    frame.append(members, slots * frame.repeats);
  }
  return tidied(std::move(frame));
}

}  // namespace sinr

#include "solve/integer/proof_steps.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <numeric>

#include "enum/base/invariant.hpp"

namespace sinr {
namespace {

// A proof has a bundle for every service, whether or not the LP has a row for it, and numbers those
// that branching makes after them.
std::vector<std::size_t> numbers_in_proof(const Relaxation& node) {
  std::vector<bool> seen(node.context().services.size());
  std::size_t next_heir = seen.size();
  std::vector<std::size_t> numbers;
  for (const Bundle& bundle : node.bundles()) {
    const ServiceIndex first = bundle.services.front();
    numbers.push_back(seen[first] ? next_heir++ : first.number());
    seen[first] = true;
  }
  return numbers;
}

// By their places, if there are no numbers.
std::string weights_text(std::span<const mpz_class> weights,
                         std::span<const std::size_t> numbers = {}) {
  std::string text;
  for (std::size_t place = 0; place < weights.size(); ++place) {
    if (weights[place] == 0) continue;
    fmt::format_to(std::back_inserter(text), "  {} {}", numbers.empty() ? place : numbers[place],
                   weights[place].get_str());
  }
  return text;
}

}  // namespace

Duals coarsened(Duals duals, Weight parts) {
  const mpz_class one = duals.weights.denominator;
  if (one <= parts) return duals;
  for (mpz_class& weight : duals.weights.numerators) weight = weight * parts / one;
  for (mpz_class& weight : duals.side) weight = weight * parts / one;
  duals.weights.denominator = parts;
  return duals;
}

std::string weighing_step(std::string_view word, const Relaxation& node, const Duals& proven) {
  // Odd sets that have outlived their list ask for nothing.
  const bool lifted = node.list() == nullptr && !node.master().odd_sets().empty();
  const std::string facts = lifted ? "" : weights_text(proven.side);
  return fmt::format("{} {}{}{}{}\n", word, proven.weights.denominator.get_str(),
                     weights_text(proven.weights.numerators, numbers_in_proof(node)),
                     facts.empty() ? "" : "  with", facts);
}

std::string bound_step(const Relaxation& node, const Duals& proven, const mpz_class& target) {
  const auto is_enough = [&](const Duals& duals) {
    return node.master().total_weight(duals) > target * duals.weights.denominator;
  };
  for (const Weight parts : {1'000, 100'000, 10'000'000}) {
    const Duals coarse = coarsened(proven, parts);
    if (is_enough(coarse)) return weighing_step("bound", node, coarse);
  }
  ensure(is_enough(proven), "a case is closed only by a bound above the target");
  return weighing_step("bound", node, proven);
}

std::string bound_step(const Certificate& by_service) {
  return fmt::format("bound {}{}\n", by_service.denominator.get_str(),
                     weights_text(by_service.numerators));
}

std::string branching_step(const Relaxation& node, const Branching& branching) {
  if (branching.variable) {
    return fmt::format("variable {} {}\n", *branching.variable, branching.least);
  }
  const std::vector<std::size_t> numbers = numbers_in_proof(node);
  return fmt::format("pair {} {} {}\n", numbers[branching.first], numbers[branching.second],
                     branching.least);
}

std::string odd_set_step(const Relaxation& node, std::span<const BundleIndex> rows) {
  const std::vector<std::size_t> numbers = numbers_in_proof(node);
  std::string text = "fact odd";
  for (const BundleIndex row : rows) text += fmt::format(" {}", numbers[row]);
  return text + '\n';
}

std::string fact_steps(std::span<const SideConstraint> constraints) {
  std::string text;
  for (const SideConstraint& constraint : constraints) text += "fact " + constraint.fact + '\n';
  return text;
}

std::string services_step(std::string_view word, std::span<const ServiceIndex> services) {
  if (services.empty()) return "";
  std::string text(word);
  for (const ServiceIndex service : services) text += fmt::format(" {}", service.number());
  return text + '\n';
}

std::string opening_steps(const Requirements& needs, Demand repeats) {
  std::string text;
  for (const Commodity& commodity : needs.commodities()) {
    text += fmt::format("group {} {}\n", commodity.inbound ? "to" : "from",
                        fmt::join(commodity.flows, " "));
  }
  return text + fact_steps(needs.side_system(repeats).constraints);
}

}  // namespace sinr

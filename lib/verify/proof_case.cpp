#include "lib/verify/proof_case.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "lib/verify/proof_backtracking.hpp"

namespace sinr {
namespace {

// Several times what the solver lists, and about half a gigabyte.
constexpr std::size_t kMostSlotsInAList = 5'000'000;
// Keeps the counts of an odd set, which heirs add up, far from overflow.
constexpr std::size_t kMostServicesInABundle = 10'000;

ProofSlot slot_of_pair(std::size_t a, std::size_t b) {
  return {static_cast<std::uint32_t>(std::min(a, b)), static_cast<std::uint32_t>(std::max(a, b))};
}

}  // namespace

ProofCase::ProofCase(const ProofModel& model, mpz_class slots, ProofReader& reader,
                     const SearchLimits& limits)
    : model_(&model), reader_(&reader), limits_(&limits), slots_(std::move(slots)) {
  for (const ProofModel::Service& service : model.services()) {
    bundles_.push_back({{bundles_.size()}, service.demand});
  }
}

void ProofCase::require_fixed_demands() const {
  if (!model_->most().empty()) reader_->refuse("this step needs routes and rates that are fixed");
}

std::span<const std::size_t> ProofCase::variables_of(std::size_t bundle) const {
  if (bundle >= model_->services().size()) return {};
  return model_->services()[bundle].variables;
}

void ProofCase::drop() {
  require_fixed_demands();
  if (list_ || !facts_.empty()) reader_->refuse("this step must come before facts and lists");
  while (reader_->has_number()) bundles_[read_bundle()].demand = 0;
}

void ProofCase::set_alone() {
  require_fixed_demands();
  if (list_ || !facts_.empty()) reader_->refuse("this step must come before facts and lists");
  ProofWeights in_demand;
  for (std::size_t bundle = 0; bundle < bundles_.size(); ++bundle) {
    if (bundles_[bundle].demand > 0) in_demand[bundle] = 1;
  }
  const WeightedTransmissions table = table_of_bundles(*model_, bundles_, in_demand, 1);
  const BitRows& clashes =
      model_->physics().network().radio().channels > 1 ? table.share_a_node : table.conflicts;
  while (reader_->has_number()) {
    const std::size_t bundle = read_bundle();
    for (std::size_t own = 0; own < table.size(); ++own) {
      if (table.items[own].bundle != bundle || table.items[own].part > 0) continue;
      for (std::size_t other = 0; other < table.size(); ++other) {
        const WeightedTransmission& item = table.items[other];
        if (item.bundle == bundle || item.part > 0 || has_bit(clashes[own], other)) continue;
        reader_->refuse(fmt::format("bundle {} may share a slot with {}", bundle, item.bundle));
      }
    }
    if (bundles_[bundle].demand > 0) slots_ -= std::exchange(bundles_[bundle].demand, 0);
  }
}

void ProofCase::add_fact() {
  KnownFact fact;
  if (reader_->takes("odd")) {
    require_fixed_demands();
    while (reader_->has_number()) fact.counts[read_bundle()] = 1;
    for (const auto& [bundle, count] : fact.counts) fact.sum.least += bundles_[bundle].demand;
    fact.sum.least = (fact.sum.least + 1) >> 1;
  } else {
    fact.sum = model_->read_fact(*reader_, slots_);
  }
  facts_.push_back(std::make_shared<const KnownFact>(std::move(fact)));
}

ProofWeights ProofCase::read_weights(std::size_t count, std::string_view what) const {
  ProofWeights weights;
  while (reader_->has_number()) {
    const std::size_t index = reader_->index(count, what);
    const mpz_class weight = reader_->number();
    if (weight == 0 || !weights.emplace(index, weight).second) {
      reader_->refuse(fmt::format("{} {} needs one weight, above 0", what, index));
    }
  }
  return weights;
}

// Adds up the bundles' needs and the facts, and gives each variable its most favourable value.
ProofCase::Weighing ProofCase::read_weighing() const {
  Weighing weighing{reader_->number()};
  weighing.weights.of_bundles = read_weights(bundles_.size(), "bundle");
  std::map<std::size_t, mpz_class> factors;
  for (const auto& [bundle, weight] : weighing.weights.of_bundles) {
    weighing.total += weight * bundles_[bundle].demand;
    for (const std::size_t variable : variables_of(bundle)) factors[variable] += weight;
  }
  if (reader_->takes("with")) {
    for (const auto& [index, weight] : read_weights(facts_.size(), "fact")) {
      const KnownFact& fact = *facts_[index];
      weighing.total += weight * fact.sum.least;
      for (const auto& [variable, factor] : fact.sum.terms) factors[variable] -= weight * factor;
      if (!fact.counts.empty()) weighing.weights.of_odd_sets.emplace_back(&fact.counts, weight);
    }
  }
  for (const auto& [variable, factor] : factors) {
    const auto split = narrowed_.find(variable);
    const Range range =
        split != narrowed_.end() ? split->second : Range{0, model_->most()[variable]};
    weighing.total += factor * (factor < 0 ? range.most : range.least);
  }
  return weighing;
}

// Even if all the others weigh as much as a slot can.
mpz_class ProofCase::least_slot_weight(const Weighing& weighing) const {
  return weighing.total - (slots_ - 1) * weighing.one;
}

bool ProofCase::is_listed(std::size_t bundle) const {
  return list_ && (list_->covers(bundle) || bundles_[bundle].demand <= 0);
}

bool ProofCase::is_listed(const SlotWeights& weights) const {
  const auto listed = [&](const auto& entry) { return is_listed(entry.first); };
  return list_ && std::ranges::all_of(weights.of_bundles, listed) &&
         std::ranges::all_of(weights.of_odd_sets, [&](const auto& odd_set) {
           return std::ranges::all_of(*odd_set.first, listed);
         });
}

void ProofCase::refuse_heavy(const ProofSlot& slot) const {
  reader_->refuse(fmt::format("a slot with the bundles {} is feasible, and weighs too much",
                              fmt::join(slot, ", ")));
}

void ProofCase::check_no_slot_is_heavier(const Weighing& weighing) const {
  const SlotWeights& weights = weighing.weights;
  std::optional<ProofSlot> heavy;
  if (is_listed(weights)) {
    heavy = list_->find_above(weights, weighing.one);
  } else if (!weights.of_odd_sets.empty()) {
    reader_->refuse("an odd set has a weight, but no list covers all that has one");
  } else if (!weights.of_bundles.empty()) {
    if (weighing.one == 0) reader_->refuse("a slot weighs 0, but a bundle more");
    heavy = find_heavy_slot(*model_, bundles_, weights.of_bundles, weighing.one, *limits_);
  }
  if (heavy) refuse_heavy(*heavy);
}

void ProofCase::close_by_bound() const {
  const Weighing weighing = read_weighing();
  if (weighing.total <= slots_ * weighing.one) {
    reader_->refuse(fmt::format("the weights do not rule out {} slots", slots_.get_str()));
  }
  check_no_slot_is_heavier(weighing);
}

void ProofCase::close_by_backtracking() const {
  require_fixed_demands();
  check_backtracking(*model_, bundles_, slots_, *reader_, *limits_);
}

void ProofCase::make_list() {
  require_fixed_demands();
  const Weighing weighing = read_weighing();
  const mpz_class least = least_slot_weight(weighing);
  if (least < 2 || least > weighing.one || !weighing.weights.of_odd_sets.empty()) {
    reader_->refuse("these weights do not suit a list");
  }
  std::vector<ProofSlot> slots;
  std::optional<ProofSlot> heavy;
  const auto keep = [&](ProofSlot slot, const mpz_class& weight) {
    if (weight > weighing.one) heavy = slot;
    slots.push_back(std::move(slot));
    return !heavy && slots.size() <= kMostSlotsInAList;
  };
  visit_heavy_slots(*model_, bundles_, weighing.weights.of_bundles, least - 1, *limits_, keep);
  if (heavy) refuse_heavy(*heavy);
  if (slots.size() > kMostSlotsInAList) reader_->refuse("the list is too long to hold");
  std::set<std::size_t> listed;
  for (const auto& [bundle, weight] : weighing.weights.of_bundles) listed.insert(bundle);
  list_ = std::make_shared<ProofList>(std::move(listed), std::move(slots));
}

void ProofCase::narrow_list() {
  const Weighing weighing = read_weighing();
  if (!is_listed(weighing.weights)) reader_->refuse("no list covers all that has a weight");
  check_no_slot_is_heavier(weighing);
  own_list().keep_from(weighing.weights, least_slot_weight(weighing));
}

ProofList& ProofCase::own_list() {
  if (list_.use_count() > 1) list_ = std::make_shared<ProofList>(*list_);
  return *list_;
}

// In so many of the slots that have all the origins, a new bundle takes their place.
void ProofCase::split_off(const ProofSlot& origins, const mpz_class& slots) {
  const auto index = static_cast<std::uint32_t>(bundles_.size());
  ProofBundle heir{{}, slots};
  for (const std::uint32_t origin : origins) {
    ProofBundle& bundle = bundles_[origin];
    bundle.demand -= slots;
    heir.services.insert(heir.services.end(), bundle.services.begin(), bundle.services.end());
    heir.apart.insert(heir.apart.end(), bundle.apart.begin(), bundle.apart.end());
  }
  if (heir.services.size() > kMostServicesInABundle) reader_->refuse("this bundle is too large");
  for (const std::size_t other : heir.apart) bundles_[other].apart.push_back(index);
  bundles_.push_back(std::move(heir));
  for (std::shared_ptr<const KnownFact>& fact : facts_) {
    std::int64_t count = 0;
    for (const std::uint32_t origin : origins) {
      if (fact->counts.contains(origin)) count += fact->counts.at(origin);
    }
    if (count == 0) continue;
    KnownFact extended = *fact;
    extended.counts[index] = count;
    fact = std::make_shared<const KnownFact>(std::move(extended));
  }
  if (!list_) return;
  own_list().add_heir(origins, index);
  for (const std::uint32_t origin : origins) {
    if (bundles_[origin].demand <= 0) list_->remove_with({origin});
  }
}

ProofCase ProofCase::ask_pair() {
  const auto first = static_cast<std::uint32_t>(read_bundle());
  const std::size_t second = read_bundle();
  const mpz_class shared = reader_->number();
  mpz_class certain = bundles_[first].demand;
  for (const std::size_t variable : variables_of(first)) {
    if (narrowed_.contains(variable)) certain += narrowed_.at(variable).least;
  }
  if (first == second || shared == 0 || (shared > 1 && shared - 1 > certain)) {
    reader_->refuse("this question does not split the frames in two");
  }
  if (!is_listed(first) || !is_listed(second)) list_.reset();
  ProofCase together = *this;
  together.split_off(slot_of_pair(first, second), shared);
  if (shared > 1) split_off({first}, shared - 1);
  bundles_[first].apart.push_back(second);
  bundles_[second].apart.push_back(first);
  if (list_) own_list().remove_with(slot_of_pair(first, second));
  return together;
}

ProofCase ProofCase::ask_variable() {
  const std::size_t variable = reader_->index(model_->most().size(), "variable");
  const mpz_class least = reader_->number();
  Range& range = narrowed_.try_emplace(variable, Range{0, model_->most()[variable]}).first->second;
  ProofCase above = *this;
  above.narrowed_[variable].least = std::max(range.least, least);
  range.most = std::min<mpz_class>(range.most, least - 1);
  return above;
}

}  // namespace sinr

#include "solve/frames/slot_search.hpp"

#include <algorithm>
#include <limits>

#include "solve/base/tuning.hpp"
#include "solve/frames/frame_algebra.hpp"

namespace sinr {

SlotSearch::SlotSearch(const Services& services, const Frame& start)
    : services_(&services),
      fixed_{.schedule = {}, .repeats = start.repeats},
      weights_(services.loads().size(), kTuning.first_link_weight),
      eviction_(services.loads()),
      best_(start) {
  const std::size_t most_copies = start.slots <= kTuning.open_slots
                                      ? kTuning.open_slots
                                      : 1 + kTuning.open_slots / start.schedule.size();
  for (const auto& [links, slots] : start.schedule) {
    const std::size_t copies = slots < most_copies ? slots.get_ui() : most_copies;
    slots_.insert(slots_.end(), copies, Slot(services.loads(), links));
    fixed_.append(links, slots - copies);
    placed_ += copies * links.size();
  }
  if (services.simple() && placed_ > kTuning.members_worth_an_index * slots_.size()) {
    slots_of_.resize(services.size());
  }
  keep_slots();
}

bool SlotSearch::run(const mpz_class& target, double patience, Budget& budget) {
  // In a large network, only the links round its bottlenecks still move.
  const double moving =
      std::min(static_cast<double>(placed_), kTuning.most_moving_links * best_.repeats.get_d());
  const auto most_moves = static_cast<std::size_t>(
      patience * (slots_of_.empty() ? static_cast<double>(placed_) : moving));
  const mpz_class open_target = std::max<mpz_class>(target - fixed_.slots, 1);
  const auto going = [&] { return idle_moves_ < most_moves && kept_sizes_.size() > open_target; };
  // Each service has so many ways to be tried.
  const double ways = static_cast<double>(weights_.size()) / static_cast<double>(services_->size());
  while (going() && (idle_moves_ % 16 != 0 || !budget.exhausted())) {
    step();
    const double of_all_slots = ways * static_cast<double>(placed_ + 2 * slots_.size()) / 400;
    budget.charge(0.3 + (slots_of_.empty() ? of_all_slots : move_units_));
  }
  if (fixed_.slots + kept_sizes_.size() < best_.slots) best_ = kept_frame();
  return !going();
}

void SlotSearch::step() {
  ++idle_moves_;
  if (waiting_.empty()) {
    empty_lightest_slot();
  } else {
    const ServiceIndex service = waiting_.front();
    waiting_.pop_front();
    place(service);
  }
  if (waiting_.empty()) keep_slots();
}

void SlotSearch::empty_lightest_slot() {
  const auto lightest = std::ranges::min_element(slots_, {}, [&](const Slot& slot) {
    Weight total = 0;
    for (const TransmissionIndex link : slot.members()) total += weights_[link];
    return total;
  });
  for (const TransmissionIndex member : lightest->members())
    waiting_.push_back(services_->of(member));
  slots_.erase(lightest);
  if (!slots_of_.empty()) index_slots();
}

void SlotSearch::index_slots() {
  for (std::vector<std::uint32_t>& slots : slots_of_) slots.clear();
  for (std::uint32_t index = 0; index < slots_.size(); ++index) {
    for (const TransmissionIndex member : slots_[index].members())
      slots_of_[member].push_back(index);
  }
}

void SlotSearch::try_slot(Slot& slot, TransmissionIndex way, Move& best) {
  if (const std::optional<Weight> cost = eviction_.plan(slot, way, weights_, best.cost)) {
    best = {*cost, &slot, way};
  }
}

void SlotSearch::try_all_slots(ServiceIndex service, Move& best) {
  std::size_t index = random_() % slots_.size();
  for (std::size_t left = slots_.size(); left > 0 && best.cost > 0; --left) {
    Slot& slot = slots_[index];
    slot.any_way(services_->ways(service), [&](TransmissionIndex way) {
      try_slot(slot, way, best);
      return best.cost == 0;
    });
    if (++index == slots_.size()) index = 0;
  }
}

// What its conflicts weigh in a slot is the least that it can cost there, so the loads of most
// slots need no look.
void SlotSearch::try_slots_by_conflicts(TransmissionIndex way, Move& best) {
  const std::size_t count = slots_.size();
  const std::size_t first = random_() % count;
  slots_by_cost_.clear();
  for (std::size_t index = 0; index < count; ++index) {
    slots_by_cost_.emplace_back(0, index < first ? index + count - first : index - first);
  }
  std::size_t looks = 4 * count + weights_.size() / 128;
  for_each_bit(services_->loads().conflicts(way), [&](TransmissionIndex rival) {
    for (const std::uint32_t index : slots_of_[rival])
      slots_by_cost_[index].first += weights_[rival];
    looks += 2 + slots_of_[rival].size();
  });
  std::ranges::make_heap(slots_by_cost_, std::greater());
  while (!slots_by_cost_.empty() && slots_by_cost_.front().first < best.cost) {
    Slot& slot = slots_[(first + slots_by_cost_.front().second) % count];
    try_slot(slot, way, best);
    looks += 8 * slot.exactly_loaded() + (slot.crowded() ? 1500 : 0);
    std::ranges::pop_heap(slots_by_cost_, std::greater());
    slots_by_cost_.pop_back();
  }
  move_units_ = static_cast<double>(looks) / 400;
}

void SlotSearch::place(ServiceIndex service) {
  // Its own weight is out of reach meanwhile, or a link with a demand could evict itself.
  constexpr Weight kOutOfReach = std::numeric_limits<Weight>::max() / 2;
  const Weight own_weight = weight(service);
  set_weight(service, kOutOfReach);
  Move move{kOutOfReach};
  if (slots_of_.empty()) {
    try_all_slots(service, move);
  } else {
    try_slots_by_conflicts(services_->ways(service).front(), move);
  }
  if (move.slot == nullptr) {
    waiting_.push_back(service);
  } else {
    const auto index = static_cast<std::uint32_t>(move.slot - slots_.data());
    eviction_.plan(*move.slot, move.way, weights_, kOutOfReach);
    for (const TransmissionIndex evicted : eviction_.leaving()) {
      move.slot->remove(evicted);
      if (!slots_of_.empty()) std::erase(slots_of_[evicted], index);
      waiting_.push_back(services_->of(evicted));
      set_weight(waiting_.back(), weight(waiting_.back()) + 1 + static_cast<Weight>(random_() % 4));
    }
    move.slot->add(move.way);
    if (!slots_of_.empty()) slots_of_[move.way].push_back(index);
  }
  set_weight(service, own_weight);
}

void SlotSearch::set_weight(ServiceIndex service, Weight weight) {
  const LoadTable& loads = services_->loads();
  for (const TransmissionIndex way : services_->ways(service)) {
    for (std::size_t copy = way; copy < loads.size(); copy += loads.per_channel()) {
      weights_[copy] = weight;
    }
  }
}

void SlotSearch::keep_slots() {
  idle_moves_ = 0;
  kept_links_.clear();
  kept_sizes_.clear();
  for (const Slot& slot : slots_) {
    kept_links_.insert(kept_links_.end(), slot.members().begin(), slot.members().end());
    kept_sizes_.push_back(slot.members().size());
  }
}

Frame SlotSearch::kept_frame() const {
  Frame frame = fixed_;
  std::span<const TransmissionIndex> rest = kept_links_;
  for (const std::size_t size : kept_sizes_) {
    Matching links(rest.begin(), rest.first(size).end());
    std::ranges::sort(links);
    frame.append(std::move(links), 1);
    rest = rest.subspan(size);
  }
  return tidied(std::move(frame));
}

}  // namespace sinr

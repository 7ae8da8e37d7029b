#include "solve/frames/slot_search.hpp"

#include <algorithm>
#include <limits>

#include "solve/frames/frame_algebra.hpp"

namespace sinr {
namespace {

// Every move looks at every open slot, so only about this many are opened.
constexpr std::size_t kOpenSlots = 1500;
constexpr Weight kFirstWeight = 16;

}  // namespace

SlotSearch::SlotSearch(const LoadTable& loads, const Frame& start)
    : fixed_{.schedule = {}, .repeats = start.repeats},
      weights_(loads.size(), kFirstWeight),
      eviction_(loads),
      best_(start) {
  const std::size_t most_copies =
      start.slots <= kOpenSlots ? kOpenSlots : 1 + kOpenSlots / start.schedule.size();
  for (const auto& [links, slots] : start.schedule) {
    const std::size_t copies = slots < most_copies ? slots.get_ui() : most_copies;
    slots_.insert(slots_.end(), copies, Slot(loads, links));
    fixed_.append(links, slots - copies);
    placed_ += copies * links.size();
  }
}

bool SlotSearch::run(const mpz_class& target, double patience, Budget& budget) {
  const auto most_moves = static_cast<std::size_t>(patience * static_cast<double>(placed_));
  for (; idle_moves_ < most_moves && best_.slots > target; ++idle_moves_) {
    if (idle_moves_ % 16 == 0 && budget.exhausted()) return false;
    budget.charge(0.3 + static_cast<double>(placed_ + 2 * slots_.size()) / 400);
    if (waiting_.empty()) {
      if (slots_.size() <= 1) break;
      empty_lightest_slot();
    } else {
      const LinkIndex link = waiting_.front();
      waiting_.pop_front();
      place(link);
    }
    if (waiting_.empty()) {
      keep_frame();
      idle_moves_ = 0;
    }
  }
  return true;
}

void SlotSearch::empty_lightest_slot() {
  const auto lightest = std::ranges::min_element(slots_, {}, [&](const Slot& slot) {
    Weight total = 0;
    for (const LinkIndex link : slot.links()) total += weights_[link];
    return total;
  });
  waiting_.assign(lightest->links().begin(), lightest->links().end());
  slots_.erase(lightest);
}

void SlotSearch::place(LinkIndex link) {
  // Its own weight is out of reach meanwhile, or a link with a demand could evict itself.
  constexpr Weight kOutOfReach = std::numeric_limits<Weight>::max() / 2;
  const Weight own_weight = std::exchange(weights_[link], kOutOfReach);
  Weight least = kOutOfReach;
  Slot* chosen = nullptr;
  std::size_t index = random_() % slots_.size();
  for (std::size_t left = slots_.size(); left > 0 && least > 0; --left) {
    if (const std::optional<Weight> cost = eviction_.plan(slots_[index], link, weights_, least)) {
      least = *cost;
      chosen = &slots_[index];
    }
    if (++index == slots_.size()) index = 0;
  }
  if (chosen == nullptr) {
    waiting_.push_back(link);
  } else {
    eviction_.plan(*chosen, link, weights_, kOutOfReach);
    for (const LinkIndex evicted : eviction_.leaving()) {
      chosen->remove(evicted);
      waiting_.push_back(evicted);
      weights_[evicted] += 1 + static_cast<Weight>(random_() % 4);
    }
    chosen->add(link);
  }
  weights_[link] = own_weight;
}

void SlotSearch::keep_frame() {
  Frame frame = fixed_;
  for (const Slot& slot : slots_) frame.append(slot.matching(), 1);
  best_ = tidied(std::move(frame));
}

}  // namespace sinr

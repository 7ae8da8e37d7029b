// The part of Physics that passes most of a slot of thousands of links without a look at all pairs.
// What it does not pass gets the full check, so it never changes a verdict.

#include <algorithm>
#include <cmath>
#include <set>

#include "lib/verify/physics.hpp"

namespace sinr {
namespace {

// All distant senders together get one of so many parts of a receiver's margin.
constexpr std::int64_t kPartsOfAMargin = 8;

struct PlacedSender {
  Position position;
  const Transmission* sent;
};

}  // namespace

bool Physics::has_clash(std::span<const Transmission> slot) const {
  std::vector<bool> busy(network_.nodes().size());
  std::set<std::pair<std::size_t, unsigned>> barred;  // links, on a channel
  for (const Transmission& sent : slot) {
    if (barred.contains({sent.link, sent.channel})) return true;
    for (const LinkIndex other : conflicts_[sent.link]) barred.emplace(other, sent.channel);
    for (const NodeIndex end : {sender(sent, 0), sender(sent, 1)}) {
      if (busy[end]) return true;
      busy[end] = true;
    }
  }
  return false;
}

std::vector<bool> Physics::plainly_heard(std::span<const Transmission> slot) const {
  const bool geometric = network_.spec().interference == Interference::geometric;
  std::vector<bool> heard(slot.size(), geometric);
  const Radio& radio = network_.radio();
  for (unsigned half = 0; half < halves_ && geometric; ++half) {
    std::vector<PlacedSender> senders;
    double all_mw = 0;
    for (const Transmission& sent : slot) {
      senders.push_back({*network_.nodes()[sender(sent, half)].position, &sent});
      all_mw += sent_mw(sent, half) * reference_gain_;
    }
    const auto x_of = [](const PlacedSender& one) { return one.position.x; };
    std::ranges::sort(senders, {}, x_of);
    for (std::size_t member = 0; member < slot.size(); ++member) {
      const Transmission& at = slot[member];
      const double margin = margin_mw(at, half);
      heard[member] = heard[member] && margin > 0;
      if (!heard[member]) continue;
      // From this far, the power of the whole slot would take no more than that part.
      const double reach =
          1.01 * radio.reference_distance_m *
          std::pow(std::max(all_mw * kPartsOfAMargin / margin, 1.0), 1 / radio.alpha);
      const Position& receiver = *network_.nodes()[sender(at, 1 - half)].position;
      std::int64_t shares = kWholeMargin / kPartsOfAMargin;
      for (auto other = std::ranges::lower_bound(senders, receiver.x - reach, {}, x_of);
           other != senders.end() && other->position.x <= receiver.x + reach &&
           shares <= kWholeMargin;
           ++other) {
        if (squared_distance(other->position, receiver) > reach * reach) continue;
        if (other->sent == &at || other->sent->channel != at.channel) continue;
        shares += share(heard_mw(*other->sent, at, half), margin);
      }
      heard[member] = shares <= kWholeMargin;
    }
  }
  return heard;
}

}  // namespace sinr

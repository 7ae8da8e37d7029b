#include "lib/verify/physics.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace sinr {
namespace {

// Covers the rounding of a signal, so that an exact tie is feasible.
constexpr double kSignalTolerance = 0x1p-44;
// A node's own power has been through milliwatts since it was given in dBm.
constexpr double kPowerToleranceDb = 1e-9;
// From this size on, it pays to spare a slot the check of all its pairs.
constexpr std::size_t kLargeSlot = 128;

double ratio_of(double decibels) { return std::pow(10.0, decibels / 10); }

}  // namespace

Physics::Physics(const Network& network)
    : network_(network),
      halves_(network.uses_sinr() ? (network.radio().ack ? 2 : 1) : 0),
      reference_gain_(ratio_of(-network.radio().reference_loss_db)),
      conflicts_(network.links().size()) {
  for (const double level : network.radio().power_levels_dbm) levels_mw_.push_back(ratio_of(level));
  for (const Signal& signal : network.spec().signals) {
    measured_mw_[{signal.from, signal.to}] = ratio_of(signal.rssi_dbm);
  }
  for (const auto& [a, b] : network.spec().conflicts) {
    conflicts_[a].push_back(b);
    conflicts_[b].push_back(a);
  }
  for (std::vector<LinkIndex>& others : conflicts_) std::sort(others.begin(), others.end());
}

std::int64_t Physics::packets(const Transmission& sent) const {
  const std::vector<Rate>& rates = network_.radio().rates;
  return rates.empty() ? 1 : rates[sent.rate].packets;
}

std::vector<Transmission> Physics::ways_to_send(LinkIndex link) const {
  std::vector<Transmission> ways;
  for (unsigned level = 0; level == 0 || level < levels_mw_.size(); ++level) {
    for (unsigned rate = 0; rate == 0 || rate < network_.radio().rates.size(); ++rate) {
      const Transmission way{link, 0, level, rate};
      if (feasible({&way, 1})) ways.push_back(way);
    }
  }
  return ways;
}

double Physics::heard_mw(const Transmission& sent, const Transmission& at, unsigned half) const {
  const NodeIndex from = sender(sent, half);
  const NodeIndex to = sender(at, 1 - half);
  if (network_.spec().interference == Interference::measured) {
    const auto found = measured_mw_.find({from, to});
    if (found == measured_mw_.end()) return 0;
    return found->second * (levels_mw_.empty() ? 1 : levels_mw_[sent.level] / levels_mw_.back());
  }
  const Radio& radio = network_.radio();
  const double metres =
      std::sqrt(squared_distance(*network_.nodes()[from].position, *network_.nodes()[to].position));
  return sent_mw(sent, half) * reference_gain_ /
         std::pow(std::max(metres / radio.reference_distance_m, 1.0), radio.alpha);
}

double Physics::sent_mw(const Transmission& sent, unsigned half) const {
  if (!levels_mw_.empty()) return levels_mw_[sent.level];
  return network_.nodes()[sender(sent, half)].power_mw.value_or(network_.radio().power_mw);
}

double Physics::margin_mw(const Transmission& at, unsigned half) const {
  return heard_mw(at, at, half) / needed_sinr(at, half) * (1 + kSignalTolerance) -
         network_.radio().noise_mw;
}

std::int64_t Physics::share(double interference_mw, double margin_mw) {
  if (interference_mw == 0) return 0;
  if (interference_mw > margin_mw) return kWholeMargin + 1;
  return static_cast<std::int64_t>(interference_mw / margin_mw * kWholeMargin);
}

std::optional<NodeIndex> Physics::shared_node(LinkIndex a, LinkIndex b) const {
  const Link& other = network_.links()[b];
  for (const NodeIndex end : {network_.links()[a].from, network_.links()[a].to}) {
    if (end == other.from || end == other.to) return end;
  }
  return std::nullopt;
}

bool Physics::listed_as_conflict(LinkIndex a, LinkIndex b) const {
  return std::binary_search(conflicts_[a].begin(), conflicts_[a].end(), b);
}

std::vector<Physics::Failure> Physics::failures(std::span<const Transmission> slot,
                                                std::size_t most) const {
  std::vector<Failure> found;
  std::vector<bool> clashes(slot.size());
  const bool large = slot.size() >= kLargeSlot;
  const bool may_clash = !large || has_clash(slot);
  const std::vector<bool> heard = large ? plainly_heard(slot) : std::vector<bool>(slot.size());
  for (std::size_t a = 0; a < slot.size() && may_clash; ++a) {
    for (std::size_t b = a + 1; b < slot.size() && found.size() < most; ++b) {
      // One reason for each is enough, and keeps the list linear in the slot.
      if (clashes[a] && clashes[b]) continue;
      if (auto cause = pair_fault(slot[a], slot[b])) {
        found.push_back({std::move(*cause), {a, b}});
        clashes[a] = clashes[b] = true;
      }
    }
  }
  for (std::size_t member = 0; member < slot.size() && found.size() < most; ++member) {
    if (clashes[member]) continue;
    std::optional<std::string> cause = power_fault(slot[member]);
    for (unsigned half = 0; half < halves_ && !cause && !heard[member]; ++half) {
      cause = sinr_fault(slot, slot[member], half);
    }
    if (cause) found.push_back({std::move(*cause), {member}});
  }
  return found;
}

std::string Physics::link_text(LinkIndex link) const {
  const Link& named = network_.links()[link];
  return fmt::format(R"(link "{}" ({} -> {}))", named.id, network_.nodes()[named.from].id,
                     network_.nodes()[named.to].id);
}

std::string Physics::transmission_text(const Transmission& sent) const {
  const std::string settings = settings_text(network_.radio(), sent);
  const std::string id = fmt::format("\"{}\"", network_.links()[sent.link].id);
  return settings.empty() ? id : fmt::format("{} ({})", id, settings);
}

NodeIndex Physics::sender(const Transmission& sent, unsigned half) const {
  const Link& link = network_.links()[sent.link];
  return half == 0 ? link.from : link.to;
}

double Physics::needed_sinr(const Transmission& at, unsigned half) const {
  const Radio& radio = network_.radio();
  return radio.rates.empty() ? radio.beta : ratio_of(radio.rates[half == 0 ? at.rate : 0].beta_db);
}

std::optional<std::string> Physics::pair_fault(const Transmission& a, const Transmission& b) const {
  const std::optional<NodeIndex> node = shared_node(a.link, b.link);
  if (!node && (a.channel != b.channel || !listed_as_conflict(a.link, b.link))) return std::nullopt;
  return fmt::format(
      R"(links "{}" and "{}" {})", network_.links()[a.link].id, network_.links()[b.link].id,
      node ? fmt::format("share node \"{}\"", network_.nodes()[*node].id) : "conflict");
}

std::optional<std::string> Physics::power_fault(const Transmission& sent) const {
  if (levels_mw_.empty()) return std::nullopt;
  const double level_dbm = network_.radio().power_levels_dbm[sent.level];
  for (unsigned half = 0; half < halves_; ++half) {
    const Node& node = network_.nodes()[sender(sent, half)];
    if (!node.power_mw || level_dbm <= to_decibels(*node.power_mw) + kPowerToleranceDb) continue;
    return fmt::format(R"({} is sent at {} dBm, but node "{}" has at most {:.4g} dBm)",
                       link_text(sent.link), level_dbm, node.id, to_decibels(*node.power_mw));
  }
  return std::nullopt;
}

std::optional<std::string> Physics::sinr_fault(std::span<const Transmission> slot,
                                               const Transmission& at, unsigned half) const {
  const double margin = margin_mw(at, half);
  std::int64_t shares = 0;
  double unwanted_mw = network_.radio().noise_mw;
  double worst_mw = 0;
  LinkIndex worst = 0;
  for (const Transmission& other : slot) {
    if (&other == &at || other.channel != at.channel) continue;
    const double interference_mw = heard_mw(other, at, half);
    shares = std::min(shares + share(interference_mw, margin), kWholeMargin + 1);
    unwanted_mw += interference_mw;
    if (interference_mw <= worst_mw) continue;
    worst_mw = interference_mw;
    worst = other.link;
  }
  if (margin >= 0 && shares <= kWholeMargin) return std::nullopt;
  const double sinr = heard_mw(at, at, half) / unwanted_mw;
  const double needed = needed_sinr(at, half);
  return fmt::format(
      "{}{} has an SINR of {:.2f} dB ({:.10g}), and needs {:.2f} dB ({:.10g}): {:.3g} dB short; {}",
      half == 0 ? "" : "the acknowledgement of ", link_text(at.link), to_decibels(sinr), sinr,
      to_decibels(needed), needed, to_decibels(needed / sinr),
      margin < 0 ? "it fails even alone"
                 : fmt::format("the worst interferer is {}, at {:.1f} dBm", link_text(worst),
                               to_decibels(worst_mw)));
}

}  // namespace sinr

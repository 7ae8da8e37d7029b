// The half of Network that knows the radio: what arrives where, and how each link can be sent.

#include <algorithm>
#include <tuple>

#include "enum/base/error.hpp"
#include "enum/network/network.hpp"

namespace sinr {

Transmission Network::transmission(TransmissionIndex index) const {
  Transmission transmission = first_channel_[index % first_channel_.size()];
  transmission.channel = static_cast<unsigned>(index / first_channel_.size());
  return transmission;
}

std::optional<TransmissionIndex> Network::find_transmission(const Transmission& wanted) const {
  const auto key = [](const Transmission& t) {
    return std::tuple(t.link.number(), t.level, t.rate);
  };
  const auto found = std::ranges::lower_bound(first_channel_, key(wanted), {}, key);
  if (found == first_channel_.end() || key(*found) != key(wanted)) return std::nullopt;
  if (wanted.channel >= radio().channels) return std::nullopt;
  return wanted.channel * first_channel_.size() + (found - first_channel_.begin());
}

std::vector<LinkIndex> Network::links_of(std::span<const TransmissionIndex> matching) const {
  std::vector<LinkIndex> links;
  links.reserve(matching.size());
  for (const TransmissionIndex member : matching) links.push_back(link_of(member));
  return links;
}

std::int64_t Network::packets_of(TransmissionIndex index) const {
  return radio().rates.empty() ? 1 : radio().rates[transmission(index).rate].packets;
}

bool Network::uses_sinr() const {
  return spec_.interference == Interference::geometric ||
         spec_.interference == Interference::measured;
}

double Network::received_mw(NodeIndex from, NodeIndex to) const {
  const unsigned levels = levels_of(from);
  return levels == 0 ? 0 : received_mw(from, to, levels - 1);
}

double Network::received_mw(NodeIndex from, NodeIndex to, unsigned level) const {
  if (spec_.interference == Interference::measured) {
    const auto found = measured_mw_.find(pair_key(from, to));
    return found == measured_mw_.end() ? 0 : found->second * share_of_top_[level];
  }
  return near_field_mw(from, level) /
         radio().path_loss(squared_distance(*nodes()[from].position, *nodes()[to].position));
}

double Network::margin_mw(TransmissionIndex index, unsigned half) const {
  const Transmission sent = transmission(index);
  const Link& link = links()[sent.link];
  if (half == 1) return radio().margin_mw(received_mw(link.to, link.from, sent.level));
  return radio().margin_mw(received_mw(link.from, link.to, sent.level), beta_of(sent.rate));
}

double Network::beta_of(unsigned rate) const {
  return rate == 0 ? radio().beta : from_decibels(radio().rates[rate].beta_db);
}

bool Network::can_link(NodeIndex from, NodeIndex to) const {
  const unsigned levels = levels_of(from, to);
  return levels > 0 && works_alone(from, to, levels - 1, 0);
}

std::optional<NodeIndex> Network::end_without_level(const Link& link) const {
  if (levels_of(link.from, link.to) > 0) return std::nullopt;
  return levels_of(link.from) == 0 ? link.from : link.to;
}

Network::FailingSignal Network::failing_signal(const Link& link) const {
  const unsigned level = levels_of(link.from, link.to) - 1;
  const double data_mw = received_mw(link.from, link.to, level);
  if (radio().margin_mw(data_mw) < 0) return {data_mw, false};
  return {received_mw(link.to, link.from, level), true};
}

unsigned Network::levels_of(NodeIndex from, NodeIndex to) const {
  return radio().ack ? std::min(levels_of(from), levels_of(to)) : levels_of(from);
}

unsigned Network::levels_of(NodeIndex node) const {
  // A power that was given in dBm has been through milliwatts since.
  constexpr double kRoundingDb = 1e-9;
  const std::vector<double>& levels = radio().power_levels_dbm;
  if (levels.empty()) return 1;
  const std::optional<double>& own_mw = nodes()[node].power_mw;
  const auto end =
      own_mw ? std::ranges::upper_bound(levels, to_decibels(*own_mw) + kRoundingDb) : levels.end();
  return static_cast<unsigned>(end - levels.begin());
}

bool Network::works_alone(NodeIndex from, NodeIndex to, unsigned level, unsigned rate) const {
  if (!uses_sinr()) return true;
  if (radio().margin_mw(received_mw(from, to, level), beta_of(rate)) < 0) return false;
  return !radio().ack ||
         (level < levels_of(to) && radio().margin_mw(received_mw(to, from, level)) >= 0);
}

void Network::check_radio() const {
  if (uses_sinr()) return;
  const auto refuse = [](std::string_view what) {
    throw InputError(
        "{} no meaning in a network without signals, where only listed conflicts and "
        "shared nodes keep links apart",
        what);
  };
  if (!radio().power_levels_dbm.empty()) refuse("power levels have");
  if (!radio().rates.empty()) refuse("rates have");
  if (radio().ack) refuse("acknowledgements have");
  if (radio().channels > 1 && spec_.interference == Interference::none) {
    throw InputError("channels have no meaning in a network without interference");
  }
}

void Network::index_transmissions() {
  const auto rates = static_cast<unsigned>(std::max<std::size_t>(radio().rates.size(), 1));
  const bool measured = spec_.interference == Interference::measured;
  const std::size_t most = measured ? kMaxTabulatedTransmissions : kMaxTransmissions;
  for (LinkIndex index = 0; index < links().size(); ++index) {
    const Link& link = links()[index];
    for (unsigned level = 0; level < levels_of(link.from); ++level) {
      for (unsigned rate = 0; rate < rates && works_alone(link.from, link.to, level, rate);
           ++rate) {
        first_channel_.push_back({index, 0, level, rate});
      }
    }
    if (transmission_count() > most) {
      throw InputError(
          "the {} links have more than {} transmissions (links times channels, power "
          "levels and rates), which is the limit{}",
          links().size(), most, measured ? " with measured signals" : "");
    }
  }
}

void Network::refuse_link(const Link& link) const {
  const std::string subject = fmt::format(R"(link "{}" ({} -> {}) is infeasible even alone)",
                                          link.id, nodes()[link.from].id, nodes()[link.to].id);
  if (const auto silent = end_without_level(link)) {
    throw InputError("{}: the power of node \"{}\" is below the lowest power level", subject,
                     nodes()[*silent].id);
  }
  const auto [signal, is_answer] = failing_signal(link);
  throw InputError("{}: {} SINR is {:.2f} dB, and it needs {:.2f} dB", subject,
                   is_answer ? "its acknowledgement's" : "its",
                   to_decibels(signal / radio().noise_mw), to_decibels(radio().beta));
}

}  // namespace sinr

#include "enum/network/radio.hpp"

#include <algorithm>
#include <functional>
#include <string_view>

#include "enum/base/error.hpp"

namespace sinr {
namespace {

// Covers the rounding of the few operations behind a signal, so that an exact tie is feasible.
constexpr double kTieTolerance = 0x1p-44;

void require_between(std::string_view name, double value, double least, double most,
                     std::string_view hint = "") {
  if (value >= least && value <= most) return;
  throw InputError("{} is {}, but must lie between {} and {}{}", name, value, least, most,
                   value <= 0 ? hint : "");
}

template <class Item, class Key>
void require_distinct(const std::vector<Item>& items, const Key& key, std::string_view name) {
  for (auto item = items.begin(); item != items.end(); ++item) {
    if (std::ranges::find(items.begin(), item, std::invoke(key, *item), key) != item) {
      throw InputError("{} {} is given twice", name, std::invoke(key, *item));
    }
  }
}

void validate_levels(const std::vector<double>& levels_dbm) {
  if (levels_dbm.size() > kMaxPowerLevels) {
    throw InputError("{} power levels are given, but {} is the limit", levels_dbm.size(),
                     kMaxPowerLevels);
  }
  for (const double level : levels_dbm) require_between("a power level in dBm", level, -149, 119);
  require_distinct(levels_dbm, std::identity(), "the power level");
}

void validate_rates(const std::vector<Rate>& rates) {
  if (rates.size() > kMaxRates) {
    throw InputError("{} rates are given, but {} is the limit", rates.size(), kMaxRates);
  }
  for (const Rate& rate : rates) {
    require_between("a rate's beta_db", rate.beta_db, -59, 119);
    require_between("a rate's number of packets", static_cast<double>(rate.packets), 1,
                    kMaxPackets);
  }
  // A result names a rate by its packets.
  require_distinct(rates, &Rate::packets, "the rate whose packets are");
  require_distinct(rates, &Rate::beta_db, "the rate whose beta_db is");
}

}  // namespace

void validate_power(double milliwatts) {
  require_between("power_mw", milliwatts, 1e-15, 1e12, " (it is in milliwatts, not dBm)");
}

unsigned checked_channels(std::int64_t channels) {
  require_between("channels", static_cast<double>(channels), 1, kMaxChannels);
  return static_cast<unsigned>(channels);
}

void Radio::validate() const {
  validate_power(power_mw);
  require_between("noise_mw", noise_mw, 1e-30, 1e6, " (it is in milliwatts, not dBm)");
  require_between("beta", beta, 1e-6, 1e12, " (it is a ratio, not dB)");
  require_between("alpha", alpha, 1, 10);
  require_between("reference_distance_m", reference_distance_m, 1e-6, 1e6);
  require_between("reference_loss_db", reference_loss_db, -100, 300);
  checked_channels(channels);
  validate_levels(power_levels_dbm);
  validate_rates(rates);
}

Radio Radio::normalised() const {
  validate();
  Radio radio = *this;
  // Adding zero turns -0 into 0, which is what a file would read back as.
  for (double& level : radio.power_levels_dbm) level += 0.0;
  for (Rate& rate : radio.rates) rate.beta_db += 0.0;
  std::ranges::sort(radio.power_levels_dbm);
  std::ranges::sort(radio.rates, {}, &Rate::beta_db);
  if (!power_levels_dbm.empty()) radio.power_mw = from_decibels(radio.power_levels_dbm.back());
  if (!rates.empty()) radio.beta = from_decibels(radio.rates.front().beta_db);
  return radio;
}

double Radio::margin_mw(double signal_mw, double needed_sinr) const {
  return signal_mw / needed_sinr * (1 + kTieTolerance) - noise_mw;
}

double Radio::range_m() const {
  const double headroom = near_field_mw(power_mw) / (beta * noise_mw);
  return headroom < 1 ? 0 : reference_distance_m * std::pow(headroom, 1 / alpha);
}

}  // namespace sinr

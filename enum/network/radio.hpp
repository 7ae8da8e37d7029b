#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <vector>

namespace sinr {

inline double from_decibels(double decibels) { return std::pow(10.0, decibels / 10); }
inline double to_decibels(double ratio) { return 10 * std::log10(ratio); }

inline constexpr unsigned kMaxChannels = 128;
inline constexpr unsigned kMaxPowerLevels = 64;
inline constexpr unsigned kMaxRates = 64;
inline constexpr std::int64_t kMaxPackets = 10'000;

// With this SINR, a slot carries so many packets.
struct Rate {
  double beta_db = 0;
  std::int64_t packets = 1;

  bool operator==(const Rate&) const = default;
};

// The defaults are the paper's, and give a range of 330 m.
struct Radio {
  double power_mw = 300;
  double noise_mw = 8e-11;
  double beta = 316.23;  // the SINR that a link needs, as a ratio
  double alpha = 4;      // the path-loss exponent
  double reference_distance_m = 1;
  double reference_loss_db = 0;
  unsigned channels = 1;
  bool ack = false;                           // whether receivers answer within the slot
  std::vector<double> power_levels_dbm = {};  // if any, in place of power_mw
  std::vector<Rate> rates = {};               // if any, in place of beta

  // Whether it has one channel, one power, one rate and no acknowledgements.
  bool plain() const { return channels == 1 && !ack && power_levels_dbm.empty() && rates.empty(); }
  // With levels and rates in rising order, power_mw the top level and beta the lowest rate's.
  // Throws as validate() does.
  Radio normalised() const;

  // Throws InputError, naming the value, unless all of them are physically plausible.
  void validate() const;

  // What arrives at the reference distance, or closer, of `sent_mw`.
  double near_field_mw(double sent_mw) const { return sent_mw / from_decibels(reference_loss_db); }
  // The factor, at least 1, by which the near-field power falls over a distance.
  double path_loss(double squared_distance) const {
    const double squared =
        std::max(1.0, squared_distance / (reference_distance_m * reference_distance_m));
    // The usual exponents need no pow(), which dominates the loads of a large network.
    if (alpha == 4) return squared * squared;
    if (alpha == 3) return squared * std::sqrt(squared);
    if (alpha == 2) return squared;
    return std::pow(squared, alpha / 2);
  }
  // Beyond this distance, the near-field power has surely fallen by more than `factor`.
  double reach_m(double factor) const {
    return 1.01 * reference_distance_m * std::pow(std::max(factor, 1.0), 1 / alpha);
  }
  // The interference that a signal can bear; negative when it is too weak even alone.
  double margin_mw(double signal_mw) const { return margin_mw(signal_mw, beta); }
  double margin_mw(double signal_mw, double needed_sinr) const;
  // The longest link that works alone at power_mw.
  double range_m() const;

  bool operator==(const Radio&) const = default;
};

// Throws InputError unless a radio can have so many.
unsigned checked_channels(std::int64_t channels);

// Throws InputError unless `milliwatts` is a plausible transmit power.
void validate_power(double milliwatts);

}  // namespace sinr

#include "enum/network/radio.hpp"

#include <algorithm>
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

}  // namespace

void validate_power(double milliwatts) {
  require_between("power_mw", milliwatts, 1e-15, 1e12, " (it is in milliwatts, not dBm)");
}

void Radio::validate() const {
  validate_power(power_mw);
  require_between("noise_mw", noise_mw, 1e-30, 1e6, " (it is in milliwatts, not dBm)");
  require_between("beta", beta, 1e-6, 1e12, " (it is a ratio, not dB)");
  require_between("alpha", alpha, 1, 10);
  require_between("reference_distance_m", reference_distance_m, 1e-6, 1e6);
  require_between("reference_loss_db", reference_loss_db, -100, 300);
}

double Radio::path_loss(double squared_distance) const {
  const double squared =
      std::max(1.0, squared_distance / (reference_distance_m * reference_distance_m));
  // The usual exponents need no pow(), which dominates the load table of a large network.
  if (alpha == 4) return squared * squared;
  if (alpha == 3) return squared * std::sqrt(squared);
  if (alpha == 2) return squared;
  return std::pow(squared, alpha / 2);
}

double Radio::margin_mw(double signal_mw) const {
  return signal_mw / beta * (1 + kTieTolerance) - noise_mw;
}

double Radio::range_m() const {
  const double headroom = near_field_mw(power_mw) / (beta * noise_mw);
  return headroom < 1 ? 0 : reference_distance_m * std::pow(headroom, 1 / alpha);
}

}  // namespace sinr

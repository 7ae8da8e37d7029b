#pragma once

#include <cstdint>

namespace sinr {

// A share of a receiver's margin, in units of 2^-46, rounded down so that an exact tie is feasible.
using Load = std::int64_t;
inline constexpr int kLoadBits = 46;
inline constexpr Load kCapacity = Load{1} << kLoadBits;

// One more than kCapacity stands for any excess.
inline Load to_load(double interference_mw, double margin_mw) {
  if (interference_mw > margin_mw) return kCapacity + 1;
  if (interference_mw == 0) return 0;
  return static_cast<Load>(interference_mw / margin_mw * static_cast<double>(kCapacity));
}

}  // namespace sinr

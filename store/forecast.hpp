#pragma once

#include "enum/search/estimate.hpp"
#include "enum/search/kernel.hpp"
#include "store/summary.hpp"

namespace sinr {

struct StoreForecast {
  double bytes = 0;
  double seconds = 0;  // on one thread
};

// Enumerates and compresses a little at each of the estimate's samples, and scales that up.
StoreForecast forecast_store(const RankedLinks& links, const Estimate& estimate, Kernel kernel,
                             Codec codec);

}  // namespace sinr

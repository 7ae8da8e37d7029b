#include "lib/stores/size_estimate.hpp"

#include <cmath>
#include <nlohmann/json.hpp>

#include "enum/base/error.hpp"
#include "lib/text/readable.hpp"
#include "store/forecast.hpp"

namespace sinr {
namespace {

constexpr double kExactTrySeconds = 0.05;
constexpr double kProbingSeconds = 0.3;
constexpr double kProgressProbingSeconds = 0.01;
// Months of counting, even on many cores.
constexpr double kHopelessCount = 1e17;
// Wider than a normal 95% interval, as the probes are skewed.
constexpr double kStandardErrorsShown = 2.5;

nlohmann::ordered_json json_count(double count) {
  if (count < 1e18) return std::llround(count);
  return count;
}

}  // namespace

SizeEstimate estimate_size(const LoadTable& loads, const CountOptions& options) {
  const RankedLinks links(loads, options.maximal, options.shape);
  Estimate estimate = estimate_matchings(links, kProbingSeconds);
  Count exact;
  if (estimate.matchings < kHopelessCount && !estimate.at_least) {
    exact = count_matchings(loads,
                            {options.maximal, 1, options.kernel, Stop().within(kExactTrySeconds)});
  }
  if (exact.complete) estimate = {static_cast<double>(exact.matchings), 0, false, estimate.samples};
  const StoreForecast store = forecast_store(links, estimate, options.kernel, Codec::zlib);
  const double spread =
      std::exp(kStandardErrorsShown * estimate.standard_error / std::max(estimate.matchings, 1.0));
  const double low = std::max(estimate.matchings / spread, static_cast<double>(exact.matchings));
  const double high = std::max(estimate.matchings * spread, low);
  return {.links = loads.link_count(),
          .maximal = options.maximal,
          .matchings = std::max(estimate.matchings, low),
          .exact = exact.complete,
          .low = low,
          .high = estimate.at_least ? std::nullopt : std::optional(high),
          .bytes = store.bytes,
          .seconds = store.seconds / options.threads};
}

nlohmann::ordered_json size_estimate_json(const SizeEstimate& size) {
  return {{"links", size.links},
          {"matchings", json_count(size.matchings)},
          {"exact", size.exact},
          {"low", json_count(size.low)},
          {"high", size.high ? json_count(*size.high) : nlohmann::ordered_json()},
          {"maximal", size.maximal},
          {"bytes", json_count(size.bytes)},
          {"enumerate_seconds", size.seconds}};
}

double expected_matchings(const LoadTable& loads, bool maximal, std::string_view name,
                          std::string_view kind, bool forced) {
  const Estimate estimate =
      estimate_matchings({loads, maximal, TreeShape::links}, kProgressProbingSeconds);
  if (estimate.matchings > kHopelessCount && !forced) {
    throw InputError(
        "{}: has {} {} {}, too many to count; `count --estimate` sizes it up, `solve` needs no "
        "enumeration, and --force counts anyway",
        name, estimate.at_least ? "over" : "about", readable_count(estimate.matchings), kind);
  }
  return estimate.matchings;
}

}  // namespace sinr

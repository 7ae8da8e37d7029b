#include "lib/stores/disk_check.hpp"

#include "enum/base/error.hpp"
#include "lib/files/output_file.hpp"
#include "lib/text/readable.hpp"
#include "store/forecast.hpp"
#include "store/store_file.hpp"

namespace sinr {
namespace {

constexpr double kRoughSeconds = 0.001;
constexpr double kCloseLookSeconds = 0.2;
// A rough estimate may be far too low, and maximal matchings take a few bytes each.
constexpr double kSafeBytesPerMatching = 20;
// A forecast is rarely off by more.
constexpr double kForecastError = 2;
// Such a store is as good as endless, however well it compresses.
constexpr double kEndlessMatchings = 1e18;

}  // namespace

void require_disk_space(const RankedLinks& links, const EnumerateOptions& options,
                        const std::filesystem::path& store, const StoreSummary& held) {
  std::error_code unknown;
  const auto room = static_cast<double>(
      std::filesystem::space(std::filesystem::absolute(store).parent_path(), unknown).available +
      held.bytes);
  if (unknown) return;
  const double shards = options.shard.count;
  const Estimate rough = estimate_matchings(links, kRoughSeconds);
  if (!rough.at_least && rough.matchings / shards * kSafeBytesPerMatching < room) return;

  const Estimate estimate = estimate_matchings(links, kCloseLookSeconds);
  const double bytes =
      forecast_store(links, estimate, options.kernel, options.codec).bytes / shards;
  if (bytes < room * kForecastError && estimate.matchings < kEndlessMatchings) return;
  throw InputError(
      "{}: {} {} matchings would take about {}, and the disk has {} free; `solve` needs no store, "
      "{}and --force starts anyway",
      store.string(), estimate.at_least ? "over" : "about",
      readable_count(estimate.matchings / shards), readable_bytes(bytes), readable_bytes(room),
      options.maximal ? "" : "--maximal keeps fewer, ");
}

EnumerateOptions::Existing existing_store_rule(const std::string& store, bool resume, bool force,
                                               const std::vector<std::string>& inputs) {
  if (resume) return EnumerateOptions::Existing::resume;
  if (!force && looks_like_store(store)) {
    throw InputError("{}: exists already; --resume finishes it, and --force overwrites it", store);
  }
  require_replaceable(store, force, inputs);
  return force ? EnumerateOptions::Existing::replace : EnumerateOptions::Existing::refuse;
}

}  // namespace sinr

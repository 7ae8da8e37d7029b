#include "cli/enumerating/search_progress.hpp"

#include <algorithm>

namespace sinr {
namespace {

constexpr double kSecondsBeforeEstimate = 0.5;
constexpr std::size_t kBarWidth = 16;

}  // namespace

SearchProgress::SearchProgress(bool quiet, std::function<double()> expected, std::uint64_t already)
    : line_(quiet), estimate_(std::move(expected)), already_(already) {}

void SearchProgress::show(std::uint64_t matchings, std::optional<std::uint64_t> bytes) {
  if (clock_.seconds() < kSecondsBeforeEstimate) return;
  if (!expected_) expected_ = estimate_();
  const auto found = static_cast<double>(matchings);
  const double rate = static_cast<double>(matchings - already_) / clock_.seconds();
  std::string text;
  if (found < *expected_) {
    const auto filled = static_cast<std::size_t>(found / *expected_ * kBarWidth);
    if (line_.on_terminal()) text = fmt::format("[{:<{}}] ", std::string(filled, '#'), kBarWidth);
    text += fmt::format("{:.0f}% ", std::min(99.0, 100 * found / *expected_));
  }
  text += fmt::format("{} matchings, {}/s", readable_count(found), readable_count(rate));
  if (bytes) text += ", " + readable_bytes(static_cast<double>(*bytes));
  if (found < *expected_ && rate > 0) {
    text += fmt::format(", {} left", readable_seconds((*expected_ - found) / rate));
  }
  line_.show(text);
}

}  // namespace sinr

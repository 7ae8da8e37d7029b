#include "lib/audit/verify_file.hpp"

#include <fmt/format.h>

#include "enum/base/error.hpp"
#include "lib/export/flow_model.hpp"
#include "lib/report/summary_text.hpp"
#include "lib/solving/chosen_needs.hpp"
#include "lib/text/exact_text.hpp"
#include "lib/verify/written_check.hpp"
#include "solve/solver.hpp"

namespace sinr {
namespace {

constexpr double kSecondsForOptimum = 10;

Result optimum_for(const Network& network, const Needs& needs, const SearchLimits& limits) {
  SolveOptions options;
  options.threads = limits.threads;
  options.stop = limits.stop.has_deadline() ? limits.stop : limits.stop.within(kSecondsForOptimum);
  options.reduce_repeats = options.short_frame = options.compare_routing = false;
  if (limits.on_progress)
    options.on_progress = [&](const SolveProgress& /*bounds*/) { limits.on_progress(); };
  const LoadTable loads(network, limits.threads);
  Solver solver(loads);
  return needs.traffic ? solver.solve(*needs.traffic, options)
                       : solver.solve(needs.demands, options);
}

FileVerdict verify_written(const Network& network, const WrittenFrame& frame, const Needs& needs,
                           const SearchLimits& limits) {
  // Fixed paths come to a demand for each link.
  const bool free_routes = needs.traffic && needs.traffic->routing == Routing::best;
  WrittenVerdict found =
      free_routes ? check_written_frame(network, frame, *needs.traffic)
                  : check_written_frame(network, frame, flow_model(network, needs).fixed);
  FrameComparison length{frame.length, std::nullopt, found.rounds_are_exact,
                         optimum_for(network, needs, limits)};
  if (found.rounds.value_or(0) > 0) length.value = frame.length / *found.rounds;
  return {std::move(found.verdict), std::move(length)};
}

std::string value_range(const mpq_class& lower_bound, const mpq_class& value) {
  if (lower_bound == value) return decimal_text(value);
  return fmt::format("between {} and {}", decimal_text(lower_bound), decimal_text(value));
}

// "25% longer than", as far as it is known.
std::string comparison(const FrameComparison& length) {
  const mpq_class& value = *length.value;
  const FractionalResult& best = length.optimum.fractional;
  if (length.value_is_exact && best.optimal()) {
    return value == best.lower_bound ? "as short as"
                                     : gap_percent(value, best.lower_bound) + " longer than";
  }
  if (value > best.frame.value())
    return fmt::format("at least {} longer than", gap_percent(value, best.frame.value()));
  if (!length.value_is_exact || best.lower_bound <= 0) return "beside";
  return fmt::format("at most {} longer than", gap_percent(value, best.lower_bound));
}

}  // namespace

std::string FrameComparison::text() const {
  const std::string best =
      value_range(optimum.fractional.lower_bound, optimum.fractional.frame.value());
  std::string text =
      value ? fmt::format("{}, or {}{} per round: {} the optimum of {}", counted(slots, "slot"),
                          value_is_exact ? "" : "at least ", decimal_text(*value),
                          comparison(*this), best)
            : fmt::format("{}; the optimum is {} per round", counted(slots, "slot"), best);
  if (const auto& integer = optimum.integer) {
    text += "; the shortest frame of one round has " +
            value_range(integer->lower_bound, integer->frame.slots);
  }
  return text;
}

FileVerdict verify_file(const Network& network, const std::string& path,
                        const FrameContext& context, const SearchLimits& limits,
                        const std::string& proof_path) {
  std::string text = read_result_text(path);
  if (is_written_frame(text)) {
    if (!proof_path.empty()) {
      throw InputError("{}: a proof goes with a result, not with a frame alone", path);
    }
    const Needs needs = chosen_needs(network, context.needs, context.scenario);
    return verify_written(
        network, read_written_frame(network, std::move(text), path, context.deploy), needs, limits);
  }
  const NeedsRequest& needs = context.needs;
  if (needs.has_traffic() || !needs.demands_file.empty() || !needs.without_links.empty() ||
      !needs.without_nodes.empty() || !context.scenario.empty()) {
    throw InputError(
        "{}: a result states its own demands or traffic; options for them go with a slot "
        "table or an EMANE schedule",
        path);
  }
  return {verify_result(network, parse_result_file(text, path, network), limits, proof_path)};
}

}  // namespace sinr

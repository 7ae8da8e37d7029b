#include "lib/verify/verification.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "enum/base/threads.hpp"
#include "lib/text/exact_text.hpp"
#include "lib/verify/route_check.hpp"
#include "lib/verify/whole_bound.hpp"

namespace sinr {
namespace {

// For searches that can only add to the faults.
constexpr double kQuickSearchSeconds = 2;
constexpr std::string_view kCertificatePart = "fractional.certificate";

std::optional<std::string> difference_from(const Network& network, const Result& result) {
  if (const std::optional<Traffic>& traffic = result.traffic) {
    std::string text =
        fmt::format("the result is for its own traffic of {}, not for the links' demands",
                    counted(traffic->flows.size(), "flow"));
    if (traffic->routing == Routing::shortest) text += ", on fixed paths of the fewest hops";
    if (!traffic->without.empty()) text += ", without " + counted(traffic->without.size(), "link");
    return text;
  }
  std::size_t changed = 0;
  for (LinkIndex link = 0; link < network.links().size(); ++link) {
    if (result.demands[link] != network.links()[link].demand) ++changed;
  }
  if (changed == 0) return std::nullopt;
  return "the result's demands differ from the network's for " + counted(changed, "link");
}

class ResultCheck {
 public:
  ResultCheck(const Physics& physics, const SearchLimits& limits, const Result& result,
              std::string place, Verdict& verdict)
      : physics_(physics),
        limits_(limits),
        result_(result),
        place_(std::move(place)),
        verdict_(verdict) {
    if (result.traffic) routes_.emplace(physics.network(), *result.traffic);
  }

  void run() {
    check_frame("fractional", result_.fractional.frame);
    if (result_.integer) check_frame("integer", result_.integer->frame);
    if (result_.repeated) check_frame("repeated", result_.repeated->frame);
    if (result_.limited && result_.limited->frame) check_limited(*result_.limited);
    certified_ = check_certificate();
  }

  // These two follow run(). Fixed paths come to packets by link.
  ClaimedNeeds claimed_needs() const {
    if (!routes_) return {1, {result_.demands.begin(), result_.demands.end()}};
    if (result_.traffic->routing == Routing::best) return {1, {}, &*result_.traffic};
    return {1, routes_->packets_on_fixed_paths()};
  }

  void check_whole_bounds(std::size_t scenario, const std::optional<ProofFinding>& proof) {
    const BoundEvidence evidence{result_.fractional.lower_bound, certified_, proof, scenario};
    const auto check = [&](std::string_view part, const std::optional<IntegerResult>& whole) {
      if (!whole) return;
      check_whole_bound(physics_, *whole, evidence, fmt::format("{}{}.lower_bound", place_, part),
                        limits_.stop.within(kQuickSearchSeconds), verdict_);
    };
    check("integer", result_.integer);
    check("repeated", result_.repeated);
  }

 private:
  void note(std::vector<std::string>& list, std::string_view part, std::string_view text) const {
    list.push_back(fmt::format("{}{}: {}", place_, part, text));
  }
  void fault(std::string_view part, std::string_view text) { note(verdict_.faults, part, text); }

  void check_frame(std::string_view part, const Frame& frame) {
    const std::size_t earlier_faults = verdict_.faults.size();
    check_slots(part, frame);
    check_service(part, frame, needs_of(part, frame));
    if (verdict_.faults.size() > earlier_faults) return;
    const std::string times = frame.repeats == 1 ? "" : counted(frame.repeats, "time") + " ";
    note(verdict_.confirmed, part,
         fmt::format(
             "a frame of {}, all feasible, serves each link {} {}", counted(frame.slots, "slot"),
             has_rates() ? "at least" : "exactly",
             routes_ ? fmt::format("what is routed over it; the routes carry {}each flow's demand",
                                   times)
                     : times + "its demand"));
  }

  bool has_rates() const { return !physics_.network().radio().rates.empty(); }

  // The packets that the frame owes each link.
  std::vector<mpz_class> needs_of(std::string_view part, const Frame& frame) {
    if (routes_) {
      return routes_->check(frame, [&](std::string_view place, std::string_view cause) {
        fault(fmt::format("{}{}", part, place), cause);
      });
    }
    std::vector<mpz_class> needs;
    for (const Demand demand : result_.demands) needs.emplace_back(frame.repeats * demand);
    return needs;
  }

  void check_slots(std::string_view part, const Frame& frame) {
    std::vector<std::vector<Physics::Failure>> failures(frame.schedule.size());
    run_on_threads(limits_.threads, [&](unsigned thread) {
      for (std::size_t entry = thread; entry < failures.size(); entry += limits_.threads) {
        failures[entry] = physics_.failures(slot_of(frame.schedule[entry]), 1);
      }
    });
    for (std::size_t entry = 0; entry < failures.size(); ++entry) {
      for (const Physics::Failure& failure : failures[entry]) {
        fault(fmt::format("{}.schedule[{}]", part, entry), "infeasible slot: " + failure.cause);
      }
    }
  }

  std::vector<Transmission> slot_of(const ScheduleEntry& entry) const {
    return transmissions_of(physics_.network(), entry.matching);
  }

  void check_service(std::string_view part, const Frame& frame, std::span<const mpz_class> needs) {
    std::vector<mpz_class> served(needs.size());
    mpz_class slots = 0;
    for (const ScheduleEntry& entry : frame.schedule) {
      slots += entry.slots;
      for (const Transmission& sent : slot_of(entry)) {
        served[sent.link] += entry.slots * physics_.packets(sent);
      }
    }
    if (slots != frame.slots) {
      fault(part, fmt::format("the schedule has {}, not the stated {}", counted(slots, "slot"),
                              frame.slots.get_str()));
    }
    for (LinkIndex link = 0; link < needs.size(); ++link) {
      if (has_rates() ? served[link] >= needs[link] : served[link] == needs[link]) continue;
      fault(part, fmt::format("link \"{}\" is served {}, but {} {} {}",
                              physics_.network().links()[link].id,
                              has_rates() ? counted(served[link], "packet")
                                          : "in " + counted(served[link], "slot"),
                              routes_ ? "its routes need" : "its demand needs",
                              has_rates() ? "at least" : "exactly", needs[link].get_str()));
    }
  }

  void check_limited(const LimitedResult& limited) {
    if (limited.frame->slots > limited.max_slots) {
      fault("limited", fmt::format("the frame has {}, over its max_slots of {}",
                                   counted(limited.frame->slots, "slot"), limited.max_slots));
    }
    check_frame("limited", *limited.frame);
  }

  // Whether the weights give the stated bound, if no matching is too heavy.
  bool check_bound() {
    const std::vector<mpq_class>& weights = result_.fractional.certificate;
    mpq_class total = 0;
    for (LinkIndex link = 0; link < weights.size(); ++link) {
      total += weights[link] * result_.demands[link];
      if (!routes_ || weights[link] >= 0) continue;
      fault(kCertificatePart, physics_.link_text(link) + " has a negative weight");
      return false;
    }
    if (routes_) total = routes_->lightest_routing(weights);
    if (total == result_.fractional.lower_bound) return true;
    fault(kCertificatePart,
          fmt::format("the {} times the demands add up to {}, not to the bound {}",
                      routes_ ? "lightest allowed paths" : "weights", total.get_str(),
                      result_.fractional.lower_bound.get_str()));
    return false;
  }

  CertificateFinding find_too_heavy() const {
    const FractionalResult& fractional = result_.fractional;
    // The slots of an optimal frame all weigh 1, so a raised weight shows there first.
    for (const ScheduleEntry& entry : fractional.frame.schedule) {
      const std::vector<Transmission> slot = slot_of(entry);
      if (matching_weight(physics_, slot, fractional.certificate) > 1 && physics_.feasible(slot)) {
        return {slot};
      }
    }
    // A long search would only delay bad news.
    SearchLimits limits = limits_;
    if (!verdict_.faults.empty()) limits.stop = limits.stop.within(kQuickSearchSeconds);
    return search_certificate(physics_, fractional.certificate, limits, fractional.node_shares);
  }

  // Whether the fractional lower bound is proven.
  bool check_certificate() {
    const mpq_class& lower_bound = result_.fractional.lower_bound;
    const bool adds_up = check_bound();
    if (lower_bound > result_.fractional.frame.value()) {
      fault("fractional.lower_bound", "is above the value");
    }
    const CertificateFinding finding = find_too_heavy();
    if (const auto& matching = finding.too_heavy) {
      std::vector<std::string> members;
      for (const Transmission& sent : *matching)
        members.push_back(physics_.transmission_text(sent));
      fault(
          kCertificatePart,
          fmt::format(
              "the feasible matching {} weighs {}, which is more than 1", fmt::join(members, ", "),
              matching_weight(physics_, *matching, result_.fractional.certificate).get_str()));
      return false;
    }
    if (finding.stopped) {
      verdict_.stopped = true;
      note(verdict_.unchecked, kCertificatePart,
           "the search for a matching that weighs more than 1 was stopped before it had found one "
           "or ruled one out, so no lower bound is confirmed");
      return false;
    }
    if (!adds_up) return false;
    note(verdict_.confirmed, kCertificatePart,
         fmt::format("no feasible matching weighs more than 1, so no frame has a value below {}",
                     exact_and_decimal(lower_bound)));
    return true;
  }

  const Physics& physics_;
  const SearchLimits& limits_;
  const Result& result_;
  std::string place_;
  Verdict& verdict_;
  std::optional<RouteCheck> routes_;  // with traffic
  bool certified_ = false;            // whether the fractional lower bound is proven
};

}  // namespace

Verdict verify_result(const Network& network, const ResultFile& file, const SearchLimits& limits,
                      const std::string& proof_path) {
  const Physics physics(network);
  Verdict verdict;
  verdict.faults = file.faults;
  std::vector<ResultCheck> checks;
  std::vector<ClaimedNeeds> needs;
  for (std::size_t index = 0; index < file.scenarios.size(); ++index) {
    const Scenario& scenario = file.scenarios[index];
    const std::string place = scenario.name.empty() ? "" : fmt::format("scenarios[{}].", index);
    if (const auto difference = difference_from(network, scenario.result)) {
      verdict.differences.push_back(scenario.name.empty()
                                        ? *difference
                                        : fmt::format("scenarios[{}]: {}", index, *difference));
    }
    checks.emplace_back(physics, limits, scenario.result, place, verdict).run();
    needs.push_back(checks.back().claimed_needs());
  }
  std::optional<ProofFinding> proof;
  if (!proof_path.empty()) {
    proof = check_proof(physics, needs, proof_path, limits);
    if (proof->fault) verdict.faults.push_back(*proof->fault);
    verdict.stopped |= proof->stopped;
  }
  for (std::size_t index = 0; index < checks.size(); ++index) {
    checks[index].check_whole_bounds(index, proof);
  }
  return verdict;
}

}  // namespace sinr

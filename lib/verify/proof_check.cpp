#include "lib/verify/proof_check.hpp"

#include <fmt/format.h>

#include "lib/results/fingerprint.hpp"
#include "lib/results/proof_file.hpp"
#include "lib/verify/proof_case.hpp"

namespace sinr {
namespace {

// Far deeper than a search can go in a day. Each open case holds a copy of the bundles.
constexpr std::size_t kMostOpenCases = 20'000;

// Returns how many cases it took.
std::uint64_t close_all_cases(ProofCase whole, ProofReader& reader, const SearchLimits& limits) {
  std::vector<ProofCase> open;
  open.push_back(std::move(whole));
  std::uint64_t closed = 0;
  const auto postpone = [&](ProofCase later) {
    if (open.size() == kMostOpenCases) reader.refuse("too many cases are open at once");
    open.insert(open.end() - 1, std::move(later));
  };
  while (!open.empty()) {
    if (limits.on_progress) limits.on_progress();
    if (limits.stop.requested()) throw ProofStopped();
    ProofCase& current = open.back();
    if (reader.takes("drop")) {
      current.drop();
    } else if (reader.takes("alone")) {
      current.set_alone();
    } else if (reader.takes("fact")) {
      current.add_fact();
    } else if (reader.takes("list")) {
      current.make_list();
    } else if (reader.takes("narrow")) {
      current.narrow_list();
    } else if (reader.takes("pair")) {
      postpone(current.ask_pair());
    } else if (reader.takes("variable")) {
      postpone(current.ask_variable());
    } else {
      const bool by_bound = reader.takes("bound");
      if (!by_bound && !reader.takes("backtrack")) reader.refuse_next("a step of an open case");
      by_bound ? current.close_by_bound() : current.close_by_backtracking();
      open.pop_back();
      ++closed;
    }
  }
  return closed;
}

ProvenClaim check_claim(const Physics& physics, std::span<const ClaimedNeeds> scenarios,
                        ProofReader& reader, const SearchLimits& limits) {
  ProvenClaim claim{reader.index(scenarios.size(), "scenario"), reader.number(), reader.number()};
  ClaimedNeeds needs = scenarios[claim.scenario];
  needs.repeats = claim.repeats;
  for (mpz_class& packets : needs.packets) packets *= claim.repeats;
  const ProofModel model(physics, std::move(needs), reader);
  claim.cases = close_all_cases({model, claim.slots - 1, reader, limits}, reader, limits);
  return claim;
}

}  // namespace

ProofFinding check_proof(const Physics& physics, std::span<const ClaimedNeeds> needs,
                         const std::string& path, const SearchLimits& limits) {
  ProofFinding finding;
  try {
    ProofReader reader(path);
    reader.expect(kProofFormat);
    if (reader.number() != kProofVersion) {
      reader.refuse(fmt::format("this program reads proofs of version {} only", kProofVersion));
    }
    reader.expect("network");
    if (reader.word() != network_fingerprint(physics.network())) {
      reader.refuse("the proof is of another network");
    }
    while (reader.takes("claim")) {
      finding.claims.push_back(check_claim(physics, needs, reader, limits));
    }
    reader.expect("end");
    if (!reader.at_end()) reader.refuse_next("nothing more");
  } catch (const ProofFault& fault) {
    return {{}, fault.what()};
  } catch (const ProofStopped&) {
    return {{}, std::nullopt, true};
  }
  return finding;
}

}  // namespace sinr

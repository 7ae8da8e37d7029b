#include "lib/verify/whole_bound.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "lib/text/exact_text.hpp"
#include "lib/verify/spare_slot.hpp"

namespace sinr {
namespace {

void look_up_claim(const IntegerResult& whole, std::size_t scenario, const ProofFinding& proof,
                   const std::string& place, Verdict& verdict) {
  const std::string stated = counted(whole.lower_bound, "slot");
  const auto claim = std::ranges::find_if(proof.claims, [&](const ProvenClaim& one) {
    return one.scenario == scenario && one.repeats == whole.frame.repeats &&
           one.slots >= whole.lower_bound;
  });
  if (claim != proof.claims.end()) {
    verdict.confirmed.push_back(fmt::format("{}: {}, as the proof shows in {}", place, stated,
                                            counted(claim->cases, "case")));
  } else if (proof.stopped || proof.fault) {
    verdict.unchecked.push_back(
        fmt::format("{}: {} rests on a proof {}", place, stated,
                    proof.fault ? "that does not hold" : "whose check was stopped"));
  } else {
    verdict.faults.push_back(
        fmt::format("{}: the proof has no claim that {} are needed", place, stated));
  }
}

}  // namespace

void check_whole_bound(const Physics& physics, const IntegerResult& whole,
                       const BoundEvidence& evidence, const std::string& place, const Stop& stop,
                       Verdict& verdict) {
  const mpq_class bound = evidence.fractional_bound * whole.frame.repeats;
  mpz_class implied;
  mpz_cdiv_q(implied.get_mpz_t(), bound.get_num_mpz_t(), bound.get_den_mpz_t());
  const std::string stated = place + ": " + counted(whole.lower_bound, "slot");
  if (whole.lower_bound > whole.frame.slots) {
    verdict.faults.push_back(place + ": is above the value");
    return;
  }
  if (whole.lower_bound <= implied) {
    if (evidence.certified) verdict.confirmed.push_back(stated + ", as the certificate implies");
    return;
  }
  if (evidence.proof)
    return look_up_claim(whole, evidence.scenario, *evidence.proof, place, verdict);
  // A claim of optimality that cannot be confirmed may still be refuted.
  if (whole.optimal() && verdict.faults.empty()) {
    if (const auto spare = find_spare_slot(physics, whole.frame, stop)) {
      verdict.faults.push_back(
          fmt::format("{}: a shorter frame exists: the links of schedule[{}] fit into other slots",
                      place, *spare));
      return;
    }
  }
  verdict.unchecked.push_back(
      fmt::format("{} rests on the solver's own search; the certificate gives only {}. "
                  "`solve --proof` and `verify --proof` check it",
                  stated, implied.get_str()));
}

}  // namespace sinr

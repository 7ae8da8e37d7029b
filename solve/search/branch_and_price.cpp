#include "solve/search/branch_and_price.hpp"

#include "solve/frames/frame_algebra.hpp"
#include "solve/lp/relaxation.hpp"
#include "solve/pricing/direct_source.hpp"

namespace sinr {
namespace {

// A fractional frame within the target. Absent if there is provably none, or on a stop.
std::optional<Frame> cover_within(Relaxation& relaxation, const mpz_class& target,
                                  const Stop& stop) {
  const auto refutes = [&](const std::optional<Certificate>& certificate) {
    return certificate && bound_of(*certificate, relaxation.master().demands()) > target;
  };
  while (!refutes(relaxation.converge(target.get_d() - 0, DirectSource::kNoLimit, stop))) {
    std::optional<Frame> cover = relaxation.cover(stop);
    if (!cover || cover->value() <= target) return cover;
    if (refutes(relaxation.prove(nullptr, stop))) break;
  }
  return std::nullopt;
}

}  // namespace

BranchAndPrice::BranchAndPrice(const LoadTable& loads, Subproblem root, mpz_class target,
                               std::vector<Weight> hardness)
    : loads_(&loads), target_(std::move(target)), hardness_(std::move(hardness)) {
  open_.push_back(std::move(root));
}

std::optional<Frame> BranchAndPrice::run(std::size_t subproblems, const Stop& stop) {
  for (; subproblems > 0 && !open_.empty(); --subproblems) {
    Relaxation relaxation(*loads_);
    relaxation.add_bundles(open_.back().bundles);
    for (const Matching& column : open_.back().columns) relaxation.add_column(column);
    const std::optional<Frame> cover = cover_within(relaxation, target_, stop);
    if (stop.requested()) break;
    if (!cover) {
      open_.pop_back();
      continue;
    }
    const Frame frame = in_lowest_terms(tidied(trimmed(*cover, relaxation.master().demands())));
    if (frame.repeats == 1) return relaxation.in_links(frame);
    std::vector<double> hardness;
    for (const Bundle& bundle : relaxation.bundles()) {
      double& total = hardness.emplace_back();
      for (const LinkIndex link : bundle.links) total += static_cast<double>(hardness_[link]);
    }
    const Branching branching = open_branchings(frame, hardness).front();
    Subproblem parent{relaxation.bundles(), {}};
    for (const Master::Column& column : relaxation.master().columns()) {
      if (column.rows->size() > 1) parent.columns.push_back(*column.rows);
    }
    open_.back() = separated(parent, branching);
    open_.push_back(joined(std::move(parent), branching));
  }
  return std::nullopt;
}

void BranchAndPrice::add_bundle(const Bundle& bundle) {
  for (Subproblem& problem : open_) problem.bundles.push_back(bundle);
}

}  // namespace sinr

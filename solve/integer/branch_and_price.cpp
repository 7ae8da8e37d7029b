#include "solve/integer/branch_and_price.hpp"

#include <algorithm>

#include "solve/base/tuning.hpp"
#include "solve/integer/side_by_side.hpp"

namespace sinr {

BranchAndPrice::BranchAndPrice(const Relaxation& root, mpz_class target, CutFinding find_cuts)
    : context_(&root.context()),
      question_{std::move(target), std::move(find_cuts)},
      root_bundles_(root.bundles().size()),
      keeps_to_a_thread_(root.table().parts().channels() > 1 || context_->store_alone) {
  auto whole = std::make_unique<Subproblem>(root, question_);
  proof_ = whole->proof();
  lanes_.emplace_back(Lane::Subtree{std::move(whole)});
}

std::optional<Frame> BranchAndPrice::run(Budget& budget) {
  while (!refuted() && !budget.exhausted()) {
    const double spent_before = budget.spent();
    const std::uint64_t nodes_before = context_->statistics.branch_and_price_nodes;
    open_lanes();
    const Lane::Briefing briefing{question_.target, pseudo_costs_, work_,
                                  keeps_to_a_thread_ || lanes_.size() > 1 ? 1 : context_->threads};
    std::optional<WholeSolution> found = lanes_.size() == 1
                                             ? lanes_.front().step(briefing, *context_, budget)
                                             : take_turns(briefing, budget);
    for (Lane& lane : lanes_) pseudo_costs_.add(lane.take_lessons());
    std::erase_if(lanes_, [](const Lane& lane) { return lane.open().empty(); });
    work_ += budget.spent() - spent_before;
    nodes_ += context_->statistics.branch_and_price_nodes - nodes_before;
    if (!found) continue;
    side_values_ = std::move(found->side_values);
    return std::move(found->frame);
  }
  return std::nullopt;
}

// Each new lane takes the largest subtree that is waiting.
void BranchAndPrice::open_lanes() {
  const auto spare_share = [](const Lane& lane) {
    return lane.open().size() > 1 ? lane.open().front().share : 0;
  };
  if (keeps_to_a_thread_ || nodes_ < kTuning.fewest_lanes * kTuning.nodes_for_a_lane) return;
  while (lanes_.size() < std::min(kTuning.most_lanes, nodes_ / kTuning.nodes_for_a_lane)) {
    std::vector<Lane::Subtree>& open = std::ranges::max_element(lanes_, {}, spare_share)->open();
    if (open.size() == 1) return;
    Lane::Subtree taken = std::move(open.front());
    open.erase(open.begin());
    lanes_.emplace_back(std::move(taken));
  }
}

std::optional<WholeSolution> BranchAndPrice::take_turns(const Lane::Briefing& briefing,
                                                        Budget& budget) {
  std::vector<std::optional<WholeSolution>> found(lanes_.size());
  std::vector<double> spent(lanes_.size());
  std::vector<SideJob> jobs;
  for (std::size_t index = 0; index < lanes_.size(); ++index) {
    lanes_[index].park();
    jobs.emplace_back([&, index](Context& context, const Stop& stop) {
      Lane& lane = lanes_[index];
      Budget turn(stop, kTuning.lane_turn_units);
      try {
        while (!found[index] && !lane.open().empty() && !turn.exhausted()) {
          found[index] = lane.step(briefing, context, turn);
        }
      } catch (...) {
        lane.park();
        throw;
      }
      lane.park();
      spent[index] = turn.spent();
      return false;
    });
  }
  run_side_by_side(*context_, jobs, context_->threads, budget.stop());
  for (const double units : spent) budget.charge(units);
  const auto first = std::ranges::find_if(found, [](const auto& one) { return one.has_value(); });
  return first == found.end() ? std::nullopt : std::move(*first);
}

double BranchAndPrice::progress() const {
  double refuted = 1;
  for (const Lane& lane : lanes_) {
    for (const Lane::Subtree& subtree : lane.open()) refuted -= subtree.share;
  }
  return refuted;
}

void BranchAndPrice::catch_up_with(const Relaxation& root) {
  std::vector<Bundle> gained;
  for (; root_bundles_ < root.bundles().size(); ++root_bundles_) {
    gained.push_back({root.bundles()[root_bundles_].services, root.master().demand(root_bundles_)});
  }
  if (gained.empty()) return;
  for (Lane& lane : lanes_) {
    for (const Lane::Subtree& subtree : lane.open()) {
      Relaxation& node = subtree.root->lp();
      node.resume(*context_);
      node.add_bundles(gained);
      node.park();
    }
  }
}

}  // namespace sinr

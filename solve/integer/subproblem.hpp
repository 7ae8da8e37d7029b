#pragma once

#include "solve/integer/branching.hpp"

namespace sinr {

// Gives constraints that every whole frame keeps, and that the master's last solution breaks. Any
// thread may call it.
using CutFinding = std::function<std::vector<SideConstraint>(const Master&)>;

// What a tree of branch and price asks.
struct TreeQuestion {
  mpz_class target;  // the most slots
  CutFinding find_cuts = {};
};

// A node of such a tree: the frames that keep the answers on the way to it. Whatever it concludes,
// it notes in its part of the proof, if the context keeps proofs.
class Subproblem {
 public:
  // Whether its LP has a cover within the target. A stop leaves that unknown.
  enum class Verdict { within, refuted, unknown };

  // The question must outlive it.
  Subproblem(const Relaxation& root, const TreeQuestion& question);

  Relaxation& lp() { return lp_; }
  const Relaxation& lp() const { return lp_; }
  const std::shared_ptr<Refutation>& proof() const { return proof_; }

  Verdict judge(Budget& budget);
  // Also fixes by reduced costs, and adds cuts. `tree_work` is what the tree has cost so far.
  Verdict judge_and_tighten(double tree_work, Budget& budget);

  std::unique_ptr<Subproblem> child(const Branching& branching, bool answer,
                                    Context& context) const;
  // The proofs are those of its children, that of no first.
  void note_branching(const Branching& branching, std::vector<SharedRefutation> proofs);

 private:
  template <class Step>
  void note(const Step& step) {
    if (proof_) proof_->steps += step();
  }
  Verdict refute(const Duals& proven);
  Verdict refute_side_system(const Stop& stop);
  Verdict add_side_cuts(Budget& budget);
  Verdict add_odd_sets(Budget& budget);
  bool may_list() const;
  void try_listing(std::size_t most_steps, Budget& budget);
  void narrow_list(const Duals& proven, Budget& budget);
  double gap() const { return question_->target.get_d() - lp_.master().value(); }

  const TreeQuestion* question_;
  Relaxation lp_;
  std::shared_ptr<Refutation> proof_;
  std::optional<Duals> best_duals_;  // of the last judgement
  double gap_to_list_ = 1;           // a list for a wider one was too long
  std::size_t steps_to_list_ = 0;    // unless it gets so many steps
  bool odd_sets_pay_ = true;
};

}  // namespace sinr

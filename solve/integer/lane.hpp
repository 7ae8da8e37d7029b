#pragma once

#include <map>

#include "solve/integer/subproblem.hpp"

namespace sinr {

// How much of the way to the target each branching has taken its two sides.
class PseudoCosts {
 public:
  // The first services of the two bundles, or the side variable and nothing.
  using Subject = std::pair<std::size_t, std::optional<std::size_t>>;
  struct Record {
    double total = 0;
    int trials = 0;
  };

  Record of(const Subject& subject) const;
  void add(const Subject& subject, const Record& more);
  void add(const PseudoCosts& more);

 private:
  std::map<Subject, Record> records_;
};

// A whole solution of a subproblem's LP.
struct WholeSolution {
  Frame frame;
  std::vector<mpz_class> side_values;
};

// Some subtrees of branch and price, which one thread at a time searches depth first.
class Lane {
 public:
  struct Subtree {
    std::unique_ptr<Subproblem> root;
    double share = 1;  // of the tree, if the two sides of each branching count alike
  };
  // What all lanes knew when their turn began.
  struct Briefing {
    const mpz_class& target;
    const PseudoCosts& pseudo_costs;
    double work;
    unsigned threads;  // that one lane may use
  };

  explicit Lane(Subtree first) { open_.push_back(std::move(first)); }

  // The largest comes first. All but the last are parked.
  std::vector<Subtree>& open() { return open_; }
  const std::vector<Subtree>& open() const { return open_; }
  // Before it goes to another thread.
  void park() {
    if (!open_.empty()) open_.back().root->lp().park();
  }
  // Refutes the last subproblem, or replaces it by its children, unless it has a whole solution.
  std::optional<WholeSolution> step(const Briefing& briefing, Context& context, Budget& budget);
  // Since the last call.
  PseudoCosts take_lessons() { return std::exchange(lessons_, {}); }

 private:
  struct Trial {
    Branching branching;
    std::vector<std::unique_ptr<Subproblem>> children = {};  // those that were not refuted
    std::vector<SharedRefutation> proofs = {};               // of both
    double score = 1;
    double work = 0;

    bool beats(const Trial& other) const { return children.size() < 2 || score > other.score; }
  };

  std::vector<Branching> worth_trying(const Briefing& briefing,
                                      std::span<const Branching> open) const;
  bool run_trial(const Briefing& briefing, Trial& trial, Context& context, Budget budget) const;
  Trial best_trial(const Briefing& briefing, std::span<const Branching> branchings, Budget& budget);
  void branch_strongly(const Briefing& briefing, std::span<const Branching> open, Budget& budget);

  std::vector<Subtree> open_;
  PseudoCosts lessons_;
};

}  // namespace sinr

#pragma once

#include "solve/base/budget.hpp"
#include "solve/base/column_source.hpp"
#include "solve/integer/reduction.hpp"

namespace sinr {

// Decides whether the links fit into so many slots by trying every way, the link with the fewest
// choices first: DSATUR (Brélaz, 1979), with demands and additive loads. It needs no LP, and
// settles cases where the LP's bound is weak. Links that cause dead ends are taken earlier in later
// runs (Boussemart et al., 2004), so it homes in on a small set that cannot fit.
class Dsatur {
 public:
  // Whether each service has one way, and the frame is short enough to be searched slot by slot.
  static bool suits(const Instance& instance, const mpz_class& slots);

  // The instance must outlive it. The services of `clique` all conflict with each other.
  Dsatur(const Instance& instance, Demand repeats, std::size_t slots,
         std::span<const ServiceIndex> clique);

  // Restarts until the budget runs out. Returns a frame that has no more than the slots.
  std::optional<Frame> run(Budget& budget, Statistics& statistics);
  // Whether it is proven that there is no such frame.
  bool refuted() const { return refuted_; }
  // Once it is. Null unless the context keeps proofs.
  SharedRefutation proof() const;

 private:
  enum class Verdict { found, refuted, open };
  struct Ban {
    ServiceIndex link;
    std::size_t slot;
  };
  // One level of the search. They are as many as all demands together, so they are not on the
  // thread's stack.
  struct Choice {
    ServiceIndex link;
    std::size_t used_at_entry;
    std::size_t bans_at_entry;
    std::size_t slot = 0;
    std::size_t bans_before_slot = 0;
  };

  Verdict explore(Budget& budget, Statistics& statistics);
  bool place_in_next_slot(Choice& choice);
  void take_back(const Choice& choice);
  std::optional<ServiceIndex> most_urgent() const;
  void note(ServiceIndex link);
  void place(ServiceIndex link, std::size_t slot);
  void ban(ServiceIndex link, std::size_t slot);
  void lift_bans(std::size_t kept);

  const Instance* instance_;
  Demand repeats_;
  Reduction reduction_;
  std::vector<Slot> slots_;
  std::size_t used_ = 0;                    // the empty slots come last, and are all alike
  std::vector<std::vector<Word>> allowed_;  // by slot: the links that may still join it
  std::vector<Ban> bans_;
  IndexedVector<ServiceIndex, Demand> lacking_;
  IndexedVector<ServiceIndex, Demand> choices_;  // the slots that it may still join
  IndexedVector<ServiceIndex, double> blame_;    // the dead ends that it has caused
  double run_length_;
  bool refuted_ = false;
  std::string noted_;  // for the proof: the links that the clique and the last run took, in turn
  std::size_t noted_for_clique_ = 0;
};

}  // namespace sinr

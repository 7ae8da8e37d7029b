#pragma once

#include "solve/search/branch_and_price.hpp"
#include "solve/search/fractional_search.hpp"

namespace sinr {

// Closes in on the shortest frame with a given number of repeats.
class IntegerSearch {
 public:
  // Rounds the fractional frame. The first three arguments must outlive the search.
  IntegerSearch(const Instance& instance, Core& core, FractionalSearch& fractional, Demand repeats,
                BoundsListener listener, const Stop& stop);

  // Tries the heuristics once.
  void guess(const Stop& stop);
  // Goes on until the bounds meet, or a stop.
  void prove(const Stop& stop);
  const IntegerResult& result() const { return result_; }

 private:
  void offer(const Frame& frame);
  void raise_bound();
  void polish(const Frame& frame, std::size_t effort, const Stop& stop);
  std::size_t extend(Frame of_core, std::size_t effort, const Stop& stop);
  void dive_once(std::size_t effort, const Stop& stop);
  void branch(std::size_t effort, const Stop& stop);

  const Instance* instance_;
  Core* core_;
  FractionalSearch* fractional_;
  Demand repeats_;
  BoundsListener listener_;
  IntegerResult result_;
  Frame rounded_;
  std::vector<Weight> hardness_;  // by link
  std::optional<BranchAndPrice> tree_;
  std::minstd_rand random_;
};

}  // namespace sinr

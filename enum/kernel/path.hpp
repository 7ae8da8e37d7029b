#pragma once

#include <span>
#include <vector>

#include "enum/network/load_table.hpp"
#include "enum/tree/tree.hpp"

namespace sinr {

// A link, and the load that it can still bear.
struct Bearer {
  Rank link = 0;
  Load slack = 0;
};

// A feasible set that grows and shrinks like a stack, with the links that could each still join
// it, in the exact 64-bit rule. It allocates only when it gets deeper than it has been.
class Path {
 public:
  // The table must outlive the path.
  explicit Path(const LoadTable& loads);

  const LoadTable& loads() const { return *loads_; }
  std::size_t depth() const { return depth_; }
  std::span<const Bearer> chosen() const { return levels_[depth_].chosen; }
  Place place() const;
  // Lowest first.
  std::span<const Bearer> joiners() const { return levels_[depth_].joiners; }
  // The first so many joiners are lower than the last chosen link.
  std::size_t candidates() const { return levels_[depth_].candidates; }

  // Chooses joiners()[index]. Of the other joiners, the higher ones are kept only on request.
  void push(std::size_t index, bool keep_higher);
  void pop() { --depth_; }

 private:
  struct Level {
    std::vector<Bearer> chosen;
    std::vector<Bearer> joiners;
    std::size_t candidates = 0;
  };

  void keep_fitting(std::span<const Bearer> offered, Level& level) const;

  const LoadTable* loads_;
  std::vector<Level> levels_;
  std::size_t depth_ = 0;
};

}  // namespace sinr

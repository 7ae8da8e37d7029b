#pragma once

#include <array>
#include <cstdint>

#include "enum/kernel/harvest.hpp"
#include "enum/kernel/path.hpp"
#include "enum/search/kernel.hpp"

namespace sinr {

// A load or a slack in 15 bits, rounded down, in a unit that is chosen for the link that bears it.
using Narrow = std::int16_t;

// A subtree that is small enough for a vector kernel: a lane for each link that matters in it, so
// that a set of links is one word. The joiners come first, lowest first, and then the chosen links.
struct Window {
  static constexpr unsigned kLanes = 64;
  struct alignas(64) Row : std::array<Narrow, kLanes> {};

  // Takes the path's first `joiners` joiners, of which the first `open` are candidates.
  void fill(const Path& path, std::size_t joiners, std::size_t open);
  // In the 64-bit rule, once the joiners `added`, none of which conflict, have joined.
  Load exact_slack(unsigned victim, Word added) const;

  // from[a][b] and onto[b][a] are the load of a on b, or 0 where the two conflict. Lane kLanes,
  // which is the lowest bit of an empty set, is a link that disturbs nothing.
  std::array<Row, kLanes + 1> from{};
  std::array<Row, kLanes> onto{};
  std::array<Word, kLanes + 1> conflicts{};  // not with itself
  Row slack{};
  std::array<Bearer, kLanes> bearers{};
  const LoadTable* loads = nullptr;
  Word chosen = 0;
  Word candidates = 0;
  Word passed = 0;  // joiners that this subtree leaves out; only maximality depends on them
};

// Adds the window's subtree to the harvest. When the harvest is spent first, returns false, and
// appends the links that lead from the window's node to the next one to `stopped_at`.
using WindowSearch = bool (*)(const Window& window, bool maximal, Harvest& harvest);

// Null for the plain kernel, and for one that this build or processor lacks.
WindowSearch window_search(Kernel kernel);

}  // namespace sinr

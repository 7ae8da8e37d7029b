#pragma once

#include <optional>
#include <vector>

#include "enum/network/network.hpp"

namespace sinr {

// Where the nodes are drawn; y points up.
struct Placement {
  std::vector<std::optional<Position>> nodes;  // every end of a link has one
  bool to_scale = false;                       // in metres; otherwise made up from the links
  // The box round the ends of links, or round all nodes if there are none. Never empty.
  Position least;
  Position most;
};

Placement place_nodes(const Network& network);

// Lines for conflicts are left out beyond this, where they would only fill the picture.
inline constexpr std::size_t kMostConflictsDrawn = 3000;

}  // namespace sinr

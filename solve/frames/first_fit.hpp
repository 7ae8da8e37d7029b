#pragma once

#include "enum/base/stop.hpp"
#include "solve/frames/instance.hpp"

namespace sinr {

struct Completion {
  Frame frame;
  // The services that needed slots beyond those that were given.
  std::vector<ServiceIndex> overflow;
};

// Makes any frame give each service exactly its demand: it is trimmed, and then each goes into
// the first slots that it fits. Soon after a stop, the rest go into new slots with little search.
Completion complete_frame(const Instance& instance, Frame partial, const Stop& stop);

}  // namespace sinr

#pragma once

#include <functional>
#include <span>

#include "solve/model/context.hpp"

namespace sinr {

// Works in a context of its own, and shares nothing that changes with the other jobs. True if it
// has made those after it needless.
using SideJob = std::function<bool(Context&, const Stop&)>;

// Runs the jobs on so many threads, to the same effect as one after another. Returns how many
// count: those up to the first that gives true. Later ones are stopped, and their work is not
// counted. Several jobs price without the store, unless they must; then they take turns.
std::size_t run_side_by_side(Context& context, std::span<const SideJob> jobs, unsigned threads,
                             const Stop& stop);

}  // namespace sinr

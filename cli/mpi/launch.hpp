// What the program learns from an MPI launcher's environment, with no MPI library.
#pragma once

#include <memory>

#include "cli/mpi/transport.hpp"

namespace sinr {

// Whether this process is one of several ranks that are to share a job.
bool launched_as_rank();

// All the processors that the process may use, but no more than its share of a machine that holds
// several ranks.
unsigned default_threads();

// Loads the MPI module and joins the other ranks. Throws RunError when it cannot.
std::unique_ptr<Transport> open_transport();

}  // namespace sinr

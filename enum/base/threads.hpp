#pragma once

#include <functional>

namespace sinr {

// The number of processors that this process may use.
unsigned available_threads();

// Calls work(0) ... work(threads - 1) at once, work(0) on the calling thread, and waits for all.
// Then throws the first exception that any of them threw.
void run_on_threads(unsigned threads, const std::function<void(unsigned)>& work);

}  // namespace sinr

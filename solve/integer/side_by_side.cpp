#include "solve/integer/side_by_side.hpp"

#include <algorithm>
#include <atomic>

#include "enum/base/threads.hpp"

namespace sinr {

std::size_t run_side_by_side(Context& context, std::span<const SideJob> jobs, unsigned threads,
                             const Stop& stop) {
  Context fresh = context;
  fresh.statistics = {};
  if (!context.store_alone && jobs.size() > 1) fresh.store = nullptr;
  std::vector<Context> contexts(jobs.size(), fresh);
  std::vector<std::atomic<bool>> needless(jobs.size());
  const auto call_off = [&](std::size_t first) {
    for (; first < jobs.size(); ++first) needless[first] = true;
  };
  std::atomic<std::size_t> next = 0;
  run_on_threads(std::min<std::size_t>(fresh.store != nullptr ? 1 : threads, jobs.size()),
                 [&](unsigned /*thread*/) {
                   for (std::size_t job = next++; job < jobs.size() && !needless[job];
                        job = next++) {
                     try {
                       if (jobs[job](contexts[job], stop.unless(&needless[job]))) call_off(job + 1);
                     } catch (...) {
                       call_off(0);
                       throw;
                     }
                   }
                 });
  std::size_t counted = 0;
  for (; counted < jobs.size() && !needless[counted]; ++counted) {
    context.statistics.add(contexts[counted].statistics);
  }
  return counted;
}

}  // namespace sinr

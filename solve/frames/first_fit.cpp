#include "solve/frames/first_fit.hpp"

#include "solve/base/tuning.hpp"
#include "solve/frames/frame_algebra.hpp"
#include "solve/frames/slot.hpp"

namespace sinr {
namespace {

// Equal slots that follow each other.
struct SlotRun {
  Slot slot;
  mpz_class length;
};

// Serves it from the runs that it fits, and splits the last if it needs only a part. In haste it
// tries only the newest runs, and only while they are small.
void fit_into(std::vector<SlotRun>& runs, const Matching& ways, mpz_class& lacking, bool haste) {
  const std::size_t first = haste ? runs.size() - std::min(runs.size(), kTuning.runs_in_haste) : 0;
  for (std::size_t index = first; index < runs.size() && lacking > 0; ++index) {
    if (haste && (runs[index].slot.members().size() >= kTuning.members_in_haste ||
                  runs[index].length > lacking)) {
      continue;
    }
    const std::optional<TransmissionIndex> way = runs[index].slot.fitting_way(ways);
    if (!way) continue;
    if (runs[index].length > lacking) {
      runs.push_back({runs[index].slot, runs[index].length - lacking});
      runs[index].length = lacking;
    }
    runs[index].slot.add(*way);
    lacking -= runs[index].length;
  }
}

}  // namespace

Completion complete_frame(const Instance& instance, Frame partial, const Stop& stop) {
  partial = instance.trimmed(std::move(partial));
  std::vector<mpz_class> lacking = instance.lacking_slots(partial);
  std::vector<SlotRun> given;
  for (const auto& [links, slots] : partial.schedule) {
    given.push_back({Slot(instance.loads(), links), slots});
  }
  std::vector<SlotRun> added;
  Completion completion{{.schedule = {}, .repeats = partial.repeats}, {}};
  Stopwatch since_stop;
  for (const ServiceIndex service : instance.wanted()) {
    const Matching& ways = instance.services().ways(service);
    if (!stop.requested()) since_stop = {};
    const bool haste = since_stop.seconds() >= kTuning.grace_seconds;
    if (!haste) fit_into(given, ways, lacking[service], false);
    if (lacking[service] == 0) continue;
    completion.overflow.push_back(service);
    fit_into(added, ways, lacking[service], haste);
    if (lacking[service] > 0)
      added.push_back({Slot(instance.loads(), std::span(ways).first(1)), lacking[service]});
  }
  for (const std::vector<SlotRun>* runs : {&given, &added}) {
    for (const auto& [slot, length] : *runs) completion.frame.append(slot.matching(), length);
  }
  completion.frame = tidied(std::move(completion.frame));
  return completion;
}

}  // namespace sinr

#include "enum/kernel/path.hpp"

#include <algorithm>

namespace sinr {
namespace {

void keep_fitting(const LoadTable& loads, std::span<const Bearer> offered, GrowingSet& set) {
  const std::span<const Load> added = loads.loads_from(set.chosen.back().link);
  const std::span<const Word> conflicts = loads.conflicts(set.chosen.back().link);
  for (const Bearer& joiner : offered) {
    if (has_bit(conflicts, joiner.link)) continue;
    const Load slack = joiner.slack - added[joiner.link];
    const std::span<const Load> caused = loads.loads_from(joiner.link);
    Load any_negative = slack;
    for (const Bearer& member : set.chosen) any_negative |= member.slack - caused[member.link];
    if (any_negative >= 0) set.joiners.push_back({joiner.link, slack});
  }
}

}  // namespace

GrowingSet GrowingSet::empty(const LoadTable& loads) {
  GrowingSet set;
  for (Rank link = 0; link < loads.size(); ++link) set.joiners.push_back({link, kCapacity});
  set.candidates = loads.size();
  return set;
}

void GrowingSet::grow(const LoadTable& loads, std::size_t index, bool keep_higher,
                      GrowingSet& next) const {
  const std::span<const Load> added = loads.loads_from(joiners[index].link);
  next.chosen.clear();
  for (const Bearer& member : chosen) {
    next.chosen.push_back({member.link, member.slack - added[member.link]});
  }
  next.chosen.push_back(joiners[index]);
  next.joiners.clear();
  keep_fitting(loads, std::span(joiners).first(index), next);
  next.candidates = next.joiners.size();
  if (keep_higher) keep_fitting(loads, std::span(joiners).subspan(index + 1), next);
}

Place GrowingSet::place() const {
  Place links;
  links.reserve(chosen.size());
  for (const Bearer& member : chosen) links.push_back(member.link);
  std::sort(links.rbegin(), links.rend());
  return links;
}

}  // namespace sinr

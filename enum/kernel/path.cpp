#include "enum/kernel/path.hpp"

namespace sinr {

Path::Path(const LoadTable& loads) : loads_(&loads), levels_(loads.size() + 1) {
  for (Rank link = 0; link < loads.size(); ++link) levels_[0].joiners.push_back({link, kCapacity});
  levels_[0].candidates = loads.size();
}

Place Path::place() const {
  Place links;
  for (const Bearer& member : chosen()) links.push_back(member.link);
  return links;
}

void Path::push(std::size_t index, bool keep_higher) {
  const std::span<const Bearer> offered = joiners();
  const std::span<const Load> added = loads_->loads_from(offered[index].link);
  Level& next = levels_[depth_ + 1];
  next.chosen.clear();
  for (const Bearer& member : chosen()) {
    next.chosen.push_back({member.link, member.slack - added[member.link]});
  }
  next.chosen.push_back(offered[index]);
  next.joiners.clear();
  keep_fitting(offered.first(index), next);
  next.candidates = next.joiners.size();
  if (keep_higher) keep_fitting(offered.subspan(index + 1), next);
  ++depth_;
}

void Path::keep_fitting(std::span<const Bearer> offered, Level& level) const {
  const std::span<const Load> added = loads_->loads_from(level.chosen.back().link);
  const std::span<const Word> conflicts = loads_->conflicts(level.chosen.back().link);
  for (const Bearer& joiner : offered) {
    if (has_bit(conflicts, joiner.link)) continue;
    const Load slack = joiner.slack - added[joiner.link];
    const std::span<const Load> caused = loads_->loads_from(joiner.link);
    Load any_negative = slack;
    for (const Bearer& member : level.chosen) any_negative |= member.slack - caused[member.link];
    if (any_negative >= 0) level.joiners.push_back({joiner.link, slack});
  }
}

}  // namespace sinr

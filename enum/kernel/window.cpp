#include "enum/kernel/window.hpp"

#include <algorithm>
#include <bit>
#include <limits>

namespace sinr {

void Window::fill(const Path& path, std::size_t joiners, std::size_t open) {
  constexpr Load kLargest = std::numeric_limits<Narrow>::max();
  const std::size_t lanes = joiners + path.depth();
  loads = &path.loads();
  candidates = low_bits(open);
  passed = low_bits(joiners) & ~candidates;
  chosen = low_bits(lanes) & ~low_bits(joiners);
  std::copy_n(path.joiners().begin(), joiners, bearers.begin());
  std::copy_n(path.chosen().begin(), path.depth(), bearers.begin() + joiners);

  // Each link's unit spreads its own slack over the 15 bits.
  std::array<int, kLanes> shift;
  for (std::size_t lane = 0; lane < lanes; ++lane) {
    shift[lane] = 64 - std::countl_zero(static_cast<Word>(bearers[lane].slack) >> 15);
    slack[lane] = static_cast<Narrow>(bearers[lane].slack >> shift[lane]);
  }
  for (std::size_t sender = 0; sender < joiners; ++sender) {
    const std::span<const Load> caused = loads->loads_from(bearers[sender].link);
    const std::span<const Word> rivals = loads->conflicts(bearers[sender].link);
    Word rival_lanes = 0;
    const auto fill_victims = [&](std::size_t first, std::size_t end) {
      for (std::size_t victim = first; victim < end; ++victim) {
        const Rank link = bearers[victim].link;
        const Load rival = has_bit(rivals, link) ? 1 : 0;
        rival_lanes |= static_cast<Word>(rival) << victim;
        from[sender][victim] = onto[victim][sender] =
            static_cast<Narrow>(std::min(caused[link] >> shift[victim], kLargest) & (rival - 1));
      }
    };
    // No set holds two passed joiners.
    fill_victims(0, sender < open ? joiners : open);
    fill_victims(joiners, lanes);
    from[sender][sender] = 0;
    conflicts[sender] = rival_lanes & ~(Word{1} << sender);
  }
}

Load Window::exact_slack(unsigned victim, Word added) const {
  Load left = bearers[victim].slack;
  for_each_bit({&added, 1}, [&](std::size_t sender) {
    left -= loads->load(bearers[sender].link, bearers[victim].link);
  });
  return left;
}

}  // namespace sinr

#include "enum/search/ranked_links.hpp"

#include <algorithm>

namespace sinr {

std::vector<LinkIndex> rank_links(const LoadTable& loads) {
  std::vector<int> conflicts;  // with the links that have no rank yet; negative once it has one
  for (LinkIndex link = 0; link < loads.size(); ++link) {
    conflicts.push_back(static_cast<int>(count_bits(loads.conflicts(link))));
  }
  std::vector<LinkIndex> link_of_rank(loads.size());
  for (std::size_t rank = loads.size(); rank-- > 0;) {
    const auto worst = std::max_element(conflicts.begin(), conflicts.end());
    link_of_rank[rank] = static_cast<LinkIndex>(worst - conflicts.begin());
    *worst = 0;
    for_each_bit(loads.conflicts(link_of_rank[rank]), [&](std::size_t link) { --conflicts[link]; });
  }
  return link_of_rank;
}

}  // namespace sinr

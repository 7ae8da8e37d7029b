#include "enum/search/ranked_links.hpp"

#include <algorithm>
#include <limits>

#include "enum/base/error.hpp"
#include "enum/network/dominance.hpp"
#include "enum/search/tree_choice.hpp"

namespace sinr {
namespace {

// How well `link` gets on with `other`, which it does not conflict with. Weighing the load that it
// causes four times as much as the load that it bears gave the smallest stores on random networks.
Load harmony(const LoadTable& loads, TransmissionIndex link, TransmissionIndex other) {
  Load disturbance = 0;
  for (unsigned half = 0; half < loads.halves(); ++half) {
    disturbance =
        std::max(disturbance, loads.load(link, other, half) + loads.load(other, link, half) / 4);
  }
  return kCapacity - disturbance;
}

// Calls visit(other) for each link of `among` that `link` does not conflict with.
template <class Visit>
void for_each_partner(const LoadTable& loads, TransmissionIndex link, std::span<const Word> among,
                      Visit visit) {
  for (std::size_t index = 0; index < among.size(); ++index) {
    const Word partners = among[index] & ~loads.conflicts(link)[index];
    for_each_bit({&partners, 1},
                 [&](std::size_t bit) { visit(static_cast<TransmissionIndex>(64 * index + bit)); });
  }
}

// The highest disturbs the others most, the next does so among the rest, and so on: the links that
// fit together best come lowest, where the kernels take them in bulk.
std::vector<TransmissionIndex> in_order_of_harmony(const LoadTable& loads) {
  constexpr Load kRanked = std::numeric_limits<Load>::max();
  const std::vector<TransmissionIndex> links = undominated_transmissions(loads);
  std::vector<Word> unranked(words_for(loads.per_channel()));
  std::vector<Load> score(loads.per_channel(), kRanked);  // its harmony with all unranked links
  for (const TransmissionIndex link : links) {
    score[link] = 0;
    for_each_partner(loads, link, unranked, [&](TransmissionIndex other) {
      score[link] += harmony(loads, link, other);
      score[other] += harmony(loads, other, link);
    });
    set_bit(unranked, link);
  }
  std::vector<TransmissionIndex> transmission_of_rank(links.size());
  for (std::size_t rank = links.size(); rank-- > 0;) {
    const auto worst = static_cast<TransmissionIndex>(std::min_element(score.begin(), score.end()) -
                                                      score.begin());
    transmission_of_rank[rank] = worst;
    score[worst] = kRanked;
    clear_bit(unranked, worst);
    for_each_partner(loads, worst, unranked, [&](TransmissionIndex other) {
      score[other] -= harmony(loads, other, worst);
    });
  }
  return transmission_of_rank;
}

}  // namespace

Ranking rank_links(const LoadTable& loads, bool maximal, std::optional<TreeShape> shape) {
  if (loads.size() > kMaxTabulatedTransmissions) {
    throw InputError(
        "the network has {} transmissions, but matchings are counted and stored only up to {}; "
        "`solve` needs no store",
        loads.size(), kMaxTabulatedTransmissions);
  }
  std::vector<TransmissionIndex> links = in_order_of_harmony(loads);
  if (shape == TreeShape::links || links.empty()) return {std::move(links)};
  const std::vector<SenderGroup> senders = group_by_sender(loads, links);
  if (shape && senders.empty()) {
    throw InputError(
        "this network has no sender tree: that needs interference that depends on the senders "
        "alone, "
        "as under SINR with beta above 0 dB and without acknowledgements");
  }
  if (!shape && (senders.empty() || !sender_tree_pays(loads, senders, maximal)))
    return {std::move(links)};
  Ranking ranking;
  for (const SenderGroup& sender : senders) {
    for (const TransmissionIndex link : sender.links) ranking.transmission_of_rank.push_back(link);
    ranking.sender_sizes.push_back(sender.links.size());
  }
  return ranking;
}

}  // namespace sinr

#include "enum/search/sender_groups.hpp"

#include <algorithm>
#include <map>

namespace sinr {
namespace {

// Whether a choice among the sender's links changes nothing for other links.
bool send_alike(const LoadTable& loads, const SenderGroup& sender) {
  // Only a geometric network is sparse, and there a load follows from the sender and its level.
  if (loads.sparse()) return true;
  const std::span<const Load> first = loads.loads_from(sender.links[0]);
  return std::ranges::all_of(sender.links, [&](TransmissionIndex link) {
    const std::span<const Load> own = loads.loads_from(link);
    return first[link] == 0 && (own.data() == first.data() || std::ranges::equal(own, first));
  });
}

}  // namespace

std::vector<SenderGroup> group_by_sender(const LoadTable& loads,
                                         std::span<const TransmissionIndex> links) {
  // An answer comes from the link's other end.
  if (loads.halves() > 1) return {};
  std::vector<SenderGroup> senders;
  std::map<std::pair<NodeIndex, unsigned>, std::size_t> numbers;
  std::vector<std::size_t> sender_of(loads.per_channel());
  std::vector<Word> listed(words_for(loads.per_channel()));
  for (const TransmissionIndex link : links) {
    const std::pair key(loads.ends(link)[0], loads.level(link));
    sender_of[link] = numbers.emplace(key, senders.size()).first->second;
    if (sender_of[link] == senders.size())
      senders.push_back({{}, std::vector(listed.size(), ~Word{0})});
    SenderGroup& sender = senders[sender_of[link]];
    sender.links.push_back(link);
    for (std::size_t word = 0; word < listed.size(); ++word)
      sender.silenced[word] &= loads.conflicts(link)[word];
    set_bit(listed, link);
  }
  // Each conflict must be one sender's silencing of the other's link.
  bool products = std::ranges::all_of(
      senders, [&](const SenderGroup& sender) { return send_alike(loads, sender); });
  std::vector<Word> others(listed.size());
  for (std::size_t index = 0; products && index < links.size(); ++index) {
    const TransmissionIndex link = links[index];
    for (std::size_t word = 0; word < others.size(); ++word) {
      others[word] =
          listed[word] & loads.conflicts(link)[word] & ~senders[sender_of[link]].silenced[word];
    }
    for_each_bit(others, [&](std::size_t other) {
      products &= has_bit(senders[sender_of[other]].silenced, link);
    });
  }
  if (!products) senders.clear();
  return senders;
}

}  // namespace sinr

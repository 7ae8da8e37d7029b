#include "solve/model/services.hpp"

#include <algorithm>
#include <numeric>

#include "enum/network/dominance.hpp"

namespace sinr {
namespace {

// Whether a rate that needs less SINR, and so comes earlier, carries more.
bool is_needlessly_slow(TransmissionIndex sent, const LoadTable& loads) {
  for (std::size_t other = sent; other-- > 0 && loads.link_of(other) == loads.link_of(sent);) {
    if (loads.level(other) == loads.level(sent) && loads.packets(other) > loads.packets(sent)) {
      return true;
    }
  }
  return false;
}

}  // namespace

Services::Services(const LoadTable& loads)
    : loads_(&loads), service_of_(loads.size()), of_link_(loads.link_count()) {
  const auto kind = [&](TransmissionIndex sent) {
    return std::pair(loads.link_of(sent).number(), loads.packets(sent));
  };
  Matching all(loads.per_channel());
  std::iota(all.begin(), all.end(), 0);
  std::ranges::stable_sort(all, {}, kind);
  for (const TransmissionIndex sent : all) {
    if (!is_needlessly_slow(sent, loads)) {
      if (services_.empty() || kind(services_.back().front()) != kind(sent)) {
        of_link_[loads.link_of(sent)].emplace_back(size());
        services_.emplace_back();
      }
      services_.back().push_back(sent);
      service_of_[sent] = size() - 1;
    }
    one_rate_ &= loads.packets(sent) == 1;
  }
  for (TransmissionIndex sent = 0; sent < loads.size(); ++sent) {
    const TransmissionIndex first = loads.on_channel(sent, 0);
    service_of_[sent] =
        is_needlessly_slow(first, loads) ? of_link(loads.link_of(sent)).back() : of(first);
  }
  if (simple()) return;
  // It takes all pairs, and only spares the searches some work.
  if (size() < loads.per_channel() && !loads.sparse()) drop_dominated_ways();
  for (Matching& ways : services_) {
    std::ranges::stable_sort(
        ways, {}, [&](TransmissionIndex way) { return count_bits(loads.conflicts(way)); });
  }
  find_conflicts();
}

std::span<const Word> Services::conflicts(ServiceIndex service) const {
  if (simple()) return loads_->conflicts(service.number());
  return std::span(conflicts_).subspan(service * words_for(size()), words_for(size()));
}

// A slower way may be dominated by a faster one only, and is still what its own service needs.
void Services::drop_dominated_ways() {
  const Matching kept = undominated_transmissions(*loads_);
  for (const std::vector<ServiceIndex>& rates : of_link_) {
    std::erase_if(services_[rates.back()],
                  [&](TransmissionIndex way) { return !std::ranges::binary_search(kept, way); });
  }
}

void Services::find_conflicts() {
  const std::size_t words = words_for(size());
  conflicts_.resize(size() * words);
  std::vector<Word> always(words_for(loads_->size()));
  for (ServiceIndex service = 0; service < size(); ++service) {
    std::ranges::fill(always, ~Word{0});
    for (const TransmissionIndex way : ways(service)) {
      // From another channel, if there is one.
      const std::span<const Word> row =
          loads_->conflicts(loads_->on_channel(way, loads_->channels() - 1));
      for (std::size_t word = 0; word < always.size(); ++word) always[word] &= row[word];
    }
    const auto ruled_out = [&](TransmissionIndex way) { return has_bit(always, way); };
    for_each_bit(always, [&](TransmissionIndex sent) {
      const Matching& of_other = ways(of(sent));
      if (sent != of_other.front() || !std::ranges::all_of(of_other, ruled_out)) return;
      set_bit(std::span(conflicts_).subspan(service * words), of(sent));
    });
  }
}

}  // namespace sinr

#include "test/solve/support/hard_instances.hpp"

#include <algorithm>
#include <unordered_map>

namespace sinr {
namespace {

// Four bits of demand for each link.
using PackedDemands = std::uint64_t;

class BruteForce {
 public:
  explicit BruteForce(const LoadTable& loads) : all_(plain_matchings(loads)) {
    std::erase_if(all_, [&](const Matching& matching) {
      for (TransmissionIndex link = 0; link < loads.size(); ++link) {
        Matching larger = matching;
        larger.push_back(link);
        if (loads.feasible(larger)) return true;
      }
      return false;
    });
  }

  long slots(PackedDemands left) {
    if (left == 0) return 0;
    if (const auto known = known_.find(left); known != known_.end()) return known->second;
    const TransmissionIndex first = std::countr_zero(left) / 4;
    long fewest = 1000;
    for (const Matching& matching : all_) {
      if (!std::ranges::binary_search(matching, first)) continue;
      PackedDemands rest = left;
      for (const TransmissionIndex link : matching) {
        if ((rest >> 4 * link & 15) != 0) rest -= PackedDemands{1} << 4 * link;
      }
      fewest = std::min(fewest, 1 + slots(rest));
    }
    return known_[left] = fewest;
  }

 private:
  std::vector<Matching> all_;
  std::unordered_map<PackedDemands, long> known_;
};

}  // namespace

long brute_force_slots(const LoadTable& loads, const std::vector<Demand>& demands) {
  PackedDemands packed = 0;
  for (std::size_t link = 0; link < demands.size(); ++link) {
    packed |= static_cast<PackedDemands>(demands[link]) << 4 * link;
  }
  return BruteForce(loads).slots(packed);
}

}  // namespace sinr

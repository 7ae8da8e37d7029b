#include "enum/tree/subset_table.hpp"

namespace sinr {
namespace {

// Entry s combines `start` with the table of each candidate of s.
template <class Combine>
constexpr std::array<SubsetTable, kSubsets> combine_candidates(const SubsetTable& start,
                                                               Combine combine) {
  std::array<SubsetTable, kSubsets> tables{start};
  for (unsigned bit = 1; bit < kSubsets; bit *= 2) {
    SubsetTable holding;
    for (unsigned subset = 0; subset < kSubsets; ++subset) {
      if ((subset & bit) != 0) holding.add(subset);
    }
    for (unsigned rest = 0; rest < bit; ++rest) tables[bit + rest] = combine(tables[rest], holding);
  }
  return tables;
}

}  // namespace

constexpr std::array<SubsetTable, kSubsets> kSubsetsMeeting =
    combine_candidates({}, [](const SubsetTable& a, const SubsetTable& b) { return a | b; });

constexpr std::array<SubsetTable, kSubsets> kSubsetsAbove =
    combine_candidates({{~Word{0}, ~Word{0}, ~Word{0}, ~Word{0}}},
                       [](const SubsetTable& a, const SubsetTable& b) { return a & b; });

}  // namespace sinr

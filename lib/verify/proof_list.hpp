#pragma once

#include <set>

#include "lib/verify/proof_bundles.hpp"

namespace sinr {

// A slot counts for half of what its bundles count, rounded up.
using OddCounts = std::map<std::size_t, std::int64_t>;

// Weights for the slots of a list: by bundle, and for each count in some odd sets.
struct SlotWeights {
  ProofWeights of_bundles;
  std::vector<std::pair<const OddCounts*, mpz_class>> of_odd_sets = {};
};

// All that a slot can still hold of some bundles, in one case of a proof.
class ProofList {
 public:
  ProofList(std::set<std::size_t> bundles, std::vector<ProofSlot> slots);

  bool covers(std::size_t bundle) const { return bundles_.contains(bundle); }
  std::optional<ProofSlot> find_above(const SlotWeights& weights, const mpz_class& most) const;

  void keep_from(const SlotWeights& weights, const mpz_class& least);
  void remove_with(const ProofSlot& together);
  // Each slot that has all the origins may have the heir, which is the last bundle, in their place.
  void add_heir(const ProofSlot& origins, std::uint32_t heir);

 private:
  // By slot, whether it weighs more than `most`.
  std::vector<bool> above(const SlotWeights& weights, const mpz_class& most) const;

  std::set<std::size_t> bundles_;
  std::vector<ProofSlot> slots_;
};

}  // namespace sinr

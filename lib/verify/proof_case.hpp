#pragma once

#include <memory>

#include "lib/verify/proof_list.hpp"

namespace sinr {

// One case of a proof: the frames of at most so many slots that keep the answers given so far.
// Each step reads its own numbers, and throws ProofFault unless it holds. docs/proofs.md has them.
class ProofCase {
 public:
  // The model, the reader and the limits must outlive it.
  ProofCase(const ProofModel& model, mpz_class slots, ProofReader& reader,
            const SearchLimits& limits);

  // These lose no frame of the case.
  void drop();
  void set_alone();
  void add_fact();
  void make_list();
  void narrow_list();
  // These keep the frames whose answer is no, and return the case of the others.
  ProofCase ask_pair();
  ProofCase ask_variable();
  // These show that the case has no frame.
  void close_by_bound() const;
  void close_by_backtracking() const;

 private:
  struct Range {
    mpz_class least;
    mpz_class most;
  };
  struct KnownFact {
    ProofModel::Fact sum;  // of variables, or with counts of slots
    OddCounts counts = {};
  };
  // A frame's slots weigh at least `total` together, and are claimed to weigh at most `one` each.
  struct Weighing {
    mpz_class one;
    SlotWeights weights = {};
    mpz_class total = 0;
  };

  void require_fixed_demands() const;
  std::size_t read_bundle() const { return reader_->index(bundles_.size(), "bundle"); }
  ProofWeights read_weights(std::size_t count, std::string_view what) const;
  Weighing read_weighing() const;
  mpz_class least_slot_weight(const Weighing& weighing) const;
  bool is_listed(std::size_t bundle) const;
  bool is_listed(const SlotWeights& weights) const;
  void check_no_slot_is_heavier(const Weighing& weighing) const;
  [[noreturn]] void refuse_heavy(const ProofSlot& slot) const;
  std::span<const std::size_t> variables_of(std::size_t bundle) const;
  ProofList& own_list();
  void split_off(const ProofSlot& origins, const mpz_class& slots);

  const ProofModel* model_;
  ProofReader* reader_;
  const SearchLimits* limits_;
  mpz_class slots_;
  std::vector<ProofBundle> bundles_;
  std::map<std::size_t, Range> narrowed_;  // by variable, where the model's range was split
  std::vector<std::shared_ptr<const KnownFact>> facts_;
  std::shared_ptr<ProofList> list_;  // shared with other cases until it changes
};

}  // namespace sinr

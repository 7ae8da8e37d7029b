#pragma once

#include <unordered_set>

#include "solve/lp/certificate.hpp"
#include "solve/lp/side_system.hpp"

namespace sinr {

// A solution of the master LP: like a Frame, but of bundles.
struct Cover {
  struct Entry {
    Bundles matching;
    mpz_class slots;
  };

  std::vector<Entry> schedule;
  mpz_class slots = 0;
  mpz_class repeats = 1;
  std::vector<mpz_class> side = {};  // by side variable, for all the repeats

  mpq_class value() const { return mpq_class(slots) / repeats; }
  void append(Bundles rows, const mpz_class& count) {
    if (count == 0) return;
    slots += count;
    schedule.push_back({std::move(rows), count});
  }
};

// A dual solution. Once pricing has shown `weights` to be a certificate, it bounds every frame.
struct Duals {
  Certificate weights;  // by bundle
  // By side constraint or odd set, in the units of the weights' numerators. None is negative.
  std::vector<mpz_class> side = {};
};

// A rank-1 cut (Chvátal, 1973): a slot counts for half of its bundles in the set, rounded up, and
// all slots for at least half of the set's demand, rounded up. A bundle counts as its origins did.
struct OddSet {
  IndexedVector<BundleIndex, std::int32_t> counts;

  std::int64_t factor(std::span<const BundleIndex> rows) const;
};

// The LP over the columns found so far, with a row for each bundle. Each row keeps a column of its
// own, so only a side system can leave it without a solution.
class Master {
 public:
  using Outcome = LinearProgram::Outcome;

  explicit Master(Statistics& statistics) : program_(statistics) {}

  // See LinearProgram.
  void park() { program_.park(); }
  void count_in(Statistics& statistics) { program_.count_in(statistics); }

  // `alone` is the column of just the new row.
  void add_row(Demand demand, Column alone);
  // What it needs besides the slots for its side variables. With those, it may be negative.
  Demand demand(BundleIndex row) const { return program_.rows()[places_[row]].least; }
  void set_demand(BundleIndex row, Demand demand) { program_.set_least(places_[row], demand); }
  // What it needs when its side variables are at their lower bounds.
  Demand least_need(BundleIndex row) const;
  bool may_need(BundleIndex row) const;

  // Once the rows are there, and before any other column.
  void attach(SideSystem side);
  // Takes the numbers of another system and keeps the basis. False if their terms differ.
  bool try_restate(const SideSystem& side);
  void add_constraint(const SideConstraint& constraint);
  std::size_t side_size() const { return side_ ? side_->variables.size() : 0; }
  const SideVariable& side_variable(std::size_t index) const { return side_->variables[index]; }
  const LinearProgram::Variable& side_state(std::size_t index) const {
    return program_.variables()[first_side_ + index];
  }
  void raise_lower(std::size_t variable, std::int64_t lower);
  void reduce_upper(std::size_t variable, std::int64_t upper);
  // From now on, prefers solutions whose side variables have low tie costs, times `scale`. Its
  // value may then lie a little above the optimum, and it has no exact duals.
  void break_ties(double scale);

  // Only without a side system, and while pricing is from a SlotList.
  void add_odd_set(std::span<const BundleIndex> rows);
  const std::vector<OddSet>& odd_sets() const { return odd_sets_; }
  // Before the row that is split off from these is added.
  void pass_on_odd_sets(std::span<const BundleIndex> origins);
  // From now on they ask for nothing.
  void lift_odd_sets();

  std::size_t column_count() const { return columns_.size(); }
  const Column& column(std::size_t index) const { return columns_[index].column; }
  bool is_basic(std::size_t index) const { return variable_of(index).state.basic; }
  bool is_banned(std::size_t index) const { return variable_of(index).upper == 0; }
  bool holds(std::span<const BundleIndex> rows) const { return known_.contains(fingerprint(rows)); }
  // False if it is already there.
  bool add_column(Column column);
  // It stays at zero until it is allowed again.
  void ban_column(std::size_t index) { program_.set_bounds(place_of_column(index), 0, 0); }
  void allow_column(std::size_t index) {
    program_.set_bounds(place_of_column(index), 0, kUnbounded);
  }
  // Whether it is the column of just one row, which that row keeps.
  bool is_own(std::size_t index) const { return columns_[index].lasting; }
  double slots(std::size_t index) const { return variable_of(index).state.value; }
  // Every pivot pays for every column, so those furthest from the basis go.
  std::vector<Column> drop_idle_columns();

  // In floating point, like what follows.
  Outcome solve(Budget& budget);
  double value() const { return value_; }
  double dual(BundleIndex row) const { return program_.rows()[places_[row]].state.dual; }
  // With a slot weighing `unit`.
  Duals rough_duals(Weight unit) const;
  // With `repeats` times each number rounded down.
  Cover rough_cover(std::int64_t repeats) const;

  // Both follow solve(), and are absent on a stop.
  std::optional<Cover> exact_cover(const Stop& stop);
  // Under them no column that is here weighs more than 1.
  std::optional<Duals> exact_duals(const Stop& stop);
  // No frame has fewer slots, if the weights are a certificate. The side duals may be any
  // (Neumaier and Shcherbina, 2004). It is 0 where slots have no cost of their own.
  mpq_class bound_of(const Duals& duals) const;
  // What the slots of any frame weigh together, at least, over the same denominator.
  mpz_class total_weight(const Duals& duals) const;
  // After a solve that found no solution: duals under which a slot weighs nothing, and a frame
  // something (Farkas, 1902). Absent on a stop.
  std::optional<Duals> contradiction(const Stop& stop) const;

 private:
  struct Held {
    Column column;
    bool lasting = false;
  };

  std::size_t place_of_column(std::size_t index) const {
    return index < first_side_ ? index : index + side_size();
  }
  const LinearProgram::Variable& variable_of(std::size_t index) const {
    return program_.variables()[place_of_column(index)];
  }
  bool slots_cost_nothing() const { return side_ && side_->slot_constraint; }
  Cover cover_of(const RationalVector& solution) const;
  Duals least_weights(RationalVector by_place) const;

  LinearProgram program_;
  IndexedVector<BundleIndex, std::uint32_t> places_;  // among the program's rows
  std::vector<std::uint32_t> constraint_places_;
  std::shared_ptr<const SideSystem> side_;
  std::size_t first_side_ = 0;  // among the program's variables
  std::shared_ptr<const std::vector<std::vector<std::uint32_t>>> side_of_row_;
  std::vector<OddSet> odd_sets_;  // in the place of side constraints
  std::vector<Held> columns_;
  std::unordered_set<std::uint64_t> known_;
  double value_ = 0;
  double value_at_drop_ = 0;
  double patience_ = 1;  // a factor on the idle columns that are kept
};

}  // namespace sinr

#include "solve/lp/relaxation.hpp"

#include <algorithm>

#include "enum/base/invariant.hpp"
#include "solve/base/tuning.hpp"

namespace sinr {
namespace {

// The weight that stands for a dual of 1.
constexpr Weight kUnit = 1'000'000'000'000;
// A column must beat 1 by more than GLPK's tolerance, or it might never enter the basis.
constexpr Weight kImproving = kUnit + kUnit / 10'000'000;

PricingRequest request_to_improve(const Certificate& weights, std::size_t wanted) {
  const auto threshold = static_cast<Weight>(weights.denominator.get_d() / kUnit * kImproving);
  PricingRequest request{.weights = {}, .threshold = threshold, .wanted = wanted};
  for (const mpz_class& weight : weights.numerators) request.weights.push_back(weight.get_si());
  return request;
}

}  // namespace

Relaxation::Relaxation(Context& context, std::optional<unsigned> channels)
    : context_(&context),
      channels_(channels.value_or(context.services.loads().channels())),
      table_(std::make_shared<const BundleTable>(context.services, bundles_, channels_)),
      master_(context.statistics),
      pricers_(context, Pricers::Order::searching) {}

void Relaxation::park() {
  master_.park();
  table_.reset();
}

void Relaxation::resume(Context& context) {
  context_ = &context;
  master_.count_in(context.statistics);
  pricers_.work_in(context);
  if (!table_) table_ = std::make_shared<const BundleTable>(context.services, bundles_, channels_);
}

void Relaxation::add_bundles(std::span<const Bundle> bundles) {
  if (list_) forget_list();
  append(bundles);
}

void Relaxation::price_from(SlotList list) {
  const bool first = !list_;
  list_ = std::make_shared<const SlotList>(std::move(list));
  pricers_.pool() = {};
  if (first) ban_what_is_not_listed();
}

// A row with no demand would count in the odd sets for nothing.
void Relaxation::ban_what_is_not_listed() {
  for (std::size_t index = 0; index < master_.column_count(); ++index) {
    if (!is_admissible(master_.column(index).rows, *table_, master_)) master_.ban_column(index);
  }
}

void Relaxation::forget_list() {
  list_.reset();
  master_.lift_odd_sets();
  for (std::size_t index = 0; index < master_.column_count(); ++index) {
    if (table_->keeps_apart(master_.column(index).rows)) master_.allow_column(index);
  }
}

void Relaxation::append(std::span<const Bundle> bundles) {
  BundleIndex row = bundles_.size();
  bundles_.insert(bundles_.end(), bundles.begin(), bundles.end());
  table_ = std::make_shared<const BundleTable>(context_->services, bundles_, channels_);
  for (; row < bundles_.size(); ++row) {
    Slot alone(table_->parts());
    ensure(table_->try_add(alone, row), "a bundle fits an empty slot");
    master_.add_row(bundles_[row].demand, table_->column_in(alone));
  }
}

void Relaxation::restate(std::vector<Bundle> bundles, const Variants& variants) {
  std::ranges::copy(std::span(bundles).first(bundles_.size()), bundles_.begin());
  append(std::span(bundles).subspan(bundles_.size()));
  for (std::size_t index = master_.column_count(); index-- > 0;) {
    if (master_.is_banned(index)) continue;
    if (!table_->keeps_apart(master_.column(index).rows)) master_.ban_column(index);
    for (Bundles& rows : variants(master_.column(index).rows)) {
      master_.add_column({std::move(rows), master_.column(index).placed});
    }
  }
  if (list_) {
    list_ = std::make_shared<const SlotList>(list_->restated(*table_, master_, variants));
    ban_what_is_not_listed();
  }
  ColumnPool& pool = pricers_.pool();
  for (std::size_t index = pool.size(); index-- > 0;) {
    for (Bundles& rows : variants(pool.rows(index)))
      pool.add({std::move(rows), pool[index].placed});
  }
}

bool Relaxation::add_matching(const Matching& matching) {
  return master_.add_column(pricers_.grown(*table_, master_, table_->column_of(matching)));
}

std::shared_ptr<ChannelParts> Relaxation::as_parts() const {
  auto parts = std::make_shared<ChannelParts>(*context_, table_);
  for (std::size_t index = 0; index < master_.column_count(); ++index)
    parts->add(master_.column(index));
  for (std::size_t index = 0; index < pricers_.pool().size(); ++index)
    parts->add(pricers_.pool()[index]);
  return parts;
}

std::size_t Relaxation::columns_a_round() const {
  return kTuning.fewest_wanted + bundles_.size() / (pricers_.order() == Pricers::Order::from_store
                                                        ? kTuning.rows_per_stored
                                                        : kTuning.rows_per_wanted);
}

Priced Relaxation::improve(const Duals& duals, Budget& budget) {
  if (!list_) {
    return pricers_.improve(*table_, master_, request_to_improve(duals.weights, columns_a_round()),
                            budget);
  }
  budget.charge(kTuning.units_per_listed_slot * static_cast<double>(list_->size()));
  return list_->price(master_, request_to_improve(with_odd_sets(duals), columns_a_round()));
}

Convergence Relaxation::converge(double floor, const std::optional<mpq_class>& ceiling,
                                 Budget& budget) {
  Convergence outcome;
  while (true) {
    const Master::Outcome solved = master_.solve(budget);
    outcome.infeasible = solved == Master::Outcome::infeasible;
    if (solved != Master::Outcome::optimal) break;
    outcome.settled = master_.value() <= floor * (1 + 1e-11);
    if (outcome.settled || budget.exhausted()) break;
    for (const Column& column : master_.drop_idle_columns()) {
      if (!list_) pricers_.pool().add(column);
    }
    Duals duals = master_.rough_duals(kUnit);
    Priced priced = improve(duals, budget);
    if (priced.certificate) {
      duals.weights = std::move(*priced.certificate);
      const mpq_class bound = master_.bound_of(duals);
      if (bound > outcome.bound) outcome.of_bound = duals;
      if (bound > outcome.bound || master_.side_size() > 0) {
        outcome.bound = std::max(bound, outcome.bound);
        outcome.proven = {std::move(duals), priced.by_store};
      }
    }
    if (ceiling && outcome.bound > *ceiling) break;
    if (priced.added > 0) continue;
    outcome.settled = true;
    outcome.optimal = priced.certificate.has_value();
    break;
  }
  return outcome;
}

std::optional<ProvenDuals> Relaxation::prove(const Stop& stop) {
  const double value = master_.value();
  while (std::optional<Duals> duals = master_.exact_duals(stop)) {
    const PricingRequest request =
        request_to_refute(list_ ? with_odd_sets(*duals) : duals->weights, bundles_.size());
    const Priced priced =
        list_ ? list_->price(master_, request) : pricers_.refute(*table_, master_, request, stop);
    if (priced.none_heavy) return ProvenDuals{std::move(*duals), priced.by_store};
    ensure(priced.added > 0 || stop.requested(), "a column that refutes the exact duals is new");
    Budget unlimited(stop);
    if (master_.solve(unlimited) != Master::Outcome::optimal) break;
    if (master_.value() < value * (1 - 1e-9)) break;
  }
  return std::nullopt;
}

Frame Relaxation::frame_of(const Cover& cover) const {
  Frame frame{.schedule = {}, .repeats = cover.repeats};
  std::size_t holder = 0;
  for (const auto& [rows, slots] : cover.schedule) {
    // Entries mostly come in the order of the columns, so the search goes on from the last.
    for (std::size_t left = master_.column_count(); left > 0 && !context_->services.simple();
         --left) {
      if (std::ranges::includes(master_.column(holder).rows, rows)) break;
      holder = (holder + 1) % master_.column_count();
    }
    frame.append(table_->matching_of(rows, master_.column(holder)), slots);
  }
  return frame;
}

}  // namespace sinr

#include "solve/stages/fractional_stage.hpp"

#include <cmath>

#include "solve/base/tuning.hpp"
#include "solve/needs/realisation.hpp"
#include "solve/stages/checks.hpp"

namespace sinr {

FractionalStage::FractionalStage(SolverMemory& memory, const Requirements& needs,
                                 BoundsListener listener, const Stop& stop)
    : memory_(&memory), needs_(&needs), listener_(std::move(listener)) {
  const bool from_store = memory.context.store_alone || memory.store_pays;
  const std::size_t links = needs.packets().size();
  if (needs.fixed() && (!from_store || !WholeLp::in_reach(needs))) {
    fixed_ = std::make_unique<FixedSearch>(memory.context, needs.packets(), listener_, stop);
    bounds_.emplace(needs.with_fixed_routes(fixed_->frame()), links, listener_);
    if (!memory.loaded.empty()) fixed_->fractional().solve_over(memory.loaded, stop);
    fixed_->fractional().reuse(memory.last_frame, stop);
    memory.context.statistics.columns_reused += memory.last_frame.schedule.size();
  } else {
    Budget unlimited(stop);
    bounds_.emplace(realised(memory.context, needs.allotment({}, 1, 1), {}, 0, 0, unlimited), links,
                    listener_);
  }
  if (memory.context.store_alone) return;
  for (const Certificate& certificate : end_certificates(needs)) offer(certificate);
  if (!memory.resumed) return;
  if (const std::optional<Certificate> proven = proven_anew(memory.claimed_weights, needs, stop)) {
    offer(*proven);
    if (fixed_) fixed_->adopt(*proven);
  }
}

void FractionalStage::offer(const Certificate& by_link) {
  bounds_->offer(LowerBound{needs_->bound_of(by_link), by_link});
}

double FractionalStage::work() const {
  return (fixed_ ? fixed_->fractional().work() : 0) + (whole_ != nullptr ? whole_->work() : 0);
}

// A direct search settles most networks long before a store is even decoded, so it goes first, for
// a part of what the store is forecast to take. Dear passes are left to the pricers, which ask for
// one only in place of a dearer search.
bool FractionalStage::store_pays(double work, bool lp_is_extra) const {
  const Context& context = memory_->context;
  if (context.store == nullptr || !WholeLp::in_reach(*needs_)) return false;
  if (context.store_alone || memory_->store_pays) return true;
  const double lp = kTuning.lp_units_per_row_cubed * std::pow(context.services.size(), 3);
  const double decoding = context.store->pass_cost() * 1e6;
  const double passes = kTuning.passes_in_a_solve * context.store->steady_pass_cost() * 1e6;
  memory_->store_pays =
      passes <= std::max(lp, work / 10) &&
      work >= (lp_is_extra ? kTuning.direct_trial_share * (decoding + lp) : decoding);
  return memory_->store_pays;
}

void FractionalStage::run(unsigned threads, const Stop& stop) {
  if (fixed_ && whole_ == nullptr) {
    const bool channels = needs_->services().loads().channels() > 1 && WholeLp::in_reach(*needs_);
    fixed_->fractional().run(threads, stop,
                             [&](double work) { return channels || store_pays(work, true); });
    collect();
    if (bounds_->met() || stop.requested()) return;
  }
  if (!WholeLp::in_reach(*needs_)) return;
  if (whole_ == nullptr) start_whole_lp(stop);
  whole_->solve(*bounds_, stop, [&](double work) { return store_pays(work, false); });
}

void FractionalStage::start_whole_lp(const Stop& stop) {
  Context& context = memory_->context;
  whole_ = needs_->routed() ? &memory_->of_routes : &memory_->of_demands;
  whole_->restate(*needs_);
  whole_->load_columns(memory_->loaded);
  if (memory_->resumed) {
    context.statistics.columns_reused += whole_->add_columns(memory_->last_frame);
    if (store_pays(0, false)) whole_->warm_up(memory_->claimed_weights, stop);
  }
  if (fixed_ || !store_pays(0, false)) {
    context.statistics.columns_from_search += whole_->add_columns(bounds_->frame());
  }
}

FixedSearch& FractionalStage::fixed_search(const Stop& stop) {
  if (!fixed_) {
    const auto unheard = [](const mpq_class&, const mpq_class&) {};
    fixed_ = std::make_unique<FixedSearch>(memory_->context, needs_->packets(), unheard, stop);
  }
  if (whole_ != nullptr) {
    fixed_->adopt(bounds_->whole_frame(), stop);
    fixed_->adopt(bounds_->frame(), stop);
    fixed_->adopt(bounds_->lower().certificate);
  }
  return *fixed_;
}

void FractionalStage::collect() {
  if (!fixed_) return;
  bounds_->offer(needs_->with_fixed_routes(fixed_->whole_frame()));
  bounds_->offer(needs_->with_fixed_routes(fixed_->short_frame()));
  bounds_->offer(needs_->with_fixed_routes(fixed_->frame()));
  if (!memory_->context.store_alone || whole_ == nullptr) offer(fixed_->certificate());
}

}  // namespace sinr

#include "solve/search/fractional_search.hpp"

#include <algorithm>

#include "enum/base/threads.hpp"
#include "solve/frames/first_fit.hpp"
#include "solve/frames/frame_algebra.hpp"
#include "solve/search/clique.hpp"

namespace sinr {
namespace {

constexpr double kFirstTurnUnits = 20'000;
// The repeats of a frame that is rounded from an LP solve that was cut short.
constexpr std::int64_t kRoundedRepeats = 5040;

}  // namespace

FractionalSearch::FractionalSearch(const Instance& instance, BoundsListener listener,
                                   const Stop& stop)
    : instance_(&instance),
      listener_(std::move(listener)),
      whole_frame_(complete_frame(instance, {}, stop).frame),
      frame_(whole_frame_),
      refinement_(instance, frame_),
      hardest_first_(instance.links()),
      clique_(heavy_clique(instance, stop)),
      certificate_{std::vector<mpz_class>(instance.loads().size())},
      core_(instance) {
  Certificate of_clique = certificate_;
  for (const LinkIndex link : clique_) of_clique.numerators[link] = 1;
  offer(of_clique);
}

void FractionalSearch::offer(const Frame& frame) {
  Frame reduced = in_lowest_terms(frame);
  if (reduced.repeats == 1 && reduced.slots < whole_frame_.slots) whole_frame_ = reduced;
  const int order = cmp(reduced.value(), frame_.value());
  if (order > 0 || (order == 0 && reduced.repeats >= frame_.repeats)) return;
  frame_ = std::move(reduced);
  if (order < 0) listener_(lower_bound_, frame_.value());
}

void FractionalSearch::offer(const Certificate& certificate) {
  const mpq_class bound = bound_of(certificate, instance_->demands());
  if (bound <= lower_bound_) return;
  certificate_ = certificate;
  lower_bound_ = bound;
  listener_(lower_bound_, frame_.value());
}

Core& FractionalSearch::core() {
  if (core_.links().empty()) {
    core_.add_links(clique_, clique_.size());
    core_.add_links(hardest_first_, 2 * core_.usual_growth());
    core_.add_columns(frame_);
  }
  return core_;
}

void FractionalSearch::solve_over(const std::vector<Matching>& columns, const Stop& stop) {
  if (instance_->links().empty()) return;
  core_.add_links(instance_->links(), instance_->links().size());
  Relaxation& relaxation = core_.relaxation();
  for (const Matching& column : columns) {
    if (stop.requested()) return;
    relaxation.load_column(core_.rows_of(column));
  }
  Budget one_solve(stop, 0);
  relaxation.converge(0, 0, one_solve);
  if (const std::optional<Frame> cover = relaxation.cover(stop)) {
    offer(complete_frame(*instance_, in_links(*cover, relaxation.bundles()), stop).frame);
  }
}

void FractionalSearch::run(ColumnSource* source, unsigned threads, const Stop& stop) {
  if (optimal()) return;
  Budget first(stop, 10 * kFirstTurnUnits);
  refinement_.glance(lower_bound_, first);
  offer(refinement_.best());
  hardest_first_ = refinement_.hardest_first();
  // On a large network neither side may ever finish, so they take ever longer turns.
  for (double units = kFirstTurnUnits; !optimal() && !stop.requested(); units *= 1.3) {
    take_turn(source, threads, units, stop);
  }
  if (optimal() || !core_holds_most()) return;
  const Relaxation& relaxation = core_.relaxation();
  const Frame rounded = relaxation.master().rounded_cover(kRoundedRepeats);
  offer(complete_frame(*instance_, in_links(rounded, relaxation.bundles()), stop).frame);
}

// The two sides see each other's results only afterwards, so threads change nothing but the time.
void FractionalSearch::take_turn(ColumnSource* source, unsigned threads, double units,
                                 const Stop& stop) {
  const mpq_class known_bound = lower_bound_;
  Budget for_lp(stop, units);
  // Once the LP holds most links, it gives the better frames.
  Budget for_frames(stop, units * (core_holds_most() ? 0.15 : 1));
  const auto work_on_lp = [&] {
    while (!optimal() && !for_lp.exhausted()) tighten(source, for_lp);
  };
  if (threads > 1) {
    run_on_threads(2, [&](unsigned thread) {
      thread == 0 ? work_on_lp() : refinement_.run(known_bound, for_frames);
    });
  } else {
    work_on_lp();
    if (!optimal()) refinement_.run(known_bound, for_frames);
  }
  work_ += for_lp.spent();
  if (optimal()) return;
  if (refinement_.best().value() < frame_.value() && !stop.requested()) {
    core_.add_columns(refinement_.best());
  }
  offer(refinement_.best());
  hardest_first_ = refinement_.hardest_first();
}

// Solves the core, and fits the other links into its frame. Some that do not fit join the core.
void FractionalSearch::tighten(ColumnSource* source, Budget& budget) {
  const Stop& stop = budget.stop();
  Relaxation& relaxation = core().relaxation();
  const Convergence outcome =
      relaxation.converge(lower_bound_.get_d(), frame_.value().get_d(), budget);
  if (outcome.certificate) offer(core_.by_link(*outcome.certificate));
  if (!outcome.settled) return;
  const std::optional<Frame> cover = relaxation.cover(stop);
  if (!cover) return;
  const mpq_class value = cover->value();
  if (value > lower_bound_ && (outcome.optimal || value >= frame_.value())) {
    if (const auto certificate = core_.prove(source, stop)) offer(*certificate);
  }
  if (value >= frame_.value()) return;
  const Completion completion =
      complete_frame(*instance_, in_links(*cover, relaxation.bundles()), stop);
  budget.charge(static_cast<double>(instance_->links().size() * cover->schedule.size()) / 30);
  offer(completion.frame);
  if (optimal() || completion.overflow.empty() || stop.requested()) return;
  grow_core(completion.overflow);
  core_.add_columns(completion.frame);
  core_.add_columns(frame_);
}

void FractionalSearch::grow_core(const std::vector<LinkIndex>& overflow) {
  std::vector<bool> overflows(instance_->loads().size());
  for (const LinkIndex link : overflow) overflows[link] = true;
  std::vector<LinkIndex> blamed = hardest_first_;
  std::erase_if(blamed, [&](LinkIndex link) { return !overflows[link]; });
  core_.add_links(blamed, core_.usual_growth());
}

bool FractionalSearch::core_holds_most() const {
  return 4 * core_.links().size() > 3 * instance_->links().size();
}

}  // namespace sinr

#include "solve/search/fractional_search.hpp"

#include <algorithm>
#include <limits>

#include "enum/base/threads.hpp"
#include "solve/frames/first_fit.hpp"
#include "solve/frames/frame_algebra.hpp"
#include "solve/search/clique.hpp"

namespace sinr {
namespace {

// The repeats of a frame that is rounded from an LP solve that was cut short.
constexpr std::int64_t kRoundedRepeats = 5040;

}  // namespace

FractionalSearch::FractionalSearch(const Instance& instance, Core& core, BoundsListener listener,
                                   const Stop& stop)
    : instance_(&instance),
      core_(&core),
      listener_(std::move(listener)),
      whole_frame_(complete_frame(instance, {}, stop).frame),
      frame_(whole_frame_),
      slot_search_(instance.loads(), frame_),
      certificate_{std::vector<mpz_class>(instance.loads().size())} {
  Certificate clique = certificate_;
  for (const LinkIndex link : heavy_clique(instance, stop)) clique.numerators[link] = 1;
  offer(clique);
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

std::vector<LinkIndex> FractionalSearch::by_hardness(std::vector<LinkIndex> links) const {
  std::ranges::stable_sort(links, std::greater(),
                           [&](LinkIndex link) { return slot_search_.weights()[link]; });
  return links;
}

void FractionalSearch::seed_core() {
  if (std::exchange(seeded_, true)) return;
  std::vector<LinkIndex> links;
  for (const LinkIndex link : instance_->links()) {
    if (certificate_.numerators[link] > 0) links.push_back(link);
  }
  const std::size_t most = links.size() * 1.25 + 20;
  for (const LinkIndex link : by_hardness(instance_->links())) links.push_back(link);
  core_->add_links(links, most);
  core_->add_columns(frame_);
}

void FractionalSearch::run(ColumnSource* source, unsigned threads, const Stop& stop) {
  slot_search_.run(rounded_up(lower_bound_), 5 * instance_->links().size(),
                   stop.within(stop.seconds_left() / 3));
  offer(slot_search_.best());
  // On a large network neither side may ever finish, so they take ever longer turns.
  for (double seconds = 2; !optimal() && !stop.requested(); seconds *= 2) {
    seed_core();
    const mpz_class target = rounded_up(lower_bound_);
    const auto most_steps = static_cast<std::size_t>(seconds * 50000);
    const Stop turn = stop.within(seconds);
    while (!optimal() && !turn.requested()) tighten(source, most_steps, turn);
    if (optimal()) break;
    const Frame rounded = core_->relaxation().master().rounded_cover(kRoundedRepeats);
    offer(complete_frame(*instance_, core_->relaxation().in_links(rounded), stop).frame);
    slot_search_.run(target, std::numeric_limits<std::size_t>::max(), stop.within(seconds / 4));
    offer(slot_search_.best());
    (void)threads;
  }
}

// Solves the core, and fits the other links into its frame. Those that do not fit join the core.
void FractionalSearch::tighten(ColumnSource* source, std::size_t most_steps, const Stop& stop) {
  Relaxation& relaxation = core_->relaxation();
  if (const auto certificate = relaxation.converge(lower_bound_.get_d(), most_steps, stop)) {
    offer(core_->by_link(*certificate));
  }
  const std::optional<Frame> cover = relaxation.cover(stop);
  if (!cover) return;
  const Completion completion = complete_frame(*instance_, relaxation.in_links(*cover), stop);
  offer(completion.frame);
  if (optimal()) return;
  if (cover->value() >= frame_.value()) {
    if (const auto certificate = core_->prove(source, stop)) offer(*certificate);
  } else {
    core_->add_links(by_hardness(completion.overflow), 10 + core_->links().size() * 0.15);
    core_->add_columns(completion.frame);
  }
}

}  // namespace sinr

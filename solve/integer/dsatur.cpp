#include "solve/integer/dsatur.hpp"

#include <fmt/format.h>

#include "solve/base/tuning.hpp"
#include "solve/frames/frame_algebra.hpp"
#include "solve/integer/proof_steps.hpp"

namespace sinr {

bool Dsatur::suits(const Instance& instance, const mpz_class& slots) {
  return instance.services().simple() && slots <= kTuning.most_dsatur_slots &&
         slots * instance.wanted().size() <= kTuning.most_dsatur_pairs;
}

Dsatur::Dsatur(const Instance& instance, Demand repeats, std::size_t slots,
               std::span<const ServiceIndex> clique)
    : instance_(&instance),
      repeats_(repeats),
      reduction_(instance, repeats, static_cast<Demand>(slots)),
      slots_(reduction_.slots(), Slot(instance.loads())),
      lacking_(instance.loads().size()),
      choices_(lacking_.size(), reduction_.slots()),
      blame_(lacking_.size(), 1),
      run_length_(kTuning.first_dsatur_run) {
  std::vector<Word> all(words_for(lacking_.size()));
  for (const ServiceIndex link : reduction_.kept()) {
    set_bit(all, link);
    lacking_[link] = instance.demands()[link] * repeats;
  }
  allowed_.assign(slots_.size(), all);
  // Slots are alike, so those of a clique may as well be the first.
  for (const ServiceIndex link : clique) {
    while (lacking_[link] > 0 && lacking_[link] <= choices_[link]) {
      note(link);
      place(link, used_++);
    }
  }
  noted_for_clique_ = noted_.size();
}

void Dsatur::note(ServiceIndex link) {
  constexpr std::size_t kLineLength = 90;
  if (!instance_->context().keeps_proofs) return;
  const fmt::format_int number(link.number());
  noted_ += noted_.size() % kLineLength + number.size() + 1 >= kLineLength ? '\n' : ' ';
  noted_.append(number.data(), number.size());
}

SharedRefutation Dsatur::proof() const {
  if (!instance_->context().keeps_proofs) return nullptr;
  return closed_by(services_step("drop", reduction_.removed(/*with_slots=*/false)) +
                   services_step("alone", reduction_.removed(/*with_slots=*/true)) + "backtrack" +
                   noted_ + '\n');
}

std::optional<Frame> Dsatur::run(Budget& budget, Statistics& statistics) {
  while (!refuted_ && !budget.exhausted()) {
    Budget this_run(budget.stop(), run_length_ *= kTuning.dsatur_run_growth);
    const Verdict verdict = explore(this_run, statistics);
    budget.charge(this_run.spent());
    refuted_ = verdict == Verdict::refuted;
    if (verdict != Verdict::found) continue;
    Frame frame{.schedule = {}, .repeats = repeats_};
    for (const Slot& slot : reduction_.restored(slots_)) frame.append(slot.matching(), 1);
    return tidied(std::move(frame));
  }
  return std::nullopt;
}

// Leaves all as it was, unless it finds a frame.
Dsatur::Verdict Dsatur::explore(Budget& budget, Statistics& statistics) {
  std::vector<Choice> path;
  noted_.resize(noted_for_clique_);
  while (const std::optional<ServiceIndex> link = most_urgent()) {
    note(*link);
    bool placed = false;
    if (choices_[*link] < lacking_[*link]) {
      ++blame_[*link];
    } else {
      placed = place_in_next_slot(path.emplace_back(Choice{*link, used_, bans_.size()}));
      if (!placed) path.pop_back();
    }
    while (!placed) {
      if (path.empty()) return Verdict::refuted;
      Choice& choice = path.back();
      take_back(choice);
      ban(choice.link, choice.slot++);
      placed = place_in_next_slot(choice);
      if (!placed) path.pop_back();
    }
    ++statistics.backtracking_nodes;
    budget.charge(static_cast<double>(reduction_.kept().size()) / 150);
    if (!budget.exhausted()) continue;
    for (; !path.empty(); path.pop_back()) {
      take_back(path.back());
      lift_bans(path.back().bans_at_entry);
    }
    return Verdict::open;
  }
  return Verdict::found;
}

// If there is none, the bans of this level are lifted.
bool Dsatur::place_in_next_slot(Choice& choice) {
  for (; choice.slot <= used_ && choice.slot < slots_.size(); ++choice.slot) {
    if (!has_bit(allowed_[choice.slot], choice.link)) continue;
    choice.bans_before_slot = bans_.size();
    used_ = std::max(used_, choice.slot + 1);
    place(choice.link, choice.slot);
    return true;
  }
  lift_bans(choice.bans_at_entry);
  return false;
}

void Dsatur::take_back(const Choice& choice) {
  slots_[choice.slot].remove(choice.link.number());
  ++lacking_[choice.link];
  used_ = choice.used_at_entry;
  lift_bans(choice.bans_before_slot);
}

std::optional<ServiceIndex> Dsatur::most_urgent() const {
  std::optional<ServiceIndex> urgent;
  double least = 0;
  for (const ServiceIndex link : reduction_.kept()) {
    if (lacking_[link] == 0) continue;
    const Demand spare = choices_[link] - lacking_[link];
    if (spare < 0) return link;
    const double ease = (static_cast<double>(spare) + 0.5) / blame_[link];
    if (urgent && ease >= least) continue;
    urgent = link;
    least = ease;
  }
  return urgent;
}

void Dsatur::place(ServiceIndex link, std::size_t slot) {
  slots_[slot].add(link.number());
  --lacking_[link];
  for_each_bit(allowed_[slot], [&](ServiceIndex other) {
    if (lacking_[other] > 0 && !slots_[slot].fits(other.number())) ban(other, slot);
  });
}

void Dsatur::ban(ServiceIndex link, std::size_t slot) {
  clear_bit(allowed_[slot], link);
  --choices_[link];
  bans_.push_back({link, slot});
}

void Dsatur::lift_bans(std::size_t kept) {
  for (; bans_.size() > kept; bans_.pop_back()) {
    set_bit(allowed_[bans_.back().slot], bans_.back().link);
    ++choices_[bans_.back().link];
  }
}

}  // namespace sinr

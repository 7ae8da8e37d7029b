#include "solve/fractional/clique.hpp"

#include <algorithm>
#include <random>

#include "solve/base/budget.hpp"
#include "solve/base/tuning.hpp"

namespace sinr {
namespace {

class CliqueSearch {
 public:
  explicit CliqueSearch(const Instance& instance)
      : instance_(instance), support_(instance.demands().size()), free_at_(support_.size()) {}

  std::vector<ServiceIndex> run(const Stop& stop) {
    const std::vector<ServiceIndex>& links = instance_.wanted();
    // Each start of a large network sees only its own surroundings, so it takes many more.
    const bool local = instance_.loads().sparse();
    const std::size_t starts = local ? std::min(links.size(), kTuning.most_local_clique_starts)
                                     : std::min(2 + links.size() / 16, kTuning.most_clique_starts);
    Budget budget(stop, local ? kTuning.local_clique_units : std::numeric_limits<double>::max());
    if (!local) pool_ = links;
    for (std::size_t start = 0; start < starts && (start == 0 || !budget.exhausted()); ++start) {
      if (local && !gather_around(links[low_place(links.size())])) continue;
      if (!local && start > 0) bring_in(links[random_() % links.size()]);
      for (const ServiceIndex link : pool_) {
        if (support_[link] == demand_) bring_in(link);
      }
      for (std::size_t move = 0; move < kTuning.clique_moves_a_start; ++move) take_best_move();
      budget.charge(static_cast<double>(std::exchange(looks_, 0)) / 500);
    }
    return best_;
  }

 private:
  static constexpr std::size_t kWhileMember = std::numeric_limits<std::size_t>::max();

  // The links with most conflicts come first, and the product of two draws favours them.
  std::size_t low_place(std::size_t count) {
    const std::size_t first = random_() % count;
    return first * (random_() % count) / count;
  }

  // False if all its conflicts together cannot beat the best clique.
  bool gather_around(ServiceIndex centre) {
    pool_.clear();
    Demand total = 0;
    for_each_bit(instance_.services().conflicts(centre), [&](ServiceIndex link) {
      if (instance_.demands()[link] > 0) pool_.push_back(link);
      total += instance_.demands()[link];
    });
    if (total <= best_demand_) return false;
    std::ranges::shuffle(pool_, random_);
    bring_in(centre);
    return true;
  }

  // What it adds, less the demand of the members that it would evict.
  Demand gain(ServiceIndex link) const {
    return instance_.demands()[link] - (demand_ - support_[link]);
  }

  void take_best_move() {
    ++clock_;
    std::optional<ServiceIndex> best;
    for (const ServiceIndex link : pool_) {
      if (free_at_[link] <= clock_ && (!best || gain(link) > gain(*best))) best = link;
    }
    looks_ += pool_.size();
    if (best) bring_in(*best);
  }

  void bring_in(ServiceIndex link) {
    if (free_at_[link] == kWhileMember) return;
    const std::span<const Word> conflicts = instance_.services().conflicts(link);
    std::erase_if(members_, [&](ServiceIndex member) {
      if (has_bit(conflicts, member)) return false;
      free_at_[member] = clock_ + 5 + random_() % 8;
      account(member, -instance_.demands()[member]);
      return true;
    });
    members_.insert(std::ranges::upper_bound(members_, link), link);
    free_at_[link] = kWhileMember;
    account(link, instance_.demands()[link]);
    if (demand_ > best_demand_) {
      best_demand_ = demand_;
      best_ = members_;
    }
  }

  void account(ServiceIndex link, Demand change) {
    demand_ += change;
    const std::span<const Word> conflicts = instance_.services().conflicts(link);
    looks_ += conflicts.size();
    for_each_bit(conflicts, [&](ServiceIndex other) {
      support_[other] += change;
      ++looks_;
    });
  }

  const Instance& instance_;
  std::vector<ServiceIndex> pool_;     // the links that may come in
  std::vector<ServiceIndex> members_;  // in rising order
  std::vector<Demand> support_;        // by link: the demand of the members that conflict with it
  std::vector<std::size_t> free_at_;
  std::size_t clock_ = 0;
  std::size_t looks_ = 0;
  Demand demand_ = 0;
  Demand best_demand_ = 0;
  std::vector<ServiceIndex> best_;
  std::minstd_rand random_;
};

}  // namespace

std::vector<ServiceIndex> heavy_clique(const Instance& instance, const Stop& stop) {
  if (instance.wanted().empty()) return {};
  return CliqueSearch(instance).run(stop);
}

}  // namespace sinr

// Knuth's estimator, with importance sampling. A probe adds random links until none fits. If it
// reached its first k links with probability p, then 1 / (p k!) is an unbiased estimate of the
// number of matchings of size k. Preferring the links that many matchings hold, as learnt by
// earlier probes, keeps the variance small; the square root of their number did best.

#include "enum/search/estimate.hpp"

#include <algorithm>
#include <cmath>
#include <random>

#include "enum/base/stop.hpp"
#include "enum/kernel/path.hpp"

namespace sinr {
namespace {

constexpr std::size_t kLearningRounds = 3;
constexpr std::size_t kProbesToLearn = 48;
constexpr std::size_t kMostProbes = 40'000;
constexpr std::size_t kSamples = 24;
// Beyond this, squares and sums would overflow a double.
constexpr double kLargestEstimate = 1e140;

struct Probe {
  double matchings = 0;
  Place sample;
  bool cut_short = false;
};

class Prober {
 public:
  Prober(const RankedLinks& links, const Stop& stop)
      : maximal_(links.key.maximal),
        stop_(stop),
        path_(links.loads),
        chance_(links.key.size(), 1),
        holding_(links.key.size()) {}

  Probe probe() {
    Probe found;
    double sets = 1;
    while (!path_.joiners().empty()) {
      // Only a very deep probe takes long enough to need the clock.
      if (sets > kLargestEstimate || (path_.depth() > 80 && stop_.requested())) break;
      for (const Bearer& joiner : path_.joiners()) holding_[joiner.link] += sets;
      sets /= add_random_link();
      sets /= static_cast<double>(path_.depth());
      if (maximal_ && !path_.joiners().empty()) continue;
      found.matchings += sets;
      if (uniform() * found.matchings < sets) found.sample = path_.place();
    }
    found.cut_short = !path_.joiners().empty();
    while (path_.depth() > 0) path_.pop();
    std::sort(found.sample.rbegin(), found.sample.rend());
    return found;
  }

  void learn() {
    for (Rank link = 0; link < chance_.size(); ++link) chance_[link] = std::sqrt(holding_[link]);
  }

 private:
  double uniform() { return static_cast<double>(random_() >> 11) * 0x1p-53; }

  // Returns the probability of the choice.
  double add_random_link() {
    const std::span<const Bearer> joiners = path_.joiners();
    double total = 0;
    for (const Bearer& joiner : joiners) total += chance_[joiner.link];
    double left = uniform() * total;
    std::size_t index = 0;
    while (index + 1 < joiners.size() && left >= chance_[joiners[index].link]) {
      left -= chance_[joiners[index++].link];
    }
    path_.push(index, true);
    return chance_[joiners[index].link] / total;
  }

  bool maximal_;
  Stop stop_;
  Path path_;
  std::mt19937_64 random_;
  std::vector<double> chance_;   // by link
  std::vector<double> holding_;  // by link: in proportion to the matchings that hold it
};

Estimate summarise_probes(const std::vector<Probe>& probes) {
  const auto count = static_cast<double>(probes.size());
  Estimate estimate;
  for (const Probe& probe : probes) estimate.matchings += probe.matchings / count;
  double variance = 0;
  double passed = 0.5;
  for (const Probe& probe : probes) {
    variance += std::pow(probe.matchings - estimate.matchings, 2) / std::max(count - 1, 1.0);
    estimate.at_least = estimate.at_least || probe.cut_short;
    if (probe.matchings == 0) continue;
    passed += probe.matchings / count / estimate.matchings * kSamples;
    estimate.samples.resize(static_cast<std::size_t>(passed), probe.sample);
  }
  estimate.standard_error = probes.size() > 1 ? std::sqrt(variance / count) : estimate.matchings;
  return estimate;
}

}  // namespace

Estimate estimate_matchings(const RankedLinks& links, double seconds) {
  const Stop stop = Stop().within(seconds);
  Prober prober(links, stop);
  std::vector<Probe> probes = {prober.probe()};
  // Each round replaces the one before, which knew less, unless time cut it shorter.
  const auto probe_up_to = [&](std::size_t most) {
    std::vector<Probe> round;
    while (round.size() < most && !stop.requested()) {
      round.push_back(prober.probe());
    }
    if (!round.empty() && round.back().cut_short) round.pop_back();
    if (round.size() >= probes.size()) probes = std::move(round);
  };
  for (std::size_t round = 0; round < kLearningRounds; ++round) {
    probe_up_to(kProbesToLearn);
    prober.learn();
  }
  probe_up_to(kMostProbes);
  return summarise_probes(probes);
}

}  // namespace sinr

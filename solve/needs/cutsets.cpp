#include "solve/needs/cutsets.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "solve/base/tuning.hpp"

namespace sinr {
namespace {

// "The slots carry `need` packets", rounded by a divisor.
struct Rounding {
  Demand need;
  Demand divisor;

  Demand remainder() const { return (need - 1) % divisor + 1; }
  Demand least() const { return remainder() * ((need + divisor - 1) / divisor); }
  Demand factor(Demand packets) const {
    packets = std::min(packets, need);
    return packets / divisor * remainder() + std::min(packets % divisor, remainder());
  }
};

struct Violation {
  double slots = 0;
  Rounding rounding = {1, 1};
};

class CutFinder {
 public:
  CutFinder(const Requirements& needs, Demand repeats, const Master& master)
      : needs_(needs), services_(needs.services()), repeats_(repeats), master_(master) {
    std::set<Demand> rates;
    for (ServiceIndex service = 0; service < services_.size(); ++service) {
      rates.insert(services_.packets(service));
      if (slots(service) > 1e-9) used_.push_back(service);
      nodes_ = std::max<std::size_t>(nodes_, std::ranges::max(services_.ends(service)) + 1);
    }
    divisors_.assign(rates.begin(), rates.end());
  }

  std::vector<SideConstraint> run() {
    for (LinkIndex link = 0; link < needs_.packets().size(); ++link) {
      const std::vector<ServiceIndex>& rates = services_.of_link(link);
      keep(violation(rates, needs_.packets()[link] * repeats_), rates, "link",
           fmt::format(" {}", link.number()));
      for (std::size_t index = 0; index < needs_.commodities().size(); ++index) clip(index, link);
    }
    for (NodeIndex seed = 0; seed < nodes_ && needs_.routed(); ++seed) {
      for (const int half : {0, 1}) grow_side(seed, half);
    }
    std::ranges::stable_sort(found_, std::greater(), &std::pair<double, SideConstraint>::first);
    std::vector<SideConstraint> cuts;
    for (auto& [violated, cut] : found_) {
      const auto is_same = [&, &terms = cut.terms](const SideConstraint& one) {
        return one.terms == terms;
      };
      if (cuts.size() == kTuning.cuts_in_a_round + needs_.packets().size() / 4) break;
      if (std::ranges::none_of(cuts, is_same)) cuts.push_back(std::move(cut));
    }
    return cuts;
  }

 private:
  double slots(ServiceIndex service) const {
    return master_.side_state(needs_.slots_variable(service)).state.value;
  }

  Violation violation(std::span<const ServiceIndex> crossing, Demand need) const {
    Violation worst{-1e9};
    for (const Demand divisor : divisors_) {
      if (need == 0) break;
      const Rounding rounding{need, divisor};
      auto lacking = static_cast<double>(rounding.least());
      for (const ServiceIndex service : crossing) {
        lacking -=
            static_cast<double>(rounding.factor(services_.packets(service))) * slots(service);
      }
      lacking /= static_cast<double>(rounding.remainder());
      if (lacking > worst.slots) worst = {lacking, rounding};
    }
    return worst;
  }

  void keep(const Violation& violated, std::span<const ServiceIndex> crossing,
            std::string_view kind, std::string_view subject) {
    if (violated.slots < kTuning.least_violation) return;
    SideConstraint cut{{},
                       violated.rounding.least(),
                       fmt::format("{} {}{}", kind, violated.rounding.divisor, subject)};
    for (const ServiceIndex service : crossing) {
      cut.terms.emplace_back(needs_.slots_variable(service),
                             violated.rounding.factor(services_.packets(service)));
    }
    found_.emplace_back(violated.slots, std::move(cut));
  }

  // No slot carries more of a commodity than there is.
  void clip(std::size_t commodity, LinkIndex link) {
    const std::size_t flow = needs_.flow_variable(commodity, link);
    const Demand total = master_.side_variable(flow).most;
    if (total == 0 || total >= divisors_.back()) return;
    SideConstraint cut{{Term(flow, -1)}, 0, fmt::format("clip {} {}", commodity, link.number())};
    double lacking = master_.side_state(flow).state.value;
    for (const ServiceIndex service : services_.of_link(link)) {
      cut.terms.emplace_back(needs_.slots_variable(service),
                             std::min(services_.packets(service), total));
      lacking -= static_cast<double>(cut.terms.back().factor) * slots(service);
    }
    lacking /= static_cast<double>(total);
    if (lacking >= kTuning.least_violation) found_.emplace_back(lacking, std::move(cut));
  }

  // The packets that must leave the side (half 0), or enter it (half 1).
  Demand need_of(const std::vector<bool>& side, int half) const {
    const Traffic& traffic = *needs_.traffic();
    const auto lies = [&](const std::optional<NodeIndex>& end, bool inside) {
      const auto there = [&](NodeIndex node) { return (node < nodes_ && side[node]) == inside; };
      return end ? there(*end) : std::ranges::all_of(traffic.sinks, there);
    };
    Demand need = 0;
    for (const Flow& flow : traffic.flows) {
      if (lies(flow.from, half == 0) && lies(flow.to, half == 1)) need += flow.demand * repeats_;
    }
    return need;
  }

  bool crosses(ServiceIndex service, const std::vector<bool>& side, int half) const {
    const std::array<NodeIndex, 2> ends = services_.ends(service);
    return side[ends[half]] && !side[ends[1 - half]];
  }

  Violation violation_of(const std::vector<bool>& side, int half) const {
    std::vector<ServiceIndex> crossing;
    std::ranges::copy_if(used_, std::back_inserter(crossing),
                         [&](ServiceIndex service) { return crosses(service, side, half); });
    return violation(crossing, need_of(side, half));
  }

  // Takes in, one at a time, the neighbour that leaves the cut most violated.
  void grow_side(NodeIndex seed, int half) {
    std::vector<bool> side(nodes_);
    std::string members;
    std::optional<NodeIndex> next = seed;
    for (std::size_t size = 0; next && size < kTuning.largest_cut_side; ++size) {
      side[*next] = true;
      members += fmt::format(" {}", *next);
      if (!seen_[half].insert(side).second || need_of(side, half) == 0) return;
      if (const Violation violated = violation_of(side, half); violated.slots > 0) {
        std::vector<ServiceIndex> crossing;
        for (ServiceIndex service = 0; service < services_.size(); ++service) {
          if (crosses(service, side, half)) crossing.push_back(service);
        }
        keep(violated, crossing, half == 0 ? "leaving" : "entering", members);
      }
      next = best_neighbour(side, half);
    }
  }

  std::optional<NodeIndex> best_neighbour(std::vector<bool>& side, int half) const {
    std::set<NodeIndex> neighbours;
    for (const ServiceIndex service : used_) {
      const auto [from, to] = services_.ends(service);
      if (side[from] != side[to]) neighbours.insert(side[from] ? to : from);
    }
    std::optional<NodeIndex> best;
    double most = -1e9;
    for (const NodeIndex node : neighbours) {
      side[node] = true;
      if (const double violated = violation_of(side, half).slots; violated > most) {
        best = node;
        most = violated;
      }
      side[node] = false;
    }
    return best;
  }

  const Requirements& needs_;
  const Services& services_;
  Demand repeats_;
  const Master& master_;
  std::size_t nodes_ = 0;
  std::vector<Demand> divisors_;
  std::vector<ServiceIndex> used_;
  std::array<std::set<std::vector<bool>>, 2> seen_;
  std::vector<std::pair<double, SideConstraint>> found_;
};

}  // namespace

std::vector<SideConstraint> violated_cuts(const Requirements& needs, Demand repeats,
                                          const Master& master) {
  if (needs.services().one_rate() || master.value() > kTuning.largest_rough_value) return {};
  return CutFinder(needs, repeats, master).run();
}

}  // namespace sinr

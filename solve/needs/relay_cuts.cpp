#include "solve/needs/relay_cuts.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "enum/base/invariant.hpp"
#include "solve/base/tuning.hpp"

namespace sinr {

std::vector<SideConstraint> violated_relay_cuts(const Requirements& needs, Demand repeats,
                                                Demand slots, const Master& master) {
  ensure(needs.routed() && needs.services().one_rate(), "each relayed packet takes two slots");
  const Adjacency links(needs.graph(), *needs.traffic());
  std::vector<SideConstraint> cuts;
  for (NodeIndex node = 0; node < links.nodes(); ++node) {
    SideConstraint cut{{}, 0, fmt::format("relay {}", node)};
    Demand spare = slots;
    double relayed = 0;
    for (std::size_t index = 0; index < needs.commodities().size(); ++index) {
      const Commodity& commodity = needs.commodities()[index];
      if (std::ranges::count(commodity.roots, node) > 0) continue;
      for (std::size_t i = 0; i < commodity.flows.size(); ++i) {
        if (commodity.leaves[i] == node)
          spare -= needs.traffic()->flows[commodity.flows[i]].demand * repeats;
      }
      for (const LinkIndex link : links.beyond(node, commodity.inbound)) {
        cut.terms.emplace_back(needs.flow_variable(index, link), -1);
        relayed += master.side_state(cut.terms.back().index).state.value;
      }
    }
    cut.least = -(spare / 2);
    if (spare > 0 && relayed + static_cast<double>(cut.least) >= kTuning.least_violation)
      cuts.push_back(std::move(cut));
  }
  return cuts;
}

}  // namespace sinr

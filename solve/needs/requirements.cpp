#include "solve/needs/requirements.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>

#include "enum/base/error.hpp"

namespace sinr {

Requirements::Requirements(const Services& services, std::span<const Demand> demands)
    : services_(&services), packets_(demands.begin(), demands.end()) {}

Requirements::Requirements(const Services& services, const Traffic& traffic)
    : services_(&services),
      traffic_(traffic),
      packets_(services.loads().link_count()),
      graph_(graph_of(services.loads())) {
  std::vector<std::optional<LinkPath>> paths = fewest_hop_paths(graph_, traffic);
  for (std::size_t flow = 0; flow < paths.size(); ++flow) {
    if (!paths[flow] && traffic.flows[flow].demand > 0)
      throw InputError("flow {} has no path", flow);
    fewest_hops_.push_back(std::move(paths[flow]).value_or(LinkPath()));
    if (traffic.routing == Routing::best) continue;
    for (const LinkIndex link : fewest_hops_.back()) packets_[link] += traffic.flows[flow].demand;
  }
  if (traffic.routing == Routing::best) commodities_ = commodities_of(traffic);
}

Demand Requirements::most_packets() const {
  Demand most = 0;
  for (const Demand packets : packets_) most = std::max(most, packets);
  if (!routed()) return most;
  for (const Flow& flow : traffic_->flows) most += flow.demand;
  return most;
}

std::optional<std::vector<Demand>> Requirements::forced_slots(Demand repeats) const {
  if (routed()) return std::nullopt;
  std::vector<Demand> slots(services_->size());
  for (LinkIndex link = 0; link < packets_.size(); ++link) {
    const std::vector<ServiceIndex>& rates = services_->of_link(link);
    const Demand need = packets_[link] * repeats;
    const Demand slowest = services_->packets(rates.front());
    // The slowest rate fits wherever another does.
    if (rates.size() > 1 && need > slowest) return std::nullopt;
    slots[rates.front()] = (need + slowest - 1) / slowest;
  }
  return slots;
}

SideSystem Requirements::side_system(Demand repeats) const {
  SideSystem side;
  if (routed()) add_flows(side, repeats);
  if (!services_->one_rate()) add_rates(side, repeats);
  return side;
}

// Every node has a constraint and every link a variable, so that other sinks and failures change
// only the numbers, and the LP keeps its basis.
void Requirements::add_flows(SideSystem& side, Demand repeats) const {
  const Adjacency links(graph_, *traffic_);
  for (std::size_t group = 0; group < commodities_.size(); ++group) {
    const Commodity& commodity = commodities_[group];
    std::vector<SideConstraint> at_node(links.nodes());
    for (std::size_t node = 0; node < at_node.size(); ++node) {
      at_node[node].fact = fmt::format("balance {} {}", group, node);
    }
    Demand total = 0;
    for (std::size_t i = 0; i < commodity.flows.size(); ++i) {
      const Demand packets = traffic_->flows[commodity.flows[i]].demand * repeats;
      at_node[commodity.leaves[i]].least += packets;
      total += packets;
    }
    for (const NodeIndex root : commodity.roots) at_node[root].least = -total - 1;
    for (LinkIndex link = 0; link < packets_.size(); ++link) {
      SideConstraint& far = at_node[links.far_end(link, commodity.inbound)];
      far.terms.emplace_back(side.variables.size(), 1);
      at_node[links.near_end(link, commodity.inbound)].terms.emplace_back(side.variables.size(),
                                                                          -1);
      const bool allowed = far.least >= 0 && !std::ranges::binary_search(traffic_->without, link);
      SideVariable variable{.most = total, .allowed = allowed && total > 0, .tie_cost = 1};
      if (services_->one_rate()) variable.row = link.number();
      side.variables.push_back(variable);
    }
    std::ranges::move(at_node, std::back_inserter(side.constraints));
  }
}

void Requirements::add_rates(SideSystem& side, Demand repeats) const {
  const Demand routed_packets = most_packets() * repeats;
  for (LinkIndex link = 0; link < packets_.size(); ++link) {
    SideConstraint carried{{}, packets_[link] * repeats, fmt::format("carry {}", link.number())};
    bool used = carried.least > 0;
    for (std::size_t commodity = 0; commodity < commodities_.size(); ++commodity) {
      carried.terms.emplace_back(flow_variable(commodity, link), -1);
      used |= side.variables[flow_variable(commodity, link)].allowed;
    }
    for (const ServiceIndex service : services_->of_link(link)) {
      const Demand packets = services_->packets(service);
      const Demand most = ((routed() ? routed_packets : carried.least) + packets - 1) / packets;
      carried.terms.emplace_back(side.variables.size(), packets);
      side.variables.push_back({.row = service.number(), .most = most, .allowed = used});
    }
    side.constraints.push_back(std::move(carried));
  }
}

Certificate Requirements::by_link(const Certificate& by_service) const {
  if (services_->one_rate()) return by_service;
  mpz_class scale = 1;
  for (ServiceIndex service = 0; service < services_->size(); ++service) {
    scale = lcm(scale, services_->packets(service));
  }
  Certificate weights{{}, by_service.denominator * scale};
  for (LinkIndex link = 0; link < packets_.size(); ++link) {
    mpz_class& least = weights.numerators.emplace_back(weights.denominator);
    for (const ServiceIndex service : services_->of_link(link)) {
      least = std::min<mpz_class>(
          least, by_service.numerators[service] * scale / services_->packets(service));
    }
  }
  return weights;
}

Certificate Requirements::by_service(const Certificate& by_link) const {
  Certificate weights{{}, by_link.denominator};
  for (ServiceIndex service = 0; service < services_->size(); ++service) {
    weights.numerators.emplace_back(by_link.numerators[services_->link_of(service)] *
                                    services_->packets(service));
  }
  return weights;
}

mpq_class Requirements::bound_of(const Certificate& by_link) const {
  if (!routed()) return sinr::bound_of(by_link, packets_);
  const std::vector<mpq_class> weights(by_link.numerators.begin(), by_link.numerators.end());
  return lightest_routing(graph_, *traffic_, weights) / by_link.denominator;
}

}  // namespace sinr

#include "lib/verify/route_check.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "lib/text/exact_text.hpp"

namespace sinr {

RouteCheck::RouteCheck(const Network& network, const Traffic& traffic)
    : network_(network),
      traffic_(traffic),
      left_out_(network.links().size()),
      links_at_(network.nodes().size()) {
  for (const LinkIndex link : traffic.without) left_out_[link] = true;
  for (LinkIndex link = 0; link < left_out_.size(); ++link) {
    if (left_out_[link]) continue;
    links_at_[network.links()[link].from].push_back(link);
    links_at_[network.links()[link].to].push_back(link);
  }
  if (traffic.routing != Routing::shortest) return;
  fewest_hops_ = lightest_paths(std::vector<mpq_class>(left_out_.size(), 1));
  fixed_paths_.resize(traffic.flows.size());
}

std::vector<mpz_class> RouteCheck::check(const Frame& frame, const OnFault& on_fault) {
  std::vector<mpz_class> routed(network_.links().size());
  std::vector<mpz_class> carried(traffic_.flows.size());
  for (std::size_t index = 0; index < frame.routes.size(); ++index) {
    const Route& route = frame.routes[index];
    std::optional<std::string> cause = path_fault(route);
    if (!cause && traffic_.routing == Routing::shortest) cause = fewest_hop_fault(route);
    if (cause) {
      on_fault(
          fmt::format(".routes[{}]", index),
          fmt::format("this path of {} {}", flow_text(network_, traffic_, route.flow), *cause));
    }
    carried[route.flow] += route.packets;
    for (const LinkIndex link : route.links) routed[link] += route.packets;
  }
  for (std::size_t index = 0; index < carried.size(); ++index) {
    const Flow& flow = traffic_.flows[index];
    const mpz_class needed = frame.repeats * flow.demand;
    const bool is_there =
        (flow.from && is_end(flow.to, *flow.from)) || (flow.to && is_end(flow.from, *flow.to));
    if (carried[index] == needed || (is_there && carried[index] == 0)) continue;
    on_fault(".routes", fmt::format("they carry {} of {}, which needs exactly {}",
                                    counted(carried[index], "packet"),
                                    flow_text(network_, traffic_, index), needed.get_str()));
  }
  return routed;
}

std::vector<mpz_class> RouteCheck::packets_on_fixed_paths() const {
  std::vector<mpz_class> packets(network_.links().size());
  for (std::size_t flow = 0; flow < fixed_paths_.size(); ++flow) {
    for (const LinkIndex link : fixed_paths_[flow].value_or(std::vector<LinkIndex>())) {
      packets[link] += traffic_.flows[flow].demand;
    }
  }
  return packets;
}

mpq_class RouteCheck::lightest_routing(std::span<const mpq_class> weights) const {
  mpq_class total = 0;
  if (traffic_.routing == Routing::shortest) {
    const std::vector<mpz_class> packets = packets_on_fixed_paths();
    for (LinkIndex link = 0; link < packets.size(); ++link) total += weights[link] * packets[link];
    return total;
  }
  const std::vector<std::optional<mpq_class>> lightest = lightest_paths(weights);
  for (std::size_t flow = 0; flow < lightest.size(); ++flow) {
    total += lightest[flow].value_or(0) * traffic_.flows[flow].demand;
  }
  return total;
}

// By flow.
std::vector<std::optional<mpq_class>> RouteCheck::lightest_paths(
    std::span<const mpq_class> weights) const {
  std::vector<std::optional<mpq_class>> lightest(traffic_.flows.size());
  for (const FlowGroup& group : flow_groups(traffic_)) {
    const std::vector<std::optional<mpq_class>> distance = distances(group, weights);
    for (const auto& [flow, node] : group.flows) lightest[flow] = distance[node];
  }
  return lightest;
}

// Dijkstra's algorithm, from the group's roots.
std::vector<std::optional<mpq_class>> RouteCheck::distances(
    const FlowGroup& group, std::span<const mpq_class> weights) const {
  std::vector<std::optional<mpq_class>> settled(links_at_.size());
  std::set<std::pair<mpq_class, NodeIndex>> reached;
  for (const NodeIndex root : group.roots) reached.emplace(0, root);
  while (!reached.empty()) {
    const auto [distance, node] = *reached.begin();
    reached.erase(reached.begin());
    if (settled[node]) continue;
    settled[node] = distance;
    for (const LinkIndex link : links_at_[node]) {
      const Link& ends = network_.links()[link];
      const NodeIndex next = group.towards_roots ? ends.from : ends.to;
      if (!settled[next]) reached.emplace(distance + weights[link], next);
    }
  }
  return settled;
}

bool RouteCheck::is_end(std::optional<NodeIndex> end, NodeIndex node) const {
  return end ? *end == node : std::ranges::find(traffic_.sinks, node) != traffic_.sinks.end();
}

std::optional<std::string> RouteCheck::path_fault(const Route& route) const {
  const Flow& flow = traffic_.flows[route.flow];
  if (route.links.empty() && !flow.from && !flow.to) return "has no links";
  const auto id = [&](NodeIndex node) { return network_.nodes()[node].id; };
  NodeIndex at = route.links.empty() ? (flow.from ? *flow.from : *flow.to)
                                     : network_.links()[route.links.front()].from;
  if (!is_end(flow.from, at)) return fmt::format("begins at node \"{}\"", id(at));
  std::set<NodeIndex> visited = {at};
  for (const LinkIndex index : route.links) {
    const Link& link = network_.links()[index];
    if (left_out_[index]) return fmt::format("uses link \"{}\", which is left out", link.id);
    if (link.from != at) {
      return fmt::format(R"(has a gap: it is at node "{}", but link "{}" begins at "{}")", id(at),
                         link.id, id(link.from));
    }
    at = link.to;
    if (!visited.insert(at).second) return fmt::format("has a cycle through node \"{}\"", id(at));
  }
  if (!is_end(flow.to, at)) return fmt::format("ends at node \"{}\"", id(at));
  return std::nullopt;
}

std::optional<std::string> RouteCheck::fewest_hop_fault(const Route& route) {
  const mpq_class fewest = fewest_hops_[route.flow].value_or(0);
  if (fewest != route.links.size()) {
    return fmt::format("has {}, but the routing is by the fewest, which are {}",
                       counted(route.links.size(), "hop"), fewest.get_str());
  }
  std::optional<std::vector<LinkIndex>>& fixed = fixed_paths_[route.flow];
  if (!fixed) fixed = route.links;
  if (*fixed == route.links) return std::nullopt;
  return "differs from an earlier one, but the routing fixes one path for each flow";
}

}  // namespace sinr

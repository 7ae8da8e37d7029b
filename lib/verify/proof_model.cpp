#include "lib/verify/proof_model.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

namespace sinr {
namespace {

mpz_class quotient_up(const mpz_class& dividend, const mpz_class& divisor) {
  mpz_class quotient;
  mpz_cdiv_q(quotient.get_mpz_t(), dividend.get_mpz_t(), divisor.get_mpz_t());
  return quotient;
}

bool is_root(const FlowGroup& group, NodeIndex node) {
  return std::ranges::find(group.roots, node) != group.roots.end();
}

// Mixed-integer rounding of a fact whose factors are positive. None need exceed the least sum.
ProofModel::Fact rounded_by(ProofModel::Fact fact, const mpz_class& divisor) {
  const mpz_class rest = fact.least - (quotient_up(fact.least, divisor) - 1) * divisor;
  for (auto& [variable, factor] : fact.terms) {
    factor = std::min(factor, fact.least);
    factor = factor / divisor * rest + std::min<mpz_class>(factor % divisor, rest);
  }
  fact.least = quotient_up(fact.least, divisor) * rest;
  return fact;
}

}  // namespace

ProofModel::ProofModel(const Physics& physics, ClaimedNeeds needs, ProofReader& reader)
    : physics_(physics), needs_(std::move(needs)) {
  needs_.packets.resize(links());
  list_services();
  if (needs_.routed != nullptr) {
    read_groups(reader);
    rates_to_choose_ =
        std::ranges::any_of(services_, [](const Service& one) { return one.packets != 1; });
    add_flow_variables();
  } else {
    rates_to_choose_ = !fix_slowest_rates();
  }
  if (rates_to_choose_) add_slot_variables();
}

// Rates come in the order of the SINR that they need. One that carries less than an earlier one can
// give way to that in any frame.
void ProofModel::list_services() {
  const std::vector<Rate>& rates = physics_.network().radio().rates;
  for (LinkIndex link = 0; link < links(); ++link) {
    first_service_.push_back(services_.size());
    std::map<std::int64_t, std::vector<Transmission>> by_packets;
    for (const Transmission& way : physics_.ways_to_send(link)) {
      const auto carries_more = [&](const Rate& rate) {
        return rate.packets > physics_.packets(way);
      };
      if (std::ranges::any_of(std::span(rates).first(way.rate), carries_more)) continue;
      by_packets[physics_.packets(way)].push_back(way);
    }
    for (auto& [packets, ways] : by_packets) services_.push_back({link, packets, std::move(ways)});
  }
  first_service_.push_back(services_.size());
}

void ProofModel::read_groups(ProofReader& reader) {
  const Traffic& traffic = *needs_.routed;
  std::vector<bool> grouped(traffic.flows.size());
  while (reader.takes("group")) {
    const bool towards = reader.takes("to");
    if (!towards) reader.expect("from");
    FlowGroup group{{}, towards};
    do {
      const std::size_t index = reader.index(grouped.size(), "flow");
      const Flow& flow = traffic.flows[index];
      const std::optional<NodeIndex> root = towards ? flow.to : flow.from;
      const std::optional<NodeIndex> leaf = towards ? flow.from : flow.to;
      const std::vector<NodeIndex> roots = root ? std::vector{*root} : traffic.sinks;
      if (group.flows.empty()) group.roots = roots;
      if (grouped[index] || !leaf || roots != group.roots) {
        reader.refuse(flow_text(physics_.network(), traffic, index) + " does not fit this group");
      }
      grouped[index] = true;
      group.flows.emplace_back(index, *leaf);
    } while (reader.has_number());
    groups_.push_back(std::move(group));
  }
  if (std::ranges::count(grouped, false) > 0) reader.refuse("some flow is in no group");
}

// Each path can do without a cycle, and touch a root only at its end.
void ProofModel::add_flow_variables() {
  for (const FlowGroup& group : groups_) {
    const mpz_class total = supply(group, std::nullopt);
    for (LinkIndex link = 0; link < links(); ++link) {
      const bool idle = is_root(group, group.towards_roots ? ends(link).from : ends(link).to) ||
                        std::ranges::binary_search(needs_.routed->without, link);
      for (std::size_t service = first_service_[link];
           service < first_service_[link + 1] && !rates_to_choose_; ++service) {
        services_[service].variables.push_back(most_.size());
      }
      most_.push_back(idle ? mpz_class(0) : total);
    }
  }
}

// The slowest rate fits wherever another does. False if some link may gain by a faster one.
bool ProofModel::fix_slowest_rates() {
  for (LinkIndex link = 0; link < links(); ++link) {
    const std::size_t first = first_service_[link];
    if (first_service_[link + 1] > first + 1 && needs_.packets[link] > services_[first].packets) {
      return false;
    }
  }
  for (std::size_t index = 0; index < services_.size(); ++index) {
    Service& service = services_[index];
    if (index != first_service_[service.link]) continue;
    service.demand = quotient_up(needs_.packets[service.link], service.packets);
  }
  return true;
}

// A frame can do without any transmission that its link can spare.
void ProofModel::add_slot_variables() {
  mpz_class all_flows = 0;
  for (const FlowGroup& group : groups_) all_flows += supply(group, std::nullopt);
  for (Service& service : services_) {
    mpz_class packets = needs_.packets[service.link];
    for (std::size_t group = 0; group < groups_.size(); ++group) {
      if (most_[flow_variable(group, service.link)] > 0) packets = all_flows;
    }
    service.variables.push_back(most_.size());
    most_.push_back(quotient_up(packets, service.packets));
  }
}

mpz_class ProofModel::packets_of(std::size_t flow) const {
  return needs_.repeats * needs_.routed->flows[flow].demand;
}

// The packets of the group's flows whose own end is this node, or else of all.
mpz_class ProofModel::supply(const FlowGroup& group, std::optional<NodeIndex> node) const {
  mpz_class packets = 0;
  for (const auto& [flow, leaf] : group.flows) {
    if (!node || leaf == *node) packets += packets_of(flow);
  }
  return packets;
}

void ProofModel::add_slots(Fact& fact, LinkIndex link) const {
  for (std::size_t index = first_service_[link]; index < first_service_[link + 1]; ++index) {
    fact.terms.emplace_back(services_[index].variables.front(), services_[index].packets);
  }
}

ProofModel::Fact ProofModel::read_fact(ProofReader& reader, const mpz_class& slots) const {
  const std::size_t nodes = physics_.network().nodes().size();
  if (reader.takes("balance")) {
    const std::size_t group = reader.index(groups_.size(), "group");
    return balance(group, reader.index(nodes, "node"));
  }
  if (!rates_to_choose_) {
    reader.expect("relay");
    return relay(reader.index(nodes, "node"), slots);
  }
  if (reader.takes("carry")) return carriage(reader.index(links(), "link"));
  if (reader.takes("clip")) {
    const std::size_t group = reader.index(groups_.size(), "group");
    return clipped(group, reader.index(links(), "link"));
  }
  const bool of_link = reader.takes("link");
  const bool leaving = !of_link && reader.takes("leaving");
  if (!of_link && !leaving && !reader.takes("entering")) reader.refuse_next("the kind of a fact");
  const mpz_class divisor = reader.number();
  if (divisor == 0) reader.refuse("a divisor is 0");
  if (of_link) {
    const LinkIndex link = reader.index(links(), "link");
    Fact fact{{}, needs_.packets[link]};
    add_slots(fact, link);
    return rounded_by(std::move(fact), divisor);
  }
  std::vector<bool> senders(nodes, !leaving);
  while (reader.has_number()) senders[reader.index(nodes, "node")] = leaving;
  return rounded_by(crossing(senders), divisor);
}

ProofModel::Fact ProofModel::balance(std::size_t group, NodeIndex node) const {
  const FlowGroup& flows = groups_[group];
  Fact fact{{},
            is_root(flows, node) ? mpz_class(-supply(flows, std::nullopt)) : supply(flows, node)};
  const int outwards = flows.towards_roots ? 1 : -1;
  for (LinkIndex link = 0; link < links(); ++link) {
    if (ends(link).from == node) fact.terms.emplace_back(flow_variable(group, link), outwards);
    if (ends(link).to == node) fact.terms.emplace_back(flow_variable(group, link), -outwards);
  }
  return fact;
}

// A packet of its own takes one slot of a node, and one that it passes on takes two.
ProofModel::Fact ProofModel::relay(NodeIndex node, const mpz_class& slots) const {
  Fact fact;
  mpz_class own = 0;
  for (std::size_t group = 0; group < groups_.size(); ++group) {
    if (is_root(groups_[group], node)) continue;
    own += supply(groups_[group], node);
    for (LinkIndex link = 0; link < links(); ++link) {
      if ((groups_[group].towards_roots ? ends(link).to : ends(link).from) != node) continue;
      fact.terms.emplace_back(flow_variable(group, link), -1);
    }
  }
  fact.least = quotient_up(own - slots, 2);
  return fact;
}

ProofModel::Fact ProofModel::carriage(LinkIndex link) const {
  Fact fact{{}, needs_.packets[link]};
  add_slots(fact, link);
  for (std::size_t group = 0; group < groups_.size(); ++group) {
    fact.terms.emplace_back(flow_variable(group, link), -1);
  }
  return fact;
}

ProofModel::Fact ProofModel::clipped(std::size_t group, LinkIndex link) const {
  Fact fact;
  add_slots(fact, link);
  const mpz_class total = supply(groups_[group], std::nullopt);
  for (auto& [variable, factor] : fact.terms) factor = std::min(factor, total);
  fact.terms.emplace_back(flow_variable(group, link), -1);
  return fact;
}

// The slots of the links from these nodes to the others carry the flows that have no other way.
ProofModel::Fact ProofModel::crossing(const std::vector<bool>& senders) const {
  Fact fact;
  for (LinkIndex link = 0; link < links(); ++link) {
    if (senders[ends(link).from] && !senders[ends(link).to]) add_slots(fact, link);
  }
  for (const FlowGroup& group : groups_) {
    const auto on_far_side = [&](NodeIndex node) { return senders[node] != group.towards_roots; };
    if (!std::ranges::all_of(group.roots, on_far_side)) continue;
    for (const auto& [flow, leaf] : group.flows) {
      if (!on_far_side(leaf)) fact.least += packets_of(flow);
    }
  }
  return fact;
}

}  // namespace sinr

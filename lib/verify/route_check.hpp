#pragma once

#include <functional>
#include <span>
#include <string>

#include "lib/verify/flow_groups.hpp"
#include "solve/base/result.hpp"

namespace sinr {

// Judges the routes of a result's frames, with paths of its own finding.
class RouteCheck {
 public:
  // Called with a place within the frame, such as ".routes[3]", and the cause.
  using OnFault = std::function<void(std::string_view, std::string_view)>;

  // Both must outlive this.
  RouteCheck(const Network& network, const Traffic& traffic);

  // The packets that the frame routes over each link. With Routing::shortest, the first path that
  // is seen of a flow becomes its only one.
  std::vector<mpz_class> check(const Frame& frame, const OnFault& on_fault);

  // With Routing::shortest, by link: what one repeat sends along the paths that were seen.
  std::vector<mpz_class> packets_on_fixed_paths() const;

  // The sum over flows of demand times the lightest path that the routing allows, under weights by
  // link that are not negative. A flow without such a path adds nothing.
  mpq_class lightest_routing(std::span<const mpq_class> weights) const;

 private:
  std::vector<std::optional<mpq_class>> lightest_paths(std::span<const mpq_class> weights) const;
  std::vector<std::optional<mpq_class>> distances(const FlowGroup& group,
                                                  std::span<const mpq_class> weights) const;
  bool is_end(std::optional<NodeIndex> end, NodeIndex node) const;
  std::optional<std::string> path_fault(const Route& route) const;
  std::optional<std::string> fewest_hop_fault(const Route& route);

  const Network& network_;
  const Traffic& traffic_;
  IndexedVector<LinkIndex, bool> left_out_;
  std::vector<std::vector<LinkIndex>> links_at_;  // by node
  // By flow, with Routing::shortest.
  std::vector<std::optional<mpq_class>> fewest_hops_;
  std::vector<std::optional<std::vector<LinkIndex>>> fixed_paths_;
};

}  // namespace sinr

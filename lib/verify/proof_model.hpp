#pragma once

#include <optional>
#include <vector>

#include "lib/verify/flow_groups.hpp"
#include "lib/verify/physics.hpp"
#include "lib/verify/proof_reader.hpp"

namespace sinr {

// What the frames of a claim must carry: traffic on any routes, or else packets by link.
struct ClaimedNeeds {
  mpz_class repeats = 1;
  std::vector<mpz_class> packets = {};  // for all the repeats
  const Traffic* routed = nullptr;
};

// The whole numbers that describe a frame, and what holds for them, as docs/proofs.md defines it.
// A proof only names these facts. All their coefficients come from the network and the result.
class ProofModel {
 public:
  struct Service {
    LinkIndex link;
    std::int64_t packets;
    std::vector<Transmission> ways = {};
    mpz_class demand = 0;                     // in slots, beside ...
    std::vector<std::size_t> variables = {};  // ... one for each unit of these
  };
  struct Fact {
    std::vector<std::pair<std::size_t, mpz_class>> terms;  // variables and their factors
    mpz_class least = 0;
  };

  // Reads the groups of flows, if there are any. The physics and the traffic must outlive it.
  ProofModel(const Physics& physics, ClaimedNeeds needs, ProofReader& reader);

  const Physics& physics() const { return physics_; }
  const std::vector<Service>& services() const { return services_; }
  // By variable. Each is at least 0.
  const std::vector<mpz_class>& most() const { return most_; }
  // Reads what follows the word `fact`. It holds for frames of at most so many slots.
  Fact read_fact(ProofReader& reader, const mpz_class& slots) const;

 private:
  void list_services();
  void read_groups(ProofReader& reader);
  void add_flow_variables();
  bool fix_slowest_rates();
  void add_slot_variables();

  std::size_t links() const { return physics_.network().links().size(); }
  const Link& ends(LinkIndex link) const { return physics_.network().links()[link]; }
  std::size_t flow_variable(std::size_t group, LinkIndex link) const {
    return group * links() + link;
  }
  mpz_class packets_of(std::size_t flow) const;
  mpz_class supply(const FlowGroup& group, std::optional<NodeIndex> node) const;
  void add_slots(Fact& fact, LinkIndex link) const;

  Fact balance(std::size_t group, NodeIndex node) const;
  Fact relay(NodeIndex node, const mpz_class& slots) const;
  Fact carriage(LinkIndex link) const;
  Fact clipped(std::size_t group, LinkIndex link) const;
  Fact crossing(const std::vector<bool>& senders) const;

  const Physics& physics_;
  ClaimedNeeds needs_;
  std::vector<Service> services_;
  std::vector<std::size_t> first_service_;  // by link, and one more
  std::vector<FlowGroup> groups_;
  std::vector<mpz_class> most_;
  bool rates_to_choose_ = false;
};

}  // namespace sinr

// Proofs of each technique must hold, and no proof of what is false.

#include <gmock/gmock.h>

#include <random>
#include <set>
#include <sstream>

#include "lib/results/fingerprint.hpp"
#include "lib/results/proof_file.hpp"
#include "lib/verify/proof_check.hpp"
#include "lib/verify/verification.hpp"
#include "solve/fractional/whole_lp.hpp"
#include "solve/integer/branch_and_price.hpp"
#include "solve/integer/proof_steps.hpp"
#include "solve/solver.hpp"
#include "test/support/networks.hpp"
#include "test/support/scratch.hpp"

namespace sinr {
namespace {

std::string steps_of(const Refutation& refutation) {
  std::string steps = refutation.steps;
  for (const SharedRefutation& rest : refutation.cases) steps += steps_of(*rest);
  return steps;
}

class ProofTest : public testing::Test {
 protected:
  // Why the steps do not show that a frame needs so many slots. Empty if they do.
  std::string fault_of(const Network& network, const mpz_class& slots, const std::string& steps,
                       const Traffic* traffic = nullptr) {
    const std::vector<Demand> demands = network.demands();
    ClaimedNeeds needs{.routed = traffic};
    if (traffic == nullptr) needs.packets.assign(demands.begin(), demands.end());
    const std::string path = scratch_.write(
        "steps.proof", fmt::format("sinrsched-proof 1\nnetwork {}\nclaim 0 1 {}\n{}\nend\n",
                                   network_fingerprint(network), slots.get_str(), steps));
    const ProofFinding finding = check_proof(Physics(network), {&needs, 1}, path, {});
    EXPECT_EQ(finding.claims.size(), finding.fault ? 0 : 1);
    return finding.fault.value_or("");
  }

  // Branch and price alone refutes one slot fewer than the optimum. Its steps prove no more.
  void expect_tree_to_hold(const Network& network, const Traffic* traffic = nullptr) {
    const LoadTable loads(network);
    Solver solver(loads);
    const mpz_class slots =
        (traffic != nullptr ? solver.solve(*traffic, {}) : solver.solve(network.demands(), {}))
            .integer->frame.slots;
    Context context(loads);
    context.keeps_proofs = true;
    const Requirements needs = traffic != nullptr
                                   ? Requirements(context.services, *traffic)
                                   : Requirements(context.services, network.demands());
    WholeLp lp(context);
    lp.restate(needs);
    BranchAndPrice tree(lp.for_repeats(1), slots - 1);
    Budget unlimited({});
    ASSERT_FALSE(tree.run(unlimited));
    const std::string steps = opening_steps(needs, 1) + steps_of(*tree.proof());
    EXPECT_EQ(fault_of(network, slots, steps, traffic), "");
    EXPECT_NE(fault_of(network, slots + 1, steps, traffic), "");
    note_words(steps);
  }

  void expect_nothing_unchecked(const Network& network, const Result& result) {
    const Scenario scenario{"", result};
    const std::string path = scratch_.path("solved.proof");
    OutputFile file(path, /*force=*/true);
    write_proof(network, {&scenario, 1}, file);
    const Verdict verdict = verify_result(network, {{scenario}, {}}, {}, path);
    EXPECT_THAT(verdict.faults, testing::IsEmpty());
    EXPECT_THAT(verdict.unchecked, testing::IsEmpty());
    note_words(file_bytes(path));
  }

  void expect_words(const std::vector<std::string>& words) const {
    EXPECT_THAT(words_, testing::IsSupersetOf(words));
  }

 private:
  void note_words(const std::string& steps) {
    std::istringstream text(steps);
    for (std::string word; text >> word;) {
      if (word[0] > '9') words_.insert(word);
    }
    if (steps.find("bound 0") != std::string::npos) words_.insert("contradiction");
  }

  Scratch scratch_;
  std::set<std::string> words_;
};

Network with_changed_radio(const Network& network, const std::function<void(Radio&)>& change) {
  NetworkSpec spec = network.spec();
  change(spec.radio);
  return Network(std::move(spec));
}

// Seven nodes, of which some reach each other quickly.
Network small_mesh(std::uint32_t seed, const std::vector<Rate>& rates) {
  return with_changed_radio(published_network(7, 600, seed, Direction::both),
                            [&](Radio& radio) { radio.rates = rates; });
}

Traffic reachable_traffic(const Network& network, std::uint32_t seed) {
  std::mt19937 random(seed);
  Traffic traffic{.sinks = {0}};
  while (traffic.flows.size() < 4) {
    Flow flow{random() % 7, random() % 7, static_cast<Demand>(1 + random() % 3)};
    if (random() % 3 == 0) (random() % 2 == 0 ? flow.from : flow.to).reset();
    traffic.flows.push_back(flow);
  }
  const auto paths = fewest_hop_paths(graph_of(LoadTable(network)), traffic);
  for (std::size_t flow = 0; flow < paths.size(); ++flow) {
    if (!paths[flow]) traffic.flows[flow].demand = 0;
  }
  return traffic;
}

TEST_F(ProofTest, TreesWithDemandsListsAndOddSetsHold) {
  for (std::uint32_t seed = 1; seed <= 16; ++seed) {
    SCOPED_TRACE(seed);
    expect_tree_to_hold(hard_network(seed));
  }
  // Their lists are longer than their LPs, so a slot that is wrongly struck shows.
  expect_tree_to_hold(published_network(80, 12000, 608, Direction::one, 3.4));
  expect_tree_to_hold(published_network(100, 10000, 857, Direction::one, 3.6));
  expect_tree_to_hold(published_network(90, 9000, 796, Direction::one, 3.4));
  expect_words({"pair", "list", "narrow", "odd", "with", "bound"});
}

TEST_F(ProofTest, TreesUnderRadiosHold) {
  NetworkSpec unheard = petersen_network().spec();
  unheard.interference = Interference::measured;
  unheard.radio.channels = 2;
  for (const Link& link : unheard.links) unheard.signals.push_back({link.from, link.to, -50});
  expect_tree_to_hold(Network(unheard));
  expect_words({"pair"});
  for (const std::uint32_t seed : {1, 2}) {
    expect_tree_to_hold(with_changed_radio(hard_network(seed), [](Radio& radio) {
      radio.power_levels_dbm = {-1, 0};
    }));
  }
}

TEST_F(ProofTest, TreesOverRoutesAndRatesHold) {
  for (std::uint32_t seed = 1; seed <= 6; ++seed) {
    SCOPED_TRACE(seed);
    const Network network = small_mesh(seed, {{5, 2}, {32, 5}});
    const Traffic traffic = reachable_traffic(network, seed);
    expect_tree_to_hold(network, &traffic);
  }
  expect_words({"group", "to", "from", "balance", "carry", "variable", "contradiction"});
}

TEST_F(ProofTest, WholeSolvesLeaveNothingUnchecked) {
  const SolveOptions options{.repeats = 3, .keep_proofs = true};
  for (std::uint32_t seed = 1; seed <= 8; ++seed) {
    SCOPED_TRACE(seed);
    const Network network = small_mesh(seed, {{5, 2}, {20, 1}, {32, 5}});
    const LoadTable loads(network);
    Traffic traffic = reachable_traffic(network, seed);
    if (seed % 4 == 0) traffic.routing = Routing::shortest;
    expect_nothing_unchecked(network, Solver(loads).solve(traffic, options));
    expect_nothing_unchecked(network, Solver(loads).solve(network.demands(), options));
  }
  // Beside Mycielski's graph, a link that conflicts with all, and one that conflicts with that.
  auto conflicts = mycielski_network(4).spec().conflicts;
  for (LinkIndex link = 0; link < 12; ++link) conflicts.emplace_back(link, 12);
  const Network network = conflict_network(13, conflicts);
  const LoadTable loads(network);
  expect_nothing_unchecked(network, Solver(loads).solve(network.demands(), options));
  expect_words({"link", "leaving", "entering", "clip", "alone", "drop", "backtrack"});
}

// A ring of five needs three slots. Each of these would show that it needs four.
TEST_F(ProofTest, EachRuleRefusesWhatItMust) {
  const Network ring = conflict_network(5, {{0, 1}, {1, 2}, {2, 3}, {3, 4}, {4, 0}});
  const std::string halves = " 2  0 1  1 1  2 1  3 1  4 1\n";
  const std::string ones = " 1  0 1  1 1  2 1  3 1  4 1\n";
  const std::string listed = "list 20  0 10  1 10  2 10  3 10  4 10\n";
  const std::string four_apart = "pair 0 2 1 pair 0 3 1 pair 1 3 1 bound 1  0 1  1 1  2 1  3 1\n";
  EXPECT_EQ(fault_of(ring, 3, "bound" + halves), "");
  EXPECT_EQ(fault_of(ring, 3, "backtrack 0 1 2 3 4"), "");
  const std::vector<std::pair<std::string, std::string>> wrong = {
      {"bound" + halves, "do not rule out 3 slots"},
      {"bound" + ones, "weighs too much"},
      {"bound 0  0 1", "a slot weighs 0"},
      {"bound 1  0 1  0 1  0 1  0 1", "needs one weight"},
      {"bound 1  5 4", "there is no bundle 5"},
      {"alone 0 1 2 3 bound 1", "may share a slot"},
      {"drop 0 backtrack 0", "needs no further slot"},
      {"backtrack 0 1 2 3 4", "stands where a whole number should"},
      {"pair 0 1 1 bound" + ones, "weighs too much"},
      {four_apart, "a step of an open case"},
      {four_apart + "bound 1  0 1  2 1  4 1  5 1", "weighs too much"},
      {"pair 0 0 1", "does not split"},
      {"pair 0 2 3", "does not split"},
      {"pair 0 2 0", "does not split"},
      {"variable 0 1", "there is no variable 0"},
      {"fact odd 0 1 2 3 4 bound 1 with 0 2", "no list covers"},
      {"list 10  0 6  1 6  2 6  3 6  4 4", "weighs too much"},
      {"list" + halves, "do not suit a list"},
      {"narrow" + halves, "no list covers"},
      {listed + "bound" + ones, "weighs too much"},
      {listed + "narrow" + ones, "weighs too much"},
      {listed + "fact odd 0 1 2 3 4 bound 1 with 0 2", "weighs too much"},
      {listed + "drop 0", "must come before"},
      {"fact carry 0", "stands where"}};
  for (const auto& [steps, cause] : wrong) {
    EXPECT_THAT(fault_of(ring, 4, steps), testing::HasSubstr(cause)) << steps;
  }
}

// A relay needs 10 slots for 5 packets.
TEST_F(ProofTest, FactsOfTrafficAreThoseOfTheResult) {
  const std::vector<std::pair<NodeIndex, NodeIndex>> path{{0, 1}, {1, 2}, {2, 3}};
  const Network network = graph_network(path);
  const Traffic traffic{.flows = {{0, 3, 5}, {1, 2, 0}}};
  const auto fault = [&](int slots, const std::string& opening) {
    const std::string steps = " fact balance 0 0 fact relay 1 bound 0 with 0 1 1 1";
    return fault_of(network, slots, opening + steps, &traffic);
  };
  EXPECT_EQ(fault(10, "group to 0 group to 1"), "");
  EXPECT_THAT(fault(11, "group to 0 group to 1"), testing::HasSubstr("do not rule out"));
  EXPECT_THAT(fault(10, "group to 0 1"), testing::HasSubstr("does not fit"));
  EXPECT_THAT(fault(10, "group to 0 0"), testing::HasSubstr("does not fit"));
  EXPECT_THAT(fault(10, "group to 0"), testing::HasSubstr("in no group"));
  EXPECT_THAT(fault(10, "group to 0 group to 1 drop 0"), testing::HasSubstr("that are fixed"));
}

}  // namespace
}  // namespace sinr

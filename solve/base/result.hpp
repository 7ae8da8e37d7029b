#pragma once

#include <gmpxx.h>

#include <cstdint>
#include <optional>
#include <vector>

#include "enum/network/network.hpp"
#include "solve/base/refutation.hpp"
#include "solve/base/statistics.hpp"
#include "solve/base/traffic.hpp"

namespace sinr {

struct ScheduleEntry {
  Matching matching;
  mpz_class slots;  // positive
};

// A path without a cycle, and the packets of one flow that take it in a whole frame.
struct Route {
  std::size_t flow = 0;  // in Traffic::flows
  std::vector<LinkIndex> links;
  mpz_class packets;  // positive
};

// `slots` (T) slots that serve each link `repeats` (q) times its demand or, with traffic, what is
// routed over it: exactly that, or with rates at least that.
struct Frame {
  std::vector<ScheduleEntry> schedule;
  mpz_class slots = 0;
  mpz_class repeats = 1;
  std::vector<Route> routes = {};  // with traffic

  mpq_class value() const { return mpq_class(slots) / repeats; }

  void append(Matching matching, const mpz_class& count) {
    if (count == 0) return;
    slots += count;
    schedule.push_back({std::move(matching), count});
  }
};

struct FractionalResult {
  Frame frame;
  // A weight for each link, such that no feasible matching's packets weigh more than 1.
  std::vector<mpq_class> certificate;
  // The sum of weight times demand or, with traffic, of demand times the lightest allowed path.
  mpq_class lower_bound = 0;
  // With C channels, it may have a share for each node, which makes it quick to check: the shares'
  // sum, and C times the heaviest matching of one channel, come to at most 1, where a transmission
  // weighs what its packets weigh beyond the shares of its two ends.
  std::vector<mpq_class> node_shares = {};

  bool optimal() const { return frame.value() == lower_bound; }
};

// The shortest frame found for a given number of repeats.
struct IntegerResult {
  Frame frame;
  mpz_class lower_bound = 0;  // on frame.slots
  // Of one slot fewer, if proofs are kept and the fractional certificate may not be enough.
  SharedRefutation refutation = nullptr;

  bool optimal() const { return frame.slots == lower_bound; }
};

// The frame of lowest value found among those of at most `max_slots` slots.
struct LimitedResult {
  std::int64_t max_slots = 0;
  std::optional<Frame> frame;  // absent when none was found
  bool asked_for = true;       // else it was added because the optimal frame is long
};

// What a store had to say of the certificate.
enum class StoreCheck {
  none,       // no pass over a store was asked for
  confirmed,  // a finished pass found no matching heavier than 1
  stopped,    // the pass was cut short, so the bounds rest on the direct search alone
};

struct Result {
  std::vector<Demand> demands;  // by link: what was solved for; all 0 with traffic
  std::optional<Traffic> traffic;
  // With Routing::best, the fractional value when each flow keeps to a fewest-hop path instead.
  std::optional<mpq_class> fewest_hop_value;
  FractionalResult fractional;
  std::optional<IntegerResult> integer;   // one repeat
  std::optional<IntegerResult> repeated;  // the repeats that were asked for
  std::optional<LimitedResult> limited;
  StoreCheck store_check = StoreCheck::none;
  Statistics statistics;

  bool optimal() const {
    return fractional.optimal() && (!integer || integer->optimal()) &&
           (!repeated || repeated->optimal());
  }

  // Integer over fractional value, of the frames found; 1 when nothing is demanded.
  std::optional<mpq_class> gain() const {
    if (!integer) return std::nullopt;
    if (fractional.frame.slots == 0) return mpq_class(1);
    return mpq_class(integer->frame.value() / fractional.frame.value());
  }
};

}  // namespace sinr

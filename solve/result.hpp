#pragma once

#include <gmpxx.h>

#include <cstdint>
#include <optional>
#include <vector>

#include "enum/network/network.hpp"

namespace sinr {

struct ScheduleEntry {
  Matching links;
  mpz_class slots;  // positive
};

// `slots` (T) slots that serve each link exactly `repeats` (q) times its demand.
struct Frame {
  std::vector<ScheduleEntry> schedule;
  mpz_class slots = 0;
  mpz_class repeats = 1;

  mpq_class value() const { return mpq_class(slots) / repeats; }

  void append(Matching links, const mpz_class& count) {
    if (count == 0) return;
    slots += count;
    schedule.push_back({std::move(links), count});
  }
};

struct FractionalResult {
  Frame frame;
  // A weight for each link, such that no feasible matching weighs more than 1.
  std::vector<mpq_class> certificate;
  // The sum of weight times demand.
  mpq_class lower_bound = 0;

  bool optimal() const { return frame.value() == lower_bound; }
};

// The shortest frame found for a given number of repeats.
struct IntegerResult {
  Frame frame;
  mpz_class lower_bound = 0;  // on frame.slots

  bool optimal() const { return frame.slots == lower_bound; }
};

// The frame of lowest value found among those of at most `max_slots` slots.
struct LimitedResult {
  std::int64_t max_slots = 0;
  std::optional<Frame> frame;  // absent when none was found
};

struct Result {
  std::vector<Demand> demands;  // by link: what was solved for
  FractionalResult fractional;
  std::optional<IntegerResult> integer;   // one repeat
  std::optional<IntegerResult> repeated;  // the repeats that were asked for
  std::optional<LimitedResult> limited;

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

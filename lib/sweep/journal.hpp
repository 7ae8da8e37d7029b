#pragma once

#include <cstdint>
#include <functional>
#include <nlohmann/json_fwd.hpp>
#include <string>
#include <vector>

#include "lib/sweep/appended_file.hpp"
#include "lib/sweep/row.hpp"
#include "lib/sweep/workers.hpp"

namespace sinr {

// Over the whole file, with the rows of earlier runs.
struct SweepTally {
  std::uint64_t networks = 0;  // of the shard
  std::uint64_t rows = 0;
  std::uint64_t dropped = 0;
  std::uint64_t with_gain = 0;
  std::uint64_t undecided = 0;  // whether they have a gain
  std::uint64_t unproven = 0;   // in either value

  std::uint64_t left() const { return networks - rows - dropped; }
};

// The CSV file of a sweep, which is also its only record of what is done. Each row reaches the file
// as it is recorded, so a kill can at worst tear the last line. One thread at a time may call.
class SweepJournal {
 public:
  // The plan must outlive the journal. Without `resume` the file is emptied. With it, a torn last
  // line is cut off, and a file of another sweep is an InputError and stays as it is.
  SweepJournal(const SweepPlan& plan, const std::string& path, bool resume);

  // The tasks that had no row when the file was opened.
  const std::vector<std::uint64_t>& pending() const { return pending_; }
  const SweepTally& tally() const { return tally_; }

  // A row of solve_to_row().
  void record(const std::string& row);
  void sync() { file_.sync(); }

 private:
  std::size_t take_earlier_rows(const std::string& path);
  void count(const RowFacts& row);

  const SweepPlan& plan_;
  AppendedFile file_;
  std::vector<std::uint64_t> pending_;
  SweepTally tally_;
};

// Throws InputError for a file that a new journal would empty, unless that is meant.
void require_fresh_or_resumed(const std::string& path, bool resume, bool force);

// Deals out the journal's pending tasks, records their rows, and calls `on_row` after each.
SweepChannel channel_of(SweepJournal& journal, std::function<void()> on_row);

nlohmann::ordered_json sweep_tally_json(const SweepTally& tally, double seconds);

}  // namespace sinr

#include "lib/sweep/journal.hpp"

#include <filesystem>
#include <fstream>
#include <nlohmann/json.hpp>
#include <unordered_map>

#include "enum/base/error.hpp"

namespace sinr {

SweepJournal::SweepJournal(const SweepPlan& plan, const std::string& path, bool resume)
    : plan_(plan), file_(path), pending_(plan.tasks()), tally_{pending_.size()} {
  const std::size_t kept =
      resume && std::filesystem::is_regular_file(path) ? take_earlier_rows(path) : 0;
  file_.keep_first(kept);
  if (kept == 0) file_.append_line(sweep_header(plan));
}

void SweepJournal::record(const std::string& row) {
  if (row.empty()) {
    ++tally_.dropped;
    return;
  }
  file_.append_line(row);
  count(read_row(plan_, row).value());
}

// Returns the length of the file's whole lines.
std::size_t SweepJournal::take_earlier_rows(const std::string& path) {
  std::ifstream file(path, std::ios::binary);
  if (!file) throw InputError("{}: cannot be read", path);
  const std::string header = sweep_header(plan_);
  std::string line;
  std::getline(file, line);
  if (file.eof() && header.starts_with(line)) return 0;
  if (line != header) {
    throw InputError("{}: cannot be resumed: it does not start with the header of a sweep {}", path,
                     plan_.count_matchings ? "with --matchings" : "without --matchings");
  }

  std::unordered_map<std::string, bool> recorded;  // by key
  for (const std::uint64_t task : pending_) recorded.emplace(row_key(plan_, task), false);
  std::size_t bytes = header.size() + 1;
  for (std::size_t number = 2; std::getline(file, line) && !file.eof(); ++number) {
    const auto fail = [&](std::string_view cause) {
      throw InputError("{}: line {}: cannot be resumed: {}", path, number, cause);
    };
    const std::optional<RowFacts> row = read_row(plan_, line);
    if (!row) fail("the row is damaged; delete it, and it is solved again");
    const auto found = recorded.find(row->key);
    if (found == recorded.end()) {
      fail("the row is of another sweep; give the same grid, seeds, radio and shard as before");
    }
    if (found->second) fail("this network already has a row");
    found->second = true;
    count(*row);
    bytes += line.size() + 1;
  }
  if (file.bad()) throw RunError("{}: cannot be read", path);
  std::erase_if(pending_, [&](std::uint64_t task) { return recorded[row_key(plan_, task)]; });
  return bytes;
}

void SweepJournal::count(const RowFacts& row) {
  ++tally_.rows;
  tally_.with_gain += row.has_gain.value_or(false) ? 1 : 0;
  tally_.undecided += row.has_gain ? 0 : 1;
  tally_.unproven += row.optimal ? 0 : 1;
}

void require_fresh_or_resumed(const std::string& path, bool resume, bool force) {
  if (resume || force || !std::filesystem::is_regular_file(path)) return;
  throw InputError("{}: already exists; --resume continues it, and --force overwrites it", path);
}

SweepChannel channel_of(SweepJournal& journal, std::function<void()> on_row) {
  SweepChannel channel;
  channel.next_task = [&journal, dealt = std::size_t{0}]() mutable -> std::optional<std::uint64_t> {
    if (dealt == journal.pending().size()) return std::nullopt;
    return journal.pending()[dealt++];
  };
  channel.take_row = [&journal, on_row = std::move(on_row)](const std::string& row) {
    journal.record(row);
    on_row();
  };
  return channel;
}

nlohmann::ordered_json sweep_tally_json(const SweepTally& tally, double seconds) {
  return {{"networks", tally.networks},    {"rows", tally.rows},
          {"dropped", tally.dropped},      {"with_gain", tally.with_gain},
          {"undecided", tally.undecided},  {"unproven", tally.unproven},
          {"complete", tally.left() == 0}, {"seconds", seconds}};
}

}  // namespace sinr

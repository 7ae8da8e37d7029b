#include <nlohmann/json.hpp>

#include "cli/commands/commands.hpp"
#include "cli/shell/terminal.hpp"
#include "lib/stores/matching_choice.hpp"
#include "lib/stores/store_summary.hpp"

namespace sinr {
namespace {

constexpr std::size_t kDumpBufferBytes = 64 << 10;

// An id that could be misread among the separators, or steer a terminal, becomes a JSON string.
std::string dumped_id(const std::string& id, std::string_view separators, bool json) {
  const bool plain = printable(id) == id && id.find_first_of(separators) == std::string::npos;
  return plain && !json ? id : nlohmann::json(id).dump(-1, ' ', printable(id) != id);
}

// Its link's id, with its level and its packets if the radio has a choice of them.
std::string dumped_transmission(const Network& network, TransmissionIndex index, bool json) {
  const Radio& radio = network.radio();
  const Transmission sent = network.transmission(index);
  const std::string& id = network.links()[sent.link].id;
  if (radio.power_levels_dbm.empty() && radio.rates.empty()) return dumped_id(id, " \"\\", json);
  std::string text = (json ? "{\"link\":" : "") + dumped_id(id, " \"\\@*", json);
  if (!radio.power_levels_dbm.empty()) {
    text += fmt::format("{}{}", json ? ",\"power_dbm\":" : "@", radio.power_levels_dbm[sent.level]);
  }
  if (!radio.rates.empty()) {
    text += fmt::format("{}{}", json ? ",\"packets\":" : "*", network.packets_of(index));
  }
  return json ? text + '}' : text;
}

class DumpCommand : public Command {
 public:
  CommandHelp help() const override {
    return {"dump",
            "Print a store's matchings, one a line, as link ids",
            {"sinrsched dump net.mdb --min-size 5 --containing 17 | head"}};
  }

  void declare(Options& options) override {
    options.texts("STORE", "", files_, "A store, or all its shards").required();
    options.whole("--size", "K", choice_.size, 1, kMaxLinks, "Only matchings of exactly K links");
    options.whole("--min-size", "K", choice_.min_size, 1, kMaxLinks,
                  "Only matchings of at least K links");
    options.whole("--max-size", "K", choice_.max_size, 1, kMaxLinks,
                  "Only matchings of at most K links");
    options.texts("--containing", "LINK", choice_.containing,
                  "Only matchings with this link; may be repeated");
  }

  ExitCode run(const CommonOptions& common) override {
    const Store store = open_store(files_, Store::Shards::all);
    print_matchings(store, chosen_filter(choice_, store.network(), files_[0]), common.json);
    if (store.summary().complete) return ExitCode::done;
    print_warning(store_name(files_) + " is unfinished: these are not all of the matchings");
    return ExitCode::stopped;
  }

 private:
  static void print_matchings(const Store& store, const MatchingFilter& wanted, bool json) {
    std::vector<std::string> words;  // by transmission, each with the separator after it
    for (TransmissionIndex sent = 0; sent < store.network().transmissions_per_channel(); ++sent) {
      words.push_back(dumped_transmission(store.network(), sent, json) + (json ? ',' : ' '));
    }
    std::string text = json ? "[" : "";
    std::string_view opening = "\n[";
    const auto print = [&](std::span<const TransmissionIndex> links) {
      if (json) text += std::exchange(opening, ",\n[");
      for (const TransmissionIndex link : links) text += words[link];
      text.back() = json ? ']' : '\n';
      if (text.size() < kDumpBufferBytes) return;
      write_output(text);
      text.clear();
    };
    store.for_each_matching(print, wanted);
    write_output(json ? text + "\n]\n" : text);
  }

  std::vector<std::string> files_;
  MatchingChoice choice_;
};

}  // namespace

std::unique_ptr<Command> make_dump_command() { return std::make_unique<DumpCommand>(); }

}  // namespace sinr

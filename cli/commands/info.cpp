#include <nlohmann/json.hpp>

#include "cli/commands/commands.hpp"
#include "cli/shell/terminal.hpp"
#include "enum/network/network_json.hpp"
#include "lib/stores/store_summary.hpp"
#include "store/format/compression.hpp"

namespace sinr {
namespace {

void print_info_text(const Store& store, const std::string& name) {
  const Network& network = store.network();
  const Radio& radio = network.radio();
  const StoreSummary& summary = store.summary();
  print_line("{}: {}", name, summary_text(network, summary));
  print_line("state    {}",
             summary.complete ? "complete" : "unfinished: `enumerate --resume` finishes it");
  print_line("network  {} nodes, {} links, interference: {}", with_commas(network.nodes().size()),
             with_commas(network.links().size()), interference_name(network.spec().interference));
  if (network.uses_sinr()) {
    print_line(
        "radio    power {:.4g} dBm, noise {:.4g} dBm, beta {:.4g} dB, alpha {:g}, loss {:g} dB at "
        "{:g} m",
        to_decibels(radio.power_mw), to_decibels(radio.noise_mw), to_decibels(radio.beta),
        radio.alpha, radio.reference_loss_db, radio.reference_distance_m);
  }
  if (!radio.plain()) {
    print_line(
        "         channels {}, power levels {}, rates {}, {}: {} undominated transmissions a "
        "channel",
        radio.channels, std::max<std::size_t>(radio.power_levels_dbm.size(), 1),
        std::max<std::size_t>(radio.rates.size(), 1), radio.ack ? "acknowledged" : "unacknowledged",
        with_commas(store.tree_key().size()));
  }
  print_line("format   version {}, {} tree, {}, {} blocks", store.version(),
             store.tree_key().senders.empty() ? "link" : "sender", codec_name(summary.codec),
             with_commas(summary.blocks));
  print_line("");
  print_line("links {:>19}", "matchings");
  for (std::size_t size = 0; size < summary.by_size.size(); ++size) {
    if (summary.by_size[size] > 0)
      print_line("{:>5} {:>19}", size, with_commas(summary.by_size[size]));
  }
}

class InfoCommand : public Command {
 public:
  CommandHelp help() const override {
    return {"info", "Show what a store holds", {"sinrsched info net.mdb"}};
  }

  void declare(Options& options) override {
    options.texts("STORE", "", files_, "A store, one shard, or all its shards").required();
  }

  ExitCode run(const CommonOptions& common) override {
    const Store store =
        open_store(files_, files_.size() == 1 ? Store::Shards::any : Store::Shards::all);
    if (common.json) {
      print_json(store_info_json(store));
    } else {
      print_info_text(store, store_name(files_));
    }
    return ExitCode::done;
  }

 private:
  std::vector<std::string> files_;
};

}  // namespace

std::unique_ptr<Command> make_info_command() { return std::make_unique<InfoCommand>(); }

}  // namespace sinr

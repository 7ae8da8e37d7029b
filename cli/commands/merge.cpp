#include "store/merge.hpp"

#include <nlohmann/json.hpp>

#include "cli/commands/commands.hpp"
#include "cli/shell/terminal.hpp"
#include "lib/files/output_file.hpp"
#include "lib/stores/store_summary.hpp"

namespace sinr {
namespace {

class MergeCommand : public Command {
 public:
  CommandHelp help() const override {
    return {"merge",
            "Join the shards of a store into one file",
            {"sinrsched merge part*.mdb -o net.mdb"}};
  }

  void declare(Options& options) override {
    options.texts("STORE", "", files_, "All the shards").required();
    options.text("-o,--output", "STORE", output_, "The store to write").required();
  }

  ExitCode run(const CommonOptions& common) override {
    require_replaceable(output_, common.force, files_);
    const Store shards = open_store(files_, Store::Shards::all);
    const StoreSummary merged = merge_store(shards, output_, common.force);
    if (common.json) {
      print_json(summary_json(shards.network(), merged));
    } else {
      print_line("{}: {}", output_, summary_text(shards.network(), merged));
    }
    if (merged.complete) return ExitCode::done;
    print_warning(
        "a shard is unfinished, and so is the merged store; `enumerate --resume` finishes it");
    return ExitCode::stopped;
  }

 private:
  std::vector<std::string> files_;
  std::string output_;
};

}  // namespace

std::unique_ptr<Command> make_merge_command() { return std::make_unique<MergeCommand>(); }

}  // namespace sinr

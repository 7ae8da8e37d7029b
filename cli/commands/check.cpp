#include <nlohmann/json.hpp>

#include "cli/commands/commands.hpp"
#include "cli/shell/terminal.hpp"
#include "lib/stores/store_summary.hpp"

namespace sinr {
namespace {

class CheckCommand : public Command {
 public:
  CommandHelp help() const override {
    return {"check", "Read all of a store, and name what is damaged", {"sinrsched check net.mdb"}};
  }

  void declare(Options& options) override {
    options.texts("STORE", "", files_, "A store, one shard, or all its shards").required();
  }

  ExitCode run(const CommonOptions& common) override {
    const Store store =
        open_store(files_, files_.size() == 1 ? Store::Shards::any : Store::Shards::all);
    const std::vector<std::string> damage = find_damage(store, common);
    for (const std::string& fault : damage) print_error(fault);
    if (common.json) {
      print_json(store_check_json(store, damage));
    } else if (damage.empty()) {
      print_line("{}: intact: {}", store_name(files_),
                 summary_text(store.network(), store.summary()));
    } else {
      print_line("{}: {} of {} blocks are damaged; enumerate it again", store_name(files_),
                 damage.size(), store.summary().blocks);
    }
    return damage.empty() ? ExitCode::done : ExitCode::failed;
  }

 private:
  static std::vector<std::string> find_damage(const Store& store, const CommonOptions& common) {
    ProgressLine progress(common.quiet);
    return store.find_damage(common.threads, [&](std::size_t done) {
      progress.show(fmt::format("checked {} of {} blocks", done, store.summary().blocks));
    });
  }

  std::vector<std::string> files_;
};

}  // namespace

std::unique_ptr<Command> make_check_command() { return std::make_unique<CheckCommand>(); }

}  // namespace sinr

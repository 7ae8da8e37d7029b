#include <nlohmann/json.hpp>

#include "cli/commands/commands.hpp"
#include "cli/shell/terminal.hpp"
#include "enum/base/error.hpp"
#include "lib/explain/explanation.hpp"
#include "lib/files/network_file.hpp"
#include "lib/text/parsing.hpp"

namespace sinr {
namespace {

class ExplainCommand : public Command {
 public:
  CommandHelp help() const override {
    return {"explain",
            "Say whether some links can share a slot, with each one's SINR",
            {"sinrsched explain examples/campus.json 18 46",
             "sinrsched explain net.json 18 46 55 --channel 0,0,1"}};
  }

  void declare(Options& options) override {
    options.text("NET", "", network_path_, "A network file or a store").required();
    options.texts("LINK", "", question_.links, "The ids of the links").required();
    const auto add_list = [&](std::string name, std::string value_name, std::vector<double>& values,
                              std::string help) {
      options.add({std::move(name), std::move(value_name), std::move(help), Option::Values::one,
                   [&values](const std::string& list) {
                     for (const auto& text : split_at(list, ','))
                       values.push_back(parse_number(text));
                   }});
    };
    add_list("--channel", "C,...", question_.channels,
             "Each link's channel, from 0 (default: any that fit)");
    add_list("--power-dbm", "DBM,...", question_.power_dbm,
             "Each link's power level (default: any that fit)");
    add_list("--packets", "N,...", question_.packets, "Each link's rate (default: the lowest)");
  }

  ExitCode run(const CommonOptions& common) override {
    const Explanation explanation = explain(load_network(network_path_));
    if (common.json) {
      print_json(explanation_json(explanation));
    } else {
      for (const std::string& line : explanation_lines(explanation)) print_line("{}", line);
    }
    return explanation.feasible.has_value() ? ExitCode::done : ExitCode::stopped;
  }

 private:
  Explanation explain(const Network& network) const {
    try {
      return explain_slot(network, question_);
    } catch (const InputError& error) {
      throw InputError("{}: {}", network_path_, error.what());
    }
  }

  std::string network_path_;
  SlotQuestion question_;
};

}  // namespace

std::unique_ptr<Command> make_explain_command() { return std::make_unique<ExplainCommand>(); }

}  // namespace sinr

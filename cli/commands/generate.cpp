#include <nlohmann/json.hpp>

#include "cli/commands/commands.hpp"
#include "cli/shell/radio_options.hpp"
#include "cli/shell/shared_options.hpp"
#include "cli/shell/terminal.hpp"
#include "enum/network/network_json.hpp"
#include "lib/files/output_file.hpp"
#include "lib/sweep/side_warning.hpp"

namespace sinr {
namespace {

class GenerateCommand : public Command {
 public:
  CommandHelp help() const override {
    return {"generate",
            "Make a random network, as in the paper's study",
            {"sinrsched generate --nodes 60 --side 4000 --seed 1 -o net.json"}};
  }

  void declare(Options& options) override {
    options.whole("--nodes", "N", nodes_, 0, kMaxNodes, "Number of nodes").required();
    options.number("--side", "METRES", side_m_, "Side of the square that they lie in").required();
    options.whole("--seed", "S", seed_, 0, UINT32_MAX, "Seed of the random numbers (default: 1)");
    declare_direction(options, direction_);
    options.flag("--no-interference", no_interference_,
                 "Let any links that share no node share a slot");
    declare_radio(options, radio_);
    options.text("-o,--output", "NET.json", output_, "The network file to write").required();
  }

  ExitCode run(const CommonOptions& common) override {
    OutputFile file(output_, common.force);
    const Radio radio = radio_.applied_to();
    NetworkSpec spec =
        generate_network({static_cast<std::size_t>(*nodes_), *side_m_,
                          static_cast<std::uint32_t>(seed_.value_or(1)), direction_, radio})
            .spec();
    if (no_interference_) spec.interference = Interference::none;
    const Network network(std::move(spec));
    file.write(network_to_json(network));
    file.commit();

    warn_of_kilometres(*side_m_, radio);
    if (common.json) {
      print_json({{"nodes", network.nodes().size()},
                  {"links", network.links().size()},
                  {"range_m", radio.range_m()}});
    } else {
      print_line("{}: {} nodes, {} links, radio range {:.1f} m", output_, network.nodes().size(),
                 network.links().size(), radio.range_m());
    }
    return ExitCode::done;
  }

 private:
  std::optional<std::int64_t> nodes_;
  std::optional<std::int64_t> seed_;
  std::optional<double> side_m_;
  Direction direction_ = Direction::one;
  bool no_interference_ = false;
  RadioChoices radio_;
  std::string output_;
};

}  // namespace

std::unique_ptr<Command> make_generate_command() { return std::make_unique<GenerateCommand>(); }

}  // namespace sinr

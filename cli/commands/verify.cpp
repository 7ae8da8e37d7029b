#include <nlohmann/json.hpp>

#include "cli/commands/commands.hpp"
#include "cli/shell/deploy_options.hpp"
#include "cli/shell/shared_options.hpp"
#include "cli/shell/terminal.hpp"
#include "cli/solving/needs_options.hpp"
#include "lib/audit/verify_file.hpp"
#include "lib/files/network_file.hpp"

namespace sinr {
namespace {

void print_statements(std::string_view label, const std::vector<std::string>& statements,
                      std::size_t most = SIZE_MAX) {
  for (std::size_t index = 0; index < std::min(most, statements.size()); ++index) {
    print_line("{:<12} {}", label, statements[index]);
  }
  if (statements.size() > most) {
    print_line("{:<12} and {} more, which --json lists", label, statements.size() - most);
  }
}

nlohmann::ordered_json length_json(const FrameComparison& length) {
  const FractionalResult& best = length.optimum.fractional;
  nlohmann::ordered_json document = {{"slots", length.slots},
                                     {"value", nullptr},
                                     {"value_is_exact", length.value_is_exact},
                                     {"optimum", best.frame.value().get_str()},
                                     {"lower_bound", best.lower_bound.get_str()},
                                     {"text", length.text()}};
  if (length.value) document["value"] = length.value->get_str();
  return document;
}

class VerifyCommand : public Command {
 public:
  CommandHelp help() const override {
    return {"verify",
            "Check a result, or a frame of your own, with none of the solver's code",
            {"sinrsched verify net.json result.json",
             "sinrsched verify net.json result.json --proof result.proof",
             "sinrsched verify net.json slots.csv --sinks gate"}};
  }

  void declare(Options& options) override {
    options.text("NET", "FILE", network_path_, "The network file, or a store of it").required();
    options.text("RESULT", "FILE", result_path_, "A result file, a slot table or an EMANE schedule")
        .required();
    options.text("--proof", "FILE", proof_path_,
                 "Also check the bounds on whole frames, by the proof that `solve` wrote");
    declare_time_limit(
        options, time_limit_,
        "Leave a result's certificate or proof unchecked after so long, or the optimum that a "
        "frame is compared with unproven (default for that: 10)");
    needs_.declare(options);
    options.text("--scenario", "NAME", context_.scenario, "Which one, if the table has several");
    declare_schedule_reading(options, context_.deploy);
  }

  ExitCode run(const CommonOptions& common) override {
    context_.needs = needs_.request();
    const auto [verdict, length] = check(common);
    const bool passed = verdict.ok();
    if (common.json) {
      nlohmann::ordered_json document = {{"differences", verdict.differences},
                                         {"ok", passed},
                                         {"faults", verdict.faults},
                                         {"confirmed", verdict.confirmed},
                                         {"not_checked", verdict.unchecked}};
      if (length) document["length"] = length_json(*length);
      print_json(document);
    } else {
      print_statements("note", verdict.differences);
      print_statements("ok", verdict.confirmed);
      print_statements("not checked", verdict.unchecked);
      print_statements("FAILED", verdict.faults, kFaultsShown);
      if (length) print_statements("length", {length->text()});
      if (passed) {
        print_line("{}: verified{}", result_path_,
                   verdict.unchecked.empty() ? "" : ", except for what is marked \"not checked\"");
      }
    }
    if (verdict.faults.empty()) return passed ? ExitCode::done : ExitCode::stopped;
    flush_output();
    print_error(fmt::format("{}: is not a right {} for {}", result_path_,
                            length ? "frame" : "result", network_path_));
    return ExitCode::failed;
  }

 private:
  static constexpr std::size_t kFaultsShown = 20;

  FileVerdict check(const CommonOptions& common) const {
    const Stopwatch clock;
    const Stop stop = stop_after(time_limit_);
    const Network network = load_network(network_path_);
    ProgressLine progress(common.quiet);
    const auto show_progress = [&] {
      progress.show("searching for what bounds the optimum: " + readable_seconds(clock.seconds()));
    };
    return verify_file(network, result_path_, context_, {common.threads, stop, show_progress},
                       proof_path_);
  }

  std::string network_path_;
  std::string result_path_;
  std::string proof_path_;
  std::optional<double> time_limit_;
  NeedsOptions needs_;
  FrameContext context_;
};

}  // namespace

std::unique_ptr<Command> make_verify_command() { return std::make_unique<VerifyCommand>(); }

}  // namespace sinr

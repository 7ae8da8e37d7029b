#include <nlohmann/json.hpp>

#include "cli/commands/commands.hpp"
#include "cli/enumerating/search_options.hpp"
#include "cli/enumerating/search_progress.hpp"
#include "cli/shell/shared_options.hpp"
#include "lib/files/network_file.hpp"
#include "lib/stores/profile_figures.hpp"
#include "store/format/compression.hpp"

namespace sinr {
namespace {

void print_stages(const Profile& profile, const ProfileOptions& options) {
  const double total = profile.seconds.total();
  print_line("Enumerating on one thread ({}, {}): {} matchings/s", kernel_name(options.kernel),
             codec_name(options.codec), readable_count(share_of(profile.matchings, total)));
  for (const auto& [stage, seconds] : named_stages(profile.seconds)) {
    print_line("  {:<13}{:>8.3f} s {:>4.0f}%", stage, seconds, 100 * share_of(seconds, total));
  }
  print_line("  bits a matching: {:.2f} encoded, {:.2f} compressed",
             8 * share_of(profile.encoded_bytes, profile.matchings),
             8 * share_of(profile.compressed_bytes, profile.matchings));
  print_line("  exact rechecks:  {} ({:.3f} a node, {:.2g} a matching)",
             with_commas(profile.rechecks), share_of(profile.rechecks, total_nodes(profile)),
             share_of(profile.rechecks, profile.matchings));
  print_line("  peak memory:     {}", readable_bytes(static_cast<double>(peak_memory_bytes())));
}

void print_depths(const Profile& profile) {
  print_line("depth {:>14} {:>15} {:>19} {:>15} {:>17}", "nodes", "offered a node",
             "pruned by conflict", "pruned by load", "matchings");
  for (std::size_t depth = 0; depth < profile.depths.size(); ++depth) {
    const DepthCounts& counts = profile.depths[depth];
    print_line("{:>5} {:>14} {:>15.1f} {:>18.0f}% {:>14.0f}% {:>17}", depth,
               with_commas(counts.nodes), share_of(counts.offered, counts.nodes),
               100 * share_of(counts.pruned_by_conflict, counts.offered),
               100 * share_of(counts.pruned_by_load, counts.offered),
               with_commas(counts.matchings));
  }
}

void print_rates(std::string_view title, const std::vector<CountingRate>& rates,
                 const CountingRate& base) {
  print_line("{}", title);
  for (const CountingRate& rate : rates) {
    print_line("  {:<7}{:>3} thread{} {:>14}/s {:>6.2f}x", kernel_name(rate.kernel), rate.threads,
               rate.threads == 1 ? " " : "s", readable_count(rate.matchings_per_second),
               share_of(rate.matchings_per_second, base.matchings_per_second));
  }
}

class ProfileCommand : public Command {
 public:
  CommandHelp help() const override {
    return {"profile",
            "Show where the time of an enumeration goes",
            {"sinrsched profile net.json --time-limit 5"}};
  }

  void declare(Options& options) override {
    options.text("NET", "", input_, "The network file").required();
    search_.declare(options);
    declare_codec(options, codec_);
    declare_time_limit(options, time_limit_,
                       "Sample a network that would take longer (default: 20)");
  }

  ExitCode run(const CommonOptions& common) override {
    const RankedLinks links(LoadTable(load_network(input_), common.threads), search_.maximal(),
                            search_.shape());
    const ProfileOptions options{search_.kernel(), codec_, common.threads,
                                 time_limit_.value_or(kDefaultProfileSeconds), stop_on_interrupt()};
    const Profile profile = profile_enumeration(links, options);
    if (common.json) {
      print_json(profile_json(profile, options, links.loads.table().link_count()));
    } else {
      print_text(profile, options, links.loads.table().link_count());
    }
    return options.stop.interrupted() ? ExitCode::stopped : ExitCode::done;
  }

 private:
  void print_text(const Profile& profile, const ProfileOptions& options, std::size_t links) const {
    const std::string found = with_commas(profile.matchings);
    print_line("{}: {} links, {} matchings", input_, with_commas(links),
               profile.complete ? found
                                : fmt::format("a sample of {} of about {}", found,
                                              readable_count(profile.estimated_matchings)));
    print_line("");
    print_stages(profile, options);
    print_line("");
    print_rates("Counting, by kernel", profile.kernels, profile.kernels.back());
    print_rates("Counting, by threads", profile.threads, profile.threads.front());
    print_line("");
    print_depths(profile);
  }

  std::string input_;
  SearchOptions search_;
  Codec codec_ = Codec::zlib;
  std::optional<double> time_limit_;
};

}  // namespace

std::unique_ptr<Command> make_profile_command() { return std::make_unique<ProfileCommand>(); }

}  // namespace sinr

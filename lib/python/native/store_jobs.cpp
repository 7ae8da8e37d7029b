#include <nlohmann/json.hpp>

#include "enum/search/estimate.hpp"
#include "lib/files/output_file.hpp"
#include "lib/python/native/jobs.hpp"
#include "lib/python/native/option_groups.hpp"
#include "lib/stores/batches.hpp"
#include "lib/stores/disk_check.hpp"
#include "lib/stores/matching_choice.hpp"
#include "lib/stores/profile_figures.hpp"
#include "lib/stores/size_estimate.hpp"
#include "lib/stores/store_summary.hpp"
#include "lib/text/readable.hpp"
#include "store/merge.hpp"

namespace sinr::python {
namespace {

// Below this a search is too short to be worth an estimate of its total.
constexpr double kSecondsBeforeEstimate = 0.5;

CountOptions search_options_of(const Task& task) {
  const Arguments& given = task.arguments;
  const auto by_senders = given.choice<bool>("tree", {"links", "senders"});
  CountOptions options{.maximal = given.has("maximal"),
                       .threads = task.threads(),
                       .kernel = given.parsed("kernel", kernel_named).value_or(default_kernel()),
                       .stop = task.stop()};
  if (by_senders) options.shape = *by_senders ? TreeShape::senders : TreeShape::links;
  return options;
}

Codec codec_of(const Arguments& given) {
  return given.choice<bool>("codec", {"zlib", "zstd"}).value_or(false) ? Codec::zstd : Codec::zlib;
}

// Shows the matchings found, beside an estimate of all once the search has lasted.
auto search_progress(Task& task, std::function<double()> estimate) {
  return [&task, estimate = std::move(estimate), clock = Stopwatch(),
          expected = std::optional<double>()](std::uint64_t matchings) mutable {
    if (!expected && clock.seconds() > kSecondsBeforeEstimate) expected = estimate();
    const auto found = static_cast<double>(matchings);
    task.show(
        fmt::format("{}{} matchings", readable_count(found),
                    found < expected.value_or(0) ? " of about " + readable_count(*expected) : ""));
  };
}

const Store& store_of(const Task& task) {
  return task.subject.store ? *task.subject.store : task.subject.whole_store();
}

}  // namespace

Answer open_store_job(Task& task) {
  return {.made = Subject::of_store(task.arguments.texts("file"))};
}

Answer open_either_job(Task& task) {
  const std::vector<std::string> files = task.arguments.texts("file");
  const bool is_network = files.size() == 1 && !looks_like_store(files[0]);
  return is_network ? load_network_job(task) : open_store_job(task);
}

Answer count_job(Task& task) {
  const LoadTable loads(task.network(), task.threads());
  CountOptions options = search_options_of(task);
  if (task.arguments.has("estimate")) {
    return {{{"json", json_text(size_estimate_json(estimate_size(loads, options)))}}};
  }
  options.on_progress = search_progress(task, [&] {
    return expected_matchings(loads, options.maximal, task.subject.name(),
                              matchings_name(options.maximal, task.network().radio().channels),
                              task.force() || task.time_limit());
  });
  const Count count = count_matchings(loads, options);
  return {{{"json", json_text({{"matchings", count.matchings}, {"complete", count.complete}})}}};
}

Answer enumerate_job(Task& task) {
  const std::string file = task.arguments.text("output");
  const CountOptions search = search_options_of(task);
  EnumerateOptions options{.existing = existing_store_rule(file, task.arguments.has("resume"),
                                                           task.force(), task.subject.files),
                           .maximal = search.maximal,
                           .shard = shard_of(task.arguments),
                           .codec = codec_of(task.arguments),
                           .threads = search.threads,
                           .kernel = search.kernel,
                           .stop = search.stop,
                           .shape = search.shape};
  std::function<void(std::uint64_t)> show;
  options.before_writing = [&](const RankedLinks& links, const StoreSummary& held) {
    constexpr double kProbingSeconds = 0.01;
    if (!task.force()) require_disk_space(links, options, file, held);
    show = search_progress(task, [&links, shards = options.shard.count] {
      return estimate_matchings(links, kProbingSeconds).matchings / shards;
    });
  };
  options.on_progress = [&](const StoreSummary& now) { show(now.matchings); };
  enumerate_to_store(task.network(), file, options);
  return {.made = Subject::of_store({file})};
}

Answer info_job(Task& task) { return {{{"json", json_text(store_info_json(store_of(task)))}}}; }

Answer check_job(Task& task) {
  const Store& store = store_of(task);
  const std::vector<std::string> damage = store.find_damage(task.threads(), [&](std::size_t done) {
    task.end_if_cancelled();
    task.show(fmt::format("checked {} of {} blocks", done, store.summary().blocks));
  });
  return {{{"json", json_text(store_check_json(store, damage))}}};
}

Answer merge_job(Task& task) {
  const std::string file = task.arguments.text("output");
  require_replaceable(file, task.force(), task.subject.files);
  const Store& shards = task.subject.whole_store();
  merge_store(shards, file, task.force(), [&](std::size_t done) {
    task.end_if_cancelled();
    task.show(fmt::format("merged {} of {} blocks", done, shards.summary().blocks));
  });
  return {.made = Subject::of_store({file})};
}

Answer stream_job(Task& task) {
  const Arguments& given = task.arguments;
  const Store& store = task.subject.whole_store();
  const MatchingChoice choice{given.whole("size", 1, kMaxLinks),
                              given.whole("min-size", 1, kMaxLinks),
                              given.whole("max-size", 1, kMaxLinks), given.texts("containing")};
  const BatchOptions options{.rows = given.whole("batch-size", 1, INT32_MAX).value(),
                             .dense = given.has("dense"),
                             .on_block = [&] { task.end_if_cancelled(); }};
  for_each_batch(store, chosen_filter(choice, store.network(), task.subject.name()), options,
                 [&](std::string batch) { task.hand_over(std::move(batch)); });
  return {};
}

Answer profile_job(Task& task) {
  const CountOptions search = search_options_of(task);
  const RankedLinks links(LoadTable(task.network(), search.threads), search.maximal, search.shape);
  const ProfileOptions options{search.kernel, codec_of(task.arguments), search.threads,
                               task.time_limit().value_or(kDefaultProfileSeconds),
                               task.cancellation()};
  const Profile profile = profile_enumeration(links, options);
  return {{{"json", json_text(profile_json(profile, options, task.network().links().size()))}}};
}

}  // namespace sinr::python

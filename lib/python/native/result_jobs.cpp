#include <nlohmann/json.hpp>

#include "lib/audit/verify_file.hpp"
#include "lib/python/native/jobs.hpp"
#include "lib/python/native/option_groups.hpp"
#include "lib/report/report.hpp"
#include "lib/report/summary.hpp"
#include "lib/results/fingerprint.hpp"
#include "lib/results/reception.hpp"
#include "lib/results/settings.hpp"
#include "lib/results/slot_table.hpp"
#include "lib/solving/result_outputs.hpp"
#include "lib/text/parsing.hpp"

namespace sinr::python {
namespace {

// Python holds a result as the text of its file.
ResultFile held_result(const Task& task) {
  ResultFile file = parse_result_file(task.arguments.text("text"), "the result", task.network());
  if (!file.faults.empty()) throw InputError("the result: {}", file.faults.front());
  return file;
}

// A radio or a reader would take its frames on trust.
void require_valid_frames(const Network& network, const ResultFile& file, const std::string& path) {
  const Verdict verdict = verify_result(network, file, {.stop = Stop().within(0)});
  if (!verdict.faults.empty()) throw InputError("{}: {}", path, verdict.faults.front());
}

nlohmann::ordered_json slot_rows(const Network& network, const Matching& matching) {
  const Radio& radio = network.radio();
  const std::vector<Transmission> slot = transmissions_of(network, matching);
  const std::vector<Reception> heard = receptions(network, slot);
  const std::vector<Reception> answers = answer_receptions(network, slot);
  nlohmann::ordered_json rows = nlohmann::ordered_json::array();
  for (std::size_t member = 0; member < slot.size(); ++member) {
    const Transmission& sent = slot[member];
    nlohmann::ordered_json& row = rows.emplace_back();
    row["link"] = network.links()[sent.link].id;
    if (!heard.empty()) row["sinr_db"] = heard[member].sinr_db;
    if (radio.channels > 1) row["channel"] = sent.channel;
    if (!radio.power_levels_dbm.empty()) row["power_dbm"] = radio.power_levels_dbm[sent.level];
    if (!radio.rates.empty()) row["packets"] = radio.rates[sent.rate].packets;
    if (!answers.empty()) row["ack_sinr_db"] = answers[member].sinr_db;
  }
  return rows;
}

}  // namespace

Answer read_result_job(Task& task) {
  const std::string path = task.arguments.text("result-file");
  const std::string text = read_result_text(path);
  const ResultFile file = parse_result_file(text, path, task.network());
  if (file.fingerprint && *file.fingerprint != network_fingerprint(task.network())) {
    throw InputError("{}: this is a result of another network", path);
  }
  require_valid_frames(task.network(), file, path);
  // Written anew, so that Python meets every field in one spelling.
  return {{{"result", result_to_json(task.network(), file.scenarios)}, {"original", text}}};
}

Answer summary_job(Task& task) {
  return {
      {{"summary", printable_lines(summary_lines(task.network(), held_result(task).scenarios))}}};
}

Answer save_result_job(Task& task) {
  const ResultFile file = held_result(task);
  ResultOutputs outputs(task.arguments.texts("output"), task.force(), files_read(task));
  outputs.prepare(task.network(), file.scenarios.size(), deploy_options_of(task.arguments));
  outputs.write(file.scenarios, [&] { return task.arguments.text("text"); });
  return {};
}

// The rows of each entry of the frame to deploy, and the entry of each slot.
Answer slots_job(Task& task) {
  const Result result = held_result(task).scenarios.front().result;
  const Frame& frame = frame_to_list(result);
  nlohmann::ordered_json document = {{"order", spread_slots(task.network(), frame)},
                                     {"entries", nlohmann::ordered_json::array()}};
  for (const ScheduleEntry& entry : frame.schedule) {
    document["entries"].push_back(slot_rows(task.network(), entry.matching));
  }
  return {{{"json", json_text(document)}}};
}

// Without an output, the page is the answer.
Answer report_job(Task& task) {
  const Result result = held_result(task).scenarios.front().result;
  const std::string title = task.arguments.text("title");
  if (!task.arguments.has("output"))
    return {{{"page", report_page(task.network(), result, title)}}};
  const std::string path = task.arguments.text("output");
  const bool is_map = has_extension(path, ".svg");
  if (!is_map && !has_extension(path, ".html") && !has_extension(path, ".htm")) {
    throw InputError("{}: report writes a page (.html) or a map (.svg)", path);
  }
  OutputFile file(path, task.force(), files_read(task));
  file.write((is_map ? map_figure : report_page)(task.network(), result, title));
  file.commit();
  return {};
}

Answer verify_job(Task& task) {
  const Arguments& given = task.arguments;
  const SearchLimits limits{task.threads(), task.stop(),
                            [&] { task.show("searching for what bounds the optimum"); }};
  const FrameContext context{needs_request_of(given), given.text("scenario"),
                             deploy_options_of(given)};
  const auto [verdict, length] =
      verify_file(task.network(), given.text("result-file"), context, limits, given.text("proof"));
  nlohmann::ordered_json document = {{"ok", verdict.ok()},
                                     {"faults", verdict.faults},
                                     {"confirmed", verdict.confirmed},
                                     {"not_checked", verdict.unchecked},
                                     {"differences", verdict.differences}};
  if (length) document["length"] = length->text();
  return {{{"json", json_text(document)}}};
}

}  // namespace sinr::python

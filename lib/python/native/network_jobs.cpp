#include <nlohmann/json.hpp>

#include "enum/network/network_json.hpp"
#include "lib/explain/explanation.hpp"
#include "lib/files/network_file.hpp"
#include "lib/files/output_file.hpp"
#include "lib/import/summary.hpp"
#include "lib/python/native/jobs.hpp"
#include "lib/python/native/option_groups.hpp"
#include "lib/sweep/side_warning.hpp"
#include "lib/text/parsing.hpp"

namespace sinr::python {
namespace {

ImportRequest import_request_of(const Arguments& given) {
  ImportRequest request;
  request.file = given.text("file");
  request.links_file = given.text("links");
  for (const std::string& column : given.texts("column")) {
    add_column_choice(request.columns, column);
  }
  request.direction = direction_of(given);
  request.radio = radio_of(given);
  request.no_interference = given.has("no-interference");
  request.drop_unworkable = given.has("drop-unworkable");
  request.keep_wired = given.has("keep-wired");
  request.keep_zero_position = given.has("keep-zero-position");
  request.merge_opposites = given.has("merge-opposites");
  request.channel = given.whole("channel", 0, INT32_MAX);
  request.min_pdr = given.number("min-pdr");
  request.time_s = given.number("time");
  request.snap_m = given.number("snap");
  request.matrix =
      given.choice<MatrixKind>("matrix", {"signals", "losses", "gains", "links", "none"});
  request.matrix_rows = given.choice<MatrixRows>("matrix-rows", {"senders", "receivers"});
  request.signals = given.choice<SignalWays>("signals", {"one-way", "both-ways"});
  request.crs_unit = given.choice<CrsUnit>("crs-unit", {"degrees", "metres", "feet"});
  return request;
}

std::vector<double> parse_numbers(const std::string& list) {
  std::vector<double> numbers;
  for (const std::string& text : split_at(list, ',')) numbers.push_back(parse_number(text));
  return numbers;
}

}  // namespace

Answer read_job(Task& task) {
  const ImportRequest request = import_request_of(task.arguments);
  Imported imported = import_network(request);
  Answer answer{{{"summary", json_text(import_summary_json(imported))}}};
  answer.made = Subject::of(std::move(imported.network), task.arguments.texts("user-files"));
  return answer;
}

Answer generate_job(Task& task) {
  const Arguments& given = task.arguments;
  const RandomNetwork recipe{
      static_cast<std::size_t>(given.whole("nodes", 0, kMaxNodes).value()),
      given.number("side").value(),
      static_cast<std::uint32_t>(given.whole("seed", 0, UINT32_MAX).value_or(1)),
      direction_of(given).value_or(Direction::one), radio_of(given).applied_to()};
  NetworkSpec spec = generate_network(recipe).spec();
  if (given.has("no-interference")) spec.interference = Interference::none;
  warn_of_kilometres(recipe.side_m, recipe.radio);
  return {.made = Subject::of(Network(std::move(spec)))};
}

Answer load_network_job(Task& task) {
  const std::string file = task.arguments.text("file");
  return {.made = Subject::of(load_network(file), {file})};
}

Answer parse_network_job(Task& task) {
  return {.made = Subject::of(network_from_json(task.arguments.text("text"), "the network"))};
}

Answer describe_network_job(Task& task) {
  const Network& network = task.network();
  const std::vector<double>& levels = network.radio().power_levels_dbm;
  nlohmann::ordered_json ways = nlohmann::ordered_json::array();
  for (TransmissionIndex index = 0; index < network.transmissions_per_channel(); ++index) {
    const Transmission sent = network.transmission(index);
    ways.push_back(
        nlohmann::ordered_json::array({sent.link.number(), nullptr, network.packets_of(index)}));
    if (!levels.empty()) ways.back()[1] = levels[sent.level];
  }
  return {{{"network", network_to_json(network)}, {"transmissions", json_text(ways)}}};
}

Answer save_network_job(Task& task) {
  OutputFile file(task.arguments.text("output"), task.force(), task.subject.files);
  file.write(network_to_json(task.network()));
  file.commit();
  return {};
}

Answer explain_job(Task& task) {
  const auto list = [&](const std::string& name) {
    return task.arguments.parsed(name, parse_numbers).value_or(std::vector<double>());
  };
  const SlotQuestion question{task.arguments.texts("links"), list("channel"), list("power-dbm"),
                              list("packets")};
  if (question.links.empty()) throw InputError("no link is named");
  return {{{"json", json_text(explanation_json(explain_slot(task.network(), question)))}}};
}

}  // namespace sinr::python

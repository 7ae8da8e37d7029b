#include "lib/python/native/option_groups.hpp"

#include <nlohmann/json.hpp>

#include "lib/text/parsing.hpp"
#include "lib/text/readable.hpp"

namespace sinr::python {

RadioChoices radio_of(const Arguments& given) {
  return {.power_mw = given.number("power-mw"),
          .power_dbm = given.number("power-dbm"),
          .noise_mw = given.number("noise-mw"),
          .noise_dbm = given.number("noise-dbm"),
          .beta = given.number("beta"),
          .beta_db = given.number("beta-db"),
          .alpha = given.number("alpha"),
          .reference_loss_db = given.number("reference-loss-db"),
          .reference_distance_m = given.number("reference-distance"),
          .channels = given.whole("channels", 1, kMaxChannels),
          .ack = given.has("ack"),
          .power_levels_dbm =
              given.parsed("power-levels-dbm", parse_power_levels).value_or(std::vector<double>()),
          .rates = given.parsed("rates", parse_rates).value_or(std::vector<Rate>())};
}

std::optional<Direction> direction_of(const Arguments& given) {
  return given.choice<Direction>("direction", direction_names());
}

Shard shard_of(const Arguments& given) {
  return given.parsed("shard", parse_shard).value_or(Shard());
}

DeployOptions deploy_options_of(const Arguments& given) {
  DeployOptions deploy{given.text("node-numbers"), given.text("number-column")};
  deploy.slot_us = given.parsed("slot-us", parse_si).value_or(deploy.slot_us);
  deploy.bandwidth_hz = given.parsed("bandwidth", parse_si).value_or(deploy.bandwidth_hz);
  deploy.frequency_hz = given.parsed("frequency", parse_si).value_or(deploy.frequency_hz);
  deploy.channel_spacing_hz =
      given.parsed("channel-spacing", parse_si).value_or(deploy.channel_spacing_hz);
  deploy.datarate_bps = given.parsed("datarate", parse_si);
  return deploy;
}

NeedsRequest needs_request_of(const Arguments& given) {
  const auto routing = given.choice<Routing>("routing", {"best", "shortest"});
  NeedsRequest request{.demands_file = given.text("demands"),
                       .traffic_file = given.text("traffic"),
                       .sinks = given.texts("sinks"),
                       .routing = routing.value_or(Routing::best),
                       .drop_unroutable = given.has("drop-unroutable"),
                       .without_links = given.texts("without"),
                       .without_nodes = given.texts("without-nodes")};
  if (!request.has_traffic() && !given.has("choose-sinks") &&
      (routing || request.drop_unroutable)) {
    throw InputError("{} needs traffic: give --sinks or --traffic",
                     routing ? "--routing" : "--drop-unroutable");
  }
  return request;
}

std::vector<std::string> files_read(const Task& task) {
  std::vector<std::string> files = task.subject.files;
  for (const char* option : {"demands", "traffic", "node-numbers", "result-file"}) {
    files.push_back(task.arguments.text(option));
  }
  return files;
}

std::string json_text(const nlohmann::ordered_json& document) {
  return document.dump(-1, ' ', /*ensure_ascii=*/true,
                       nlohmann::ordered_json::error_handler_t::replace);
}

std::string printable_lines(const std::vector<std::string>& lines) {
  std::string text;
  for (const std::string& line : lines)
    text += (&line == lines.data() ? "" : "\n") + printable(line);
  return text;
}

}  // namespace sinr::python

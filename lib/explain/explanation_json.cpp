#include <nlohmann/json.hpp>

#include "lib/explain/explanation.hpp"

namespace sinr {
namespace {

void add_reception(const Network& network, const Reception& heard, nlohmann::ordered_json& item) {
  item["sinr_db"] = heard.sinr_db;
  item["margin_db"] = heard.margin_db;
  item["worst_interferer"] = nullptr;
  if (const auto& worst = heard.worst_interferer)
    item["worst_interferer"] = network.links()[*worst].id;
}

}  // namespace

nlohmann::ordered_json explanation_json(const Explanation& explanation) {
  const auto& [network, feasible, slot, heard, answers, reasons] = explanation;
  const Radio& radio = network.radio();
  nlohmann::ordered_json document = {{"feasible", nullptr}, {"reasons", reasons}};
  if (feasible) document["feasible"] = *feasible;
  for (const Transmission& sent : slot) {
    const Link& link = network.links()[sent.link];
    nlohmann::ordered_json& item = document["links"].emplace_back();
    item = {{"id", link.id},
            {"from", network.nodes()[link.from].id},
            {"to", network.nodes()[link.to].id}};
    if (radio.channels > 1) item["channel"] = sent.channel;
    if (!radio.power_levels_dbm.empty()) item["power_dbm"] = radio.power_levels_dbm[sent.level];
    if (!radio.rates.empty()) item["packets"] = radio.rates[sent.rate].packets;
    if (!heard.empty()) add_reception(network, heard[sent.link], item);
    if (!answers.empty()) add_reception(network, answers[sent.link], item["ack"]);
  }
  return document;
}

}  // namespace sinr

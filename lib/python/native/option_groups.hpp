// The options that several jobs take.
#pragma once

#include <nlohmann/json_fwd.hpp>

#include "enum/base/shard.hpp"
#include "enum/network/generator.hpp"
#include "lib/deploy/deployment.hpp"
#include "lib/import/radio_choices.hpp"
#include "lib/python/native/task.hpp"

namespace sinr::python {

RadioChoices radio_of(const Arguments& given);
std::optional<Direction> direction_of(const Arguments& given);
Shard shard_of(const Arguments& given);
DeployOptions deploy_options_of(const Arguments& given);
NeedsRequest needs_request_of(const Arguments& given);

// The subject's files and the tables of the options. No output may replace them.
std::vector<std::string> files_read(const Task& task);

// In ASCII, even if a file's name in it is not UTF-8.
std::string json_text(const nlohmann::ordered_json& document);
// As a terminal would show them.
std::string printable_lines(const std::vector<std::string>& lines);

}  // namespace sinr::python

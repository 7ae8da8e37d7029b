#include "lib/solving/result_outputs.hpp"

#include <fmt/ranges.h>

#include "enum/base/error.hpp"
#include "lib/deploy/schedule_writers.hpp"
#include "lib/results/proof_file.hpp"
#include "lib/results/slot_table.hpp"
#include "lib/solving/needs.hpp"
#include "lib/text/parsing.hpp"
#include "lib/text/warnings.hpp"
#include "store/store_file.hpp"

namespace sinr {
namespace {

std::string unused_result_path(const std::string& frame_path) {
  const std::string stem = std::filesystem::path(frame_path).replace_extension();
  std::string path = stem + ".result.json";
  for (int number = 2; std::filesystem::exists(path); ++number) {
    path = fmt::format("{}.result-{}.json", stem, number);
  }
  return path;
}

std::string_view command_that_writes(const std::string& path) {
  const auto is = [&](std::string_view extension) { return has_extension(path, extension); };
  if (is(".html") || is(".svg")) return "; `report` draws pages and maps";
  if (is(".lp") || is(".mps") || is(".lp.gz") || is(".mps.gz")) return "; `export` writes models";
  return is(".mdb") ? "; `enumerate` writes stores" : "";
}

void require_no_store(const std::string& path) {
  if (looks_like_store(path)) throw InputError("{}: is a store, which solve never replaces", path);
}

void require_own_file(const std::string& proof_path, const std::vector<std::string>& other_paths) {
  std::error_code ignored;
  if (std::filesystem::is_other(proof_path, ignored)) return;
  require_no_store(proof_path);
  const auto full = [&](const std::string& path) {
    return std::filesystem::weakly_canonical(std::filesystem::absolute(path, ignored), ignored);
  };
  for (const std::string& path : other_paths) {
    if (full(path) == full(proof_path)) {
      throw InputError("{}: is named for the proof, and for another output too", proof_path);
    }
  }
}

}  // namespace

std::optional<FrameFormat> frame_format_of(const std::string& path) {
  if (has_extension(path, ".csv")) return FrameFormat::slot_table;
  if (has_extension(path, ".xml")) return FrameFormat::emane;
  if (has_extension(path, ".h")) return FrameFormat::contiki;
  return std::nullopt;
}

void question_json_name(const std::string& path, std::string_view known_extensions) {
  std::error_code ignored;
  if (std::filesystem::is_other(path, ignored)) return;
  require_no_store(path);
  if (has_extension(path, ".json")) return;
  warn(fmt::format("{}: gets the result as JSON; the known extensions are {}{}", path,
                   known_extensions, command_that_writes(path)));
}

ResultOutputs::ResultOutputs(const std::vector<std::string>& paths, bool force,
                             const std::vector<std::string>& inputs,
                             const std::string& proof_path) {
  for (const std::string& path : paths) {
    const bool is_frame = frame_format_of(path).has_value();
    (is_frame ? frames_ : results_).emplace_back(path, force, inputs);
    if (is_frame) continue;
    question_json_name(path, ".json (result), .csv (slot table), .xml (EMANE) and .h (Contiki-NG)");
  }
  if (proof_path.empty()) return;
  require_own_file(proof_path, paths);
  proof_.emplace(proof_path, force, inputs);
}

void ResultOutputs::prepare(const Network& network, std::size_t scenarios,
                            const DeployOptions& options) {
  network_ = &network;
  for (const Output& output : frames_) {
    require_one_scenario(scenarios, output.path);
    if (output.format != FrameFormat::slot_table && !deployment_) {
      deployment_.emplace(network, options);
    }
  }
}

void ResultOutputs::write(std::span<const Scenario> scenarios,
                          const std::function<std::string()>& result_file_text) {
  const auto write_results = [&] {
    if (results_.empty()) return;
    const std::string text = result_file_text();
    for (Output& output : results_) {
      output.file.write(text);
      output.file.commit();
    }
  };
  write_results();
  if (proof_) write_proof(*network_, scenarios, *proof_);
  const std::vector<std::string> refusals = write_frames(scenarios.front().result);
  if (refusals.empty()) return;
  if (results_.empty()) {
    results_.emplace_back(unused_result_path(frames_.front().path), /*force=*/false,
                          std::vector<std::string>());
    write_results();
  }
  throw InputError("{}; the result is saved in {}", fmt::join(refusals, "; "),
                   results_.front().path);
}

std::vector<std::string> ResultOutputs::write_frames(const Result& result) {
  std::vector<std::string> refusals;
  const Frame* frame = nullptr;
  for (Output& output : frames_) {
    try {
      if (frame == nullptr) frame = &frame_to_list(result);
      write_frame(output, *frame);
    } catch (const InputError& error) {
      refusals.push_back(fmt::format("{}: {}", output.path, error.what()));
    }
  }
  return refusals;
}

void ResultOutputs::write_frame(Output& output, const Frame& frame) const {
  if (output.format == FrameFormat::slot_table) write_slot_table(*network_, frame, output.file);
  if (output.format == FrameFormat::emane) write_emane_schedule(*deployment_, frame, output.file);
  if (output.format == FrameFormat::contiki)
    write_contiki_schedule(*deployment_, frame, output.file);
  output.file.commit();
}

}  // namespace sinr

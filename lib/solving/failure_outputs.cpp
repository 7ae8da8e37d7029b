#include "lib/solving/failure_outputs.hpp"

#include "enum/base/error.hpp"
#include "lib/questions/failure_table.hpp"
#include "lib/solving/result_outputs.hpp"

namespace sinr {

FailureOutputs::FailureOutputs(const std::vector<std::string>& paths, bool force,
                               const std::vector<std::string>& inputs)
    : paths_(paths) {
  for (const std::string& path : paths) {
    files_.emplace_back(path, force, inputs);
    const std::optional<FrameFormat> format = frame_format_of(path);
    if (!format) question_json_name(path, ".json and .csv");
    if (format && format != FrameFormat::slot_table) {
      throw InputError("{}: --each-failure writes its table as .json or .csv, and no frame", path);
    }
  }
}

void FailureOutputs::write(const Network& network, Failing failing, const FailureRanking& ranking) {
  auto file = files_.begin();
  for (const std::string& path : paths_) {
    file->write(
        (frame_format_of(path) ? failures_to_csv : failures_to_json)(network, failing, ranking));
    (file++)->commit();
  }
}

}  // namespace sinr

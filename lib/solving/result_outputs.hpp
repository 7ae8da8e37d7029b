#pragma once

#include <functional>
#include <list>
#include <optional>
#include <string>
#include <vector>

#include "lib/deploy/deployment.hpp"
#include "lib/files/output_file.hpp"
#include "lib/results/result_json.hpp"

namespace sinr {

enum class FrameFormat { slot_table, emane, contiki };

// By the extension: .csv, .xml or .h.
std::optional<FrameFormat> frame_format_of(const std::string& path);

// Warns unless `path` is named as JSON is, and throws InputError if it is a store.
void question_json_name(const std::string& path, std::string_view known_extensions);

// The files that one solve writes: results, a proof, and its frame in any of the formats.
class ResultOutputs {
 public:
  // This and prepare() throw InputError for what could not be written later, so that no solve is
  // wasted.
  ResultOutputs(const std::vector<std::string>& paths, bool force,
                const std::vector<std::string>& inputs, const std::string& proof_path = "");
  // The network must outlive this.
  void prepare(const Network& network, std::size_t scenarios, const DeployOptions& options);

  // Null unless some output numbers the nodes.
  const Deployment* deployment() const { return deployment_ ? &*deployment_ : nullptr; }

  // All formats get the same frame. If one cannot take it, the others are still written, the result
  // is saved in some file, and then an InputError says so.
  void write(std::span<const Scenario> scenarios,
             const std::function<std::string()>& result_file_text);
  // The frames alone. Returns why each that is missing was not written.
  std::vector<std::string> write_frames(const Result& result);

 private:
  struct Output {
    Output(const std::string& name, bool force, const std::vector<std::string>& inputs)
        : path(name), format(frame_format_of(name)), file(name, force, inputs) {}

    std::string path;
    std::optional<FrameFormat> format;  // none for a result
    OutputFile file;
  };

  void write_frame(Output& output, const Frame& frame) const;

  std::list<Output> results_;
  std::list<Output> frames_;
  std::optional<OutputFile> proof_;
  const Network* network_ = nullptr;
  std::optional<Deployment> deployment_;
};

}  // namespace sinr

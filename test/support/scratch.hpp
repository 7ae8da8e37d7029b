#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <string_view>

namespace sinr {

// A new folder that is removed with its contents.
class Scratch {
 public:
  Scratch();
  Scratch(const Scratch&) = delete;
  Scratch& operator=(const Scratch&) = delete;
  ~Scratch();

  const std::filesystem::path& folder() const { return folder_; }
  std::string path(const std::string& name) const { return folder_ / name; }
  // Returns the file's path.
  std::string write(const std::string& name, std::string_view bytes) const;

 private:
  std::filesystem::path folder_;
};

std::string file_bytes(const std::filesystem::path& path);

// A file of the source tree, such as "examples/campus.json".
std::string source_file(const std::string& name);
// A file that the build puts beside the program, such as "sinrsched.1".
std::string built_file(const std::string& name);
// A real file from the folder that SINRSCHED_SAMPLES names. Tests skip when it is absent.
std::optional<std::string> sample_file(const std::string& name);

}  // namespace sinr

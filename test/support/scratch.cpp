#include "test/support/scratch.hpp"

#include <cstdlib>
#include <fstream>
#include <sstream>
#include <stdexcept>

namespace sinr {

Scratch::Scratch() {
  std::string pattern = std::filesystem::temp_directory_path() / "sinrsched-test-XXXXXX";
  if (mkdtemp(pattern.data()) == nullptr) throw std::runtime_error("cannot make " + pattern);
  folder_ = pattern;
}

Scratch::~Scratch() {
  std::error_code ignored;
  std::filesystem::remove_all(folder_, ignored);
}

std::string Scratch::write(const std::string& name, std::string_view bytes) const {
  std::ofstream(path(name), std::ios::binary) << bytes;
  return path(name);
}

std::string file_bytes(const std::filesystem::path& path) {
  std::ostringstream bytes;
  bytes << std::ifstream(path, std::ios::binary).rdbuf();
  return bytes.str();
}

std::string source_file(const std::string& name) { return SINRSCHED_SOURCE_DIR "/" + name; }

std::string built_file(const std::string& name) {
  return std::filesystem::path(SINRSCHED_PROGRAM).replace_filename(name);
}

std::optional<std::string> sample_file(const std::string& name) {
  const char* folder = std::getenv("SINRSCHED_SAMPLES");
  if (folder == nullptr) return std::nullopt;
  const std::filesystem::path path = std::filesystem::absolute(folder) / name;
  return std::filesystem::exists(path) ? std::optional(path.string()) : std::nullopt;
}

}  // namespace sinr

#include "store/store_file.hpp"

#include <array>
#include <cstdint>
#include <fstream>

namespace sinr {

bool looks_like_store(const std::filesystem::path& path) {
  std::error_code ignored;
  if (!std::filesystem::is_regular_file(path, ignored)) return false;
  std::array<std::uint32_t, 5> start{};
  std::ifstream(path, std::ios::binary).read(reinterpret_cast<char*>(start.data()), sizeof start);
  return start[4] == 0xBEEFC0DE;
}

}  // namespace sinr

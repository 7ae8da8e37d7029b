#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace sinr {

// Empty parts are kept: "a,,b" has three, and "" has one.
std::vector<std::string> split_at(std::string_view text, char separator);

// In any case. `extension` is in lower case, with its dot.
bool has_extension(std::string_view path, std::string_view extension);

}  // namespace sinr

#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "enum/base/shard.hpp"

namespace sinr {

// Empty parts are kept: "a,,b" has three, and "" has one.
std::vector<std::string> split_at(std::string_view text, char separator);

// In any case. `extension` is in lower case, with its dot.
bool has_extension(std::string_view path, std::string_view extension);

// Both throw InputError unless the whole text is a finite decimal number.
double parse_number(const std::string& text);
std::int64_t parse_whole(const std::string& text, std::int64_t least, std::int64_t most);
// A whole number from 1 to 10^12, which may end in K, M or G, as "2.4G". Throws InputError.
std::int64_t parse_si(const std::string& text);

// "I/N". Throws InputError.
Shard parse_shard(const std::string& text);

}  // namespace sinr

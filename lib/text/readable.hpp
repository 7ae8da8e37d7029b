#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace sinr {

// Escapes control characters and broken UTF-8, so that users' text cannot steer a terminal.
std::string printable(std::string_view text);

std::string with_commas(std::uint64_t number);  // 15,772,331
std::string readable_count(double count);       // 912, 15.8 million, 1.18e+21
std::string readable_bytes(double bytes);       // 1.2 MiB
std::string readable_seconds(double seconds);   // 3 min 20 s

}  // namespace sinr

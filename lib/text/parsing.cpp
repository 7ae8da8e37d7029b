#include "lib/text/parsing.hpp"

#include <algorithm>
#include <cctype>
#include <charconv>
#include <cmath>

#include "enum/base/error.hpp"

namespace sinr {
namespace {

template <class Number>
bool parse_all(const std::string& text, Number& value) {
  const char* end = text.data() + text.size();
  const bool has_plus = text.starts_with('+') && !text.starts_with("+-");
  const auto [stop, error] = std::from_chars(text.data() + (has_plus ? 1 : 0), end, value);
  return error == std::errc() && stop == end;
}

}  // namespace

double parse_number(const std::string& text) {
  double value = 0;
  if (!parse_all(text, value) || !std::isfinite(value)) {
    throw InputError("\"{}\" is not a number", text);
  }
  return value;
}

std::int64_t parse_whole(const std::string& text, std::int64_t least, std::int64_t most) {
  std::int64_t value = 0;
  if (!parse_all(text, value) || value < least || value > most) {
    throw InputError("\"{}\" is not a whole number from {} to {}", text, least, most);
  }
  return value;
}

std::int64_t parse_si(const std::string& text) {
  const char suffix = text.empty() ? ' ' : text.back();
  const double factor = suffix == 'G'                    ? 1e9
                        : suffix == 'M'                  ? 1e6
                        : suffix == 'K' || suffix == 'k' ? 1e3
                                                         : 1;
  double value = 0;
  value = parse_all(text.substr(0, text.size() - (factor > 1 ? 1 : 0)), value) ? value * factor : 0;
  if (!(value >= 1 && value <= 1e12 && std::abs(value - std::round(value)) < 1e-3)) {
    throw InputError("\"{}\" is not a whole number from 1 to 1000G, such as 250K or 2.4G", text);
  }
  return std::llround(value);
}

std::vector<std::string> split_at(std::string_view text, char separator) {
  std::vector<std::string> parts(1);
  for (const char letter : text) {
    if (letter == separator) {
      parts.emplace_back();
    } else {
      parts.back() += letter;
    }
  }
  return parts;
}

bool has_extension(std::string_view path, std::string_view extension) {
  return path.size() >= extension.size() &&
         std::equal(extension.rbegin(), extension.rend(), path.rbegin(),
                    [](char wanted, unsigned char found) { return wanted == std::tolower(found); });
}

Shard parse_shard(const std::string& text) {
  const std::size_t slash = text.find('/');
  if (slash == std::string::npos) throw InputError("\"{}\" is not I/N, such as 0/16", text);
  const auto count = static_cast<std::uint32_t>(parse_whole(text.substr(slash + 1), 1, kMaxShards));
  return {static_cast<std::uint32_t>(parse_whole(text.substr(0, slash), 0, count - 1)), count};
}

}  // namespace sinr

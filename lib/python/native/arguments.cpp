#include "lib/python/native/arguments.hpp"

#include <fmt/ranges.h>

#include "lib/text/parsing.hpp"

namespace sinr::python {

Arguments Arguments::without(const std::string& name) const {
  Arguments others = *this;
  others.values_.erase(name);
  return others;
}

std::vector<std::string> Arguments::texts(const std::string& name) const {
  return has(name) ? values_.at(name) : std::vector<std::string>();
}

std::string Arguments::text(const std::string& name) const {
  return has(name) ? values_.at(name).at(0) : "";
}

std::optional<double> Arguments::number(const std::string& name) const {
  return parsed(name, parse_number);
}

std::optional<std::int64_t> Arguments::whole(const std::string& name, std::int64_t least,
                                             std::int64_t most) const {
  return parsed(name, [&](const std::string& value) { return parse_whole(value, least, most); });
}

std::size_t Arguments::position_of(const std::string& word, const std::vector<std::string>& words) {
  const auto found = std::ranges::find(words, word);
  if (found != words.end()) return found - words.begin();
  throw InputError("\"{}\" is not one of {}", word, fmt::join(words, ", "));
}

}  // namespace sinr::python

#pragma once

#include <algorithm>
#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "enum/base/error.hpp"

namespace sinr::python {

// A call's options, with the names and the text that they have on the command line. The same
// parsers read them, so a bad value gets the same InputError.
class Arguments {
 public:
  using Values = std::map<std::string, std::vector<std::string>>;

  explicit Arguments(Values values) : values_(std::move(values)) {}

  bool has(const std::string& name) const { return values_.contains(name); }
  Arguments without(const std::string& name) const;
  // Both are empty for an option that is not given.
  std::vector<std::string> texts(const std::string& name) const;
  std::string text(const std::string& name) const;

  std::optional<double> number(const std::string& name) const;
  std::optional<std::int64_t> whole(const std::string& name, std::int64_t least,
                                    std::int64_t most) const;

  // `words` stand in the order of the enumeration.
  template <class Enum>
  std::optional<Enum> choice(const std::string& name, const std::vector<std::string>& words) const {
    return parsed(
        name, [&](const std::string& word) { return static_cast<Enum>(position_of(word, words)); });
  }

  // Puts the option's name before what `parse` throws.
  template <class Parse>
  auto parsed(const std::string& name, Parse parse) const -> std::optional<decltype(parse(name))> {
    if (!has(name)) return std::nullopt;
    try {
      return parse(text(name));
    } catch (const InputError& error) {
      throw InputError("--{}: {}", name, error.what());
    }
  }

 private:
  static std::size_t position_of(const std::string& word, const std::vector<std::string>& words);

  Values values_;
};

}  // namespace sinr::python

#pragma once

#include <cstdint>
#include <nlohmann/json.hpp>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace sinr {

inline constexpr int kMaxJsonDepth = 64;

// Throws InputError for bad syntax (with the line), deep nesting, or a key given twice.
nlohmann::json parse_json(std::string_view text);

// A value in a parsed document that knows its place, such as `links[3].from`, so that a missing
// field or a wrong type becomes an InputError that says where it is.
class JsonField {
 public:
  explicit JsonField(const nlohmann::json& value, std::string place = "")
      : value_(&value), place_(std::move(place)) {}

  const nlohmann::json& value() const { return *value_; }
  const std::string& place() const { return place_; }

  // A null counts as absent.
  std::optional<JsonField> find(const std::string& key) const;
  JsonField operator[](const std::string& key) const;
  std::vector<JsonField> items() const;

  const std::string& text() const;
  double number() const;
  std::int64_t whole_number() const;

  // Requires the "format" and "version" fields of one of our documents.
  void require_format(std::string_view format, int newest_version) const;
  [[noreturn]] void fail(std::string_view cause) const;

 private:
  void require(bool holds, std::string_view expected) const;

  const nlohmann::json* value_;
  std::string place_;
};

}  // namespace sinr

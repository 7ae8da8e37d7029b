#include "enum/base/json_input.hpp"

#include <cmath>
#include <unordered_set>

#include "enum/base/error.hpp"

namespace sinr {
namespace {

// A first pass that finds what the parser would accept silently or recurse on without bound.
class JsonScreen : public nlohmann::json::json_sax_t {
 public:
  bool null() override { return true; }
  bool boolean(bool /*value*/) override { return true; }
  bool number_integer(number_integer_t /*value*/) override { return true; }
  bool number_unsigned(number_unsigned_t /*value*/) override { return true; }
  bool number_float(number_float_t /*value*/, const string_t& /*text*/) override { return true; }
  bool string(string_t& /*value*/) override { return true; }
  bool binary(binary_t& /*value*/) override { return true; }
  bool start_object(std::size_t /*size*/) override { return enter(); }
  bool start_array(std::size_t /*size*/) override { return enter(); }
  bool end_object() override { return leave(); }
  bool end_array() override { return leave(); }

  bool key(string_t& name) override {
    if (!keys_.back().insert(name).second) {
      throw InputError("the key \"{}\" is given twice in one object", name);
    }
    return true;
  }

  bool parse_error(std::size_t /*position*/, const std::string& /*token*/,
                   const nlohmann::json::exception& error) override {
    const std::string_view message = error.what();
    throw InputError("not valid JSON: {}", message.substr(message.find("] ") + 2, 200));
  }

 private:
  bool enter() {
    if (keys_.size() == kMaxJsonDepth) {
      throw InputError("the JSON is nested more than {} levels deep", kMaxJsonDepth);
    }
    keys_.emplace_back();
    return true;
  }

  bool leave() {
    keys_.pop_back();
    return true;
  }

  std::vector<std::unordered_set<std::string>> keys_;
};

}  // namespace

nlohmann::json parse_json(std::string_view text) {
  JsonScreen screen;
  nlohmann::json::sax_parse(text, &screen);
  return nlohmann::json::parse(text);
}

std::optional<JsonField> JsonField::find(const std::string& key) const {
  require(value_->is_object(), "an object");
  const auto found = value_->find(key);
  if (found == value_->end() || found->is_null()) return std::nullopt;
  return JsonField(*found, place_.empty() ? key : place_ + "." + key);
}

JsonField JsonField::operator[](const std::string& key) const {
  std::optional<JsonField> field = find(key);
  if (!field) fail(fmt::format("the field \"{}\" is missing", key));
  return std::move(*field);
}

std::vector<JsonField> JsonField::items() const {
  require(value_->is_array(), "an array");
  std::vector<JsonField> items;
  items.reserve(value_->size());
  for (const nlohmann::json& item : *value_) {
    items.emplace_back(item, fmt::format("{}[{}]", place_, items.size()));
  }
  return items;
}

const std::string& JsonField::text() const {
  require(value_->is_string(), "a string");
  return value_->get_ref<const std::string&>();
}

double JsonField::number() const {
  require(value_->is_number(), "a number");
  return value_->get<double>();
}

std::int64_t JsonField::whole_number() const {
  const double value = number();
  require(value == std::floor(value) && std::abs(value) < 0x1p53, "a whole number below 2^53");
  return static_cast<std::int64_t>(value);
}

void JsonField::require_format(std::string_view format, int newest_version) const {
  const std::optional<JsonField> found = value_->is_object() ? find("format") : std::nullopt;
  if (!found) fail(fmt::format("not a {} file: it has no \"format\" field", format));
  if (found->text() != format) {
    fail(fmt::format("this is a {} file, but a {} file is needed", found->text(), format));
  }
  const JsonField version = (*this)["version"];
  if (version.whole_number() < 1 || version.whole_number() > newest_version) {
    version.fail(fmt::format("{} is not known to this sinrsched, whose newest version is {}",
                             version.whole_number(), newest_version));
  }
}

void JsonField::fail(std::string_view cause) const {
  throw InputError("{}{}{}", place_, place_.empty() ? "" : ": ", cause);
}

void JsonField::require(bool holds, std::string_view expected) const {
  if (holds) return;
  const std::string found = value_->is_structured()
                                ? fmt::format("an {}", value_->type_name())
                                : value_->dump(-1, ' ', /*ensure_ascii=*/true).substr(0, 60);
  fail(fmt::format("expected {}, found {}", expected, found));
}

}  // namespace sinr

#include <algorithm>
#include <set>

#include "cli/formats/import/source.hpp"
#include "cli/formats/table/cell.hpp"
#include "cli/shell/terminal.hpp"
#include "enum/base/error.hpp"
#include "enum/base/json_input.hpp"
#include "enum/network/network_json.hpp"

namespace sinr {
namespace {

using nlohmann::json;

// Objects whose fields count as those of the node or link that holds them.
constexpr std::array<std::string_view, 9> kNestedFields = {
    "properties", "data", "attributes",  "metadata", "location",
    "position",   "pos",  "coordinates", "geo"};
constexpr std::array<const char*, 3> kMetreAxes = {"x", "y", "z"};
constexpr std::array<const char*, 3> kDegreeAxes = {"longitude", "latitude", "altitude"};

std::string json_cell(const json& value) {
  if (value.is_null()) return "";
  if (value.is_string()) return std::string(trimmed(value.get_ref<const std::string&>()));
  if (value.is_number_float()) return fmt::format("{}", value.get<double>());
  // D3 writes the whole node as a link's end.
  return value.is_object() && value.contains("id") ? json_cell(value["id"]) : value.dump();
}

// Makes a table of JSON values: a row an item, and a column for each name of a field.
class JsonTableBuilder {
 public:
  std::size_t rows() const { return layout_.data.size(); }
  void start_row(std::size_t index) { layout_.data.push_back({index, {}, 0}); }

  // The first value of a name in a row stands.
  void set(const std::string& name, const json& value) {
    const auto [found, is_new] = columns_.emplace(column_key(name), columns_.size());
    if (is_new) layout_.header.push_back(name);
    put(found->second, value);
  }

  void set_axes(const JsonField& point, const std::array<const char*, 3>& axes) {
    const std::vector<JsonField> values = point.items();
    if (values.size() < 2) point.fail("expected two or three coordinates");
    for (std::size_t axis = 0; axis < std::min(values.size(), axes.size()); ++axis) {
      set(axes[axis], values[axis].value());
    }
  }

  void set_fields(const JsonField& object) {
    std::vector<std::string> nested;
    for (const auto& [name, value] : object.value().items()) {
      const bool holds_fields =
          value.is_structured() && !value.empty() &&
          std::count(kNestedFields.begin(), kNestedFields.end(), column_key(name)) > 0;
      holds_fields ? nested.push_back(name) : set(name, value);
    }
    for (const std::string& name : nested) {
      const JsonField field = object[name];
      field.value().is_object() ? set_fields(field) : set_axes(field, kMetreAxes);
    }
  }

  void set_cells(const json& array) {
    for (std::size_t column = 0; column < array.size(); ++column) put(column, array[column]);
  }

  Table finish(const std::string& file, const std::string& list) && {
    layout_.width = std::max(layout_.width, layout_.header.size());
    return {file, list, std::move(layout_), std::move(cells_)};
  }

 private:
  void put(std::size_t column, const json& value) {
    Row& row = layout_.data.back();
    if (!row[column].empty() || value.is_null()) return;
    const std::size_t length = std::max(row.cells.size(), column + 1);
    cell_count_ += length - row.cells.size();
    if (column >= kMaxTableColumns || cell_count_ > kMaxTableCells) {
      throw InputError("a list has at most {} different fields and {} values", kMaxTableColumns,
                       kMaxTableCells);
    }
    row.cells.resize(length);
    row.cells[column] = cells_.emplace_back(json_cell(value));
    layout_.width = std::max(layout_.width, length);
  }

  Layout layout_;
  std::map<std::string, std::size_t> columns_;
  std::deque<std::string> cells_;
  std::size_t cell_count_ = 0;
};

// Of an array of objects, an array of arrays, an array of ids, or an object keyed by id.
Table table_of_list(const JsonField& list, const std::string& file) {
  JsonTableBuilder builder;
  if (list.value().is_object()) {
    for (const auto& [id, value] : list.value().items()) {
      builder.start_row(builder.rows());
      builder.set("id", id);
      const JsonField item(value, list.place() + "." + id);
      value.is_object() ? builder.set_fields(item) : builder.set_axes(item, kMetreAxes);
    }
    return std::move(builder).finish(file, list.place());
  }
  for (const JsonField& item : list.items()) {
    builder.start_row(builder.rows());
    if (item.value().is_array() != list.value().front().is_array()) {
      item.fail("expected all items of the list to be of one kind");
    }
    if (item.value().is_array()) {
      builder.set_cells(item.value());
    } else {
      item.value().is_object() ? builder.set_fields(item) : builder.set("id", item.value());
    }
  }
  return std::move(builder).finish(file, list.place());
}

class GeoJsonReader {
 public:
  GeoJsonReader(const JsonField& document, std::string file) : file_(std::move(file)) {
    if (const auto crs = document.find("crs")) read_crs(*crs);
    const std::vector<JsonField> features =
        document.find("features") ? document["features"].items() : std::vector{document};
    for (std::size_t index = 0; index < features.size(); ++index)
      read_feature(features[index], index);
  }

  Source finish() && {
    if (skipped_ > 0) {
      print_warning(fmt::format("{}: {} features are neither points nor lines, and are left out",
                                file_, skipped_));
    }
    if (nodes_.rows() == 0) add_nodes_at_line_ends();
    if (links_.rows() > 0) source_.links = std::move(links_).finish(file_, "features");
    source_.table = std::move(nodes_).finish(file_, "features");
    return std::move(source_);
  }

 private:
  // GeoJSON is in degrees, but GIS programs also write it in a named projection.
  void read_crs(const JsonField& crs) {
    const std::string name = crs["properties"]["name"].text();
    for (const std::string_view degrees : {"CRS84", ":4326", ":4979", ":4258", ":4269"}) {
      if (name.ends_with(degrees)) return;
    }
    if (name.ends_with(":3857") || name.ends_with(":900913")) {
      crs.fail("Web Mercator stretches distances; export the layer in WGS 84 (EPSG:4326)");
    }
    print_warning(fmt::format("{}: the coordinates in {} are taken to be metres", file_, name));
    axes_ = kMetreAxes;
  }

  void read_feature(const JsonField& feature, std::size_t index) {
    const std::optional<JsonField> geometry = feature.find("geometry");
    if (!geometry) {
      // A link that names its ends needs no line, and a node may have no position.
      const json properties = feature.value().value("properties", json());
      JsonTableBuilder& table =
          properties.contains("to") || properties.contains("target") ? links_ : nodes_;
      table.start_row(index);
      set_properties(table, feature);
      return;
    }
    const std::string& type = (*geometry)["type"].text();
    const bool is_point = type == "Point" || type == "MultiPoint";
    if (!is_point && type != "LineString" && type != "MultiLineString") {
      ++skipped_;
      return;
    }
    const JsonField coordinates = (*geometry)["coordinates"];
    for (const JsonField& part :
         type.starts_with("Multi") ? coordinates.items() : std::vector{coordinates}) {
      is_point ? add_point(part, index) : add_line(part, index);
      set_properties(is_point ? nodes_ : links_, feature);
    }
  }

  static void set_properties(JsonTableBuilder& table, const JsonField& feature) {
    const std::optional<JsonField> properties = feature.find("properties");
    if (properties && properties->value().is_object()) table.set_fields(*properties);
    if (const auto id = feature.find("id")) table.set("id", id->value());
  }

  void add_point(const JsonField& point, std::size_t index) {
    nodes_.start_row(index);
    nodes_.set_axes(point, axes_);
  }

  void add_line(const JsonField& line, std::size_t index) {
    const std::vector<JsonField> points = line.items();
    if (points.size() < 2) line.fail("a line needs two points");
    for (std::size_t end = 0; end < 2; ++end) {
      const JsonField& point = end == 0 ? points.front() : points.back();
      const std::vector<JsonField> values = point.items();
      if (values.size() < 2) point.fail("expected two or three coordinates");
      source_.line_ends[links_.rows()][end] = {values[0].number(), values[1].number()};
      end_points_.emplace_back(point, index);
    }
    links_.start_row(index);
  }

  void add_nodes_at_line_ends() {
    std::set<std::pair<double, double>> seen;
    for (const auto& [point, index] : end_points_) {
      if (seen.emplace(point.value()[0], point.value()[1]).second) add_point(point, index);
    }
  }

  std::string file_;
  std::array<const char*, 3> axes_ = kDegreeAxes;
  JsonTableBuilder nodes_;
  JsonTableBuilder links_;
  std::vector<std::pair<JsonField, std::size_t>> end_points_;  // with the index of their feature
  std::size_t skipped_ = 0;
  Source source_;
};

Source read_node_link(const JsonField& document, const std::string& file) {
  Source source;
  if (const auto nodes = document.find("nodes")) source.table = table_of_list(*nodes, file);
  for (const char* name : {"links", "edges"}) {
    const std::optional<JsonField> links = document.find(name);
    if (!links || links->value().empty()) continue;
    if (source.links) document.fail(R"(both "links" and "edges" are given)");
    source.links = table_of_list(*links, file);
  }
  if (document.find("adjacency")) {
    document.fail("this is networkx's adjacency form; write it with node_link_data()");
  }
  if (!source.table && !source.links) {
    document.fail(R"(expected GeoJSON, an array of nodes, or an object with "nodes" and "links")");
  }
  source.ends_may_be_indices = true;
  return source;
}

Source read_document(const JsonField& document, const std::string& file) {
  if (document.value().is_array()) {
    Source source;
    source.table = table_of_list(document, file);
    return source;
  }
  if (document.find("features") || document.find("geometry")) {
    return GeoJsonReader(document, file).finish();
  }
  return read_node_link(document, file);
}

}  // namespace

Source read_json_source(std::string_view text, const std::string& file) {
  try {
    const json document = parse_json(text);
    const bool is_ours =
        document.contains("format") && json_cell(document["format"]).starts_with("sinrsched");
    if (!is_ours) return read_document(JsonField(document), file);
  } catch (const InputError& error) {
    throw InputError("{}: {}", file, error.what());
  }
  Source source;
  source.network = network_from_json(text, file).spec();
  return source;
}

}  // namespace sinr

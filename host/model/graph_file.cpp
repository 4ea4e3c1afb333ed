#include "host/model/graph_file.hpp"

#include <fmt/core.h>

#include <cmath>
#include <map>

#include "host/formats/json_node.hpp"
#include "host/formats/words.hpp"

namespace warpweave::model {
using formats::JsonNode;
namespace {

class GraphReader {
 public:
  GraphReader(const Compass& compass, std::vector<std::string>& warnings)
      : compass_(compass), warnings_(warnings) {}

  GraphFile read(const std::filesystem::path& file) {
    const JsonNode root = formats::read_json(file, warnings_);
    root.require_format("warpweave-graph", 1);
    root.warn_of_unknown_keys({"format", "version", "cells", "edges"}, warnings_);
    read_.file = file;
    read_.graph.direction_names = compass_.names();
    read_cells(root.required("cells"));
    degrees_.resize(read_.graph.cells);
    for (const JsonNode& edge : root.required("edges").items()) read_edge(edge);
    return std::move(read_);
  }

 private:
  void read_cells(const JsonNode& cells) {
    if (cells.type != JsonNode::Type::array) {
      read_.graph.cells = cells.integer(1, Problem::max_graph_cells);
      return;
    }
    if (cells.children.empty() || cells.children.size() > Problem::max_graph_cells) {
      cells.reject(fmt::format("a graph needs 1 to {} cells", Problem::max_graph_cells));
    }
    for (const JsonNode& cell : cells.children) {
      const bool is_object = cell.type == JsonNode::Type::object;
      if (is_object) cell.warn_of_unknown_keys({"name", "position"}, warnings_);
      if (const JsonNode* const name = is_object ? cell.find("name") : &cell) read_name(*name);
      const JsonNode* const position = is_object ? cell.find("position") : nullptr;
      if (read_.graph.cells > 0 && (position == nullptr) != read_.positions.empty()) {
        cell.reject("either every cell has a \"position\", or none has");
      }
      if (position) read_position(*position);
      ++read_.graph.cells;
    }
  }

  void read_name(const JsonNode& name) {
    if (!numbers_.emplace(name.text(), read_.graph.cells).second)
      name.reject(fmt::format("two cells are called \"{}\"", name.text()));
    names_.push_back(name.text());
  }

  void read_position(const JsonNode& position) {
    constexpr int farthest = 1 << 18;
    const std::span<const JsonNode> pair = position.items();
    if (pair.size() != 2 || std::max(std::abs(pair[0].number()), std::abs(pair[1].number())) > farthest) {
      position.reject(fmt::format("a position is [x, y], each from -{0} to {0}", farthest));
    }
    read_.positions.push_back({pair[0].number(), pair[1].number()});
  }

  int end_of_edge(const JsonNode& end) {
    const auto named = numbers_.find(end.text());
    if (named == numbers_.end() && !formats::parse_integer(end.text())) {
      end.reject(
          fmt::format("there is no cell \"{}\"{}", end.text(), formats::suggestion(end.text(), names_)));
    }
    const int cell =
        named != numbers_.end() ? named->second : static_cast<int>(end.integer(0, read_.graph.cells - 1));
    if (++degrees_[cell] > Problem::max_edges_of_a_cell) {
      end.reject(fmt::format("cell {} has more than {} edges", end.text(), Problem::max_edges_of_a_cell));
    }
    return cell;
  }

  void read_edge(const JsonNode& edge) {
    const bool is_object = edge.type == JsonNode::Type::object;
    if (is_object) edge.warn_of_unknown_keys({"from", "to", "direction"}, warnings_);
    if (!is_object && edge.items().size() != 3) edge.reject("an edge is [from, to, direction]");
    const auto part = [&](std::string_view key, int index) {
      return is_object ? &edge.required(key) : &edge.children[index];
    };
    const std::string& name = part("direction", 2)->text();
    const std::vector<Direction> meant = compass_.find(name);
    if (meant.empty() || compass_.names()[meant.front()] != compass_.names()[meant.back()]) {
      edge.reject(fmt::format("the model has no direction \"{}\"; {}", name, compass_.advice(name)));
    }
    read_.graph.edges.push_back({end_of_edge(*part("from", 0)), end_of_edge(*part("to", 1)), meant.front()});
  }

  const Compass& compass_;
  std::vector<std::string>& warnings_;
  GraphFile read_;
  std::map<std::string, int> numbers_;
  std::vector<std::string> names_;
  std::vector<int> degrees_;
};

}  // namespace

GraphFile read_graph(const std::filesystem::path& file, const Compass& compass,
                     std::vector<std::string>& warnings) {
  return GraphReader(compass, warnings).read(file);
}

}  // namespace warpweave::model

#include "host/model/hierarchy/outline.hpp"

#include <fmt/format.h>

#include "host/formats/csv.hpp"
#include "host/formats/json.hpp"
#include "host/formats/output_file.hpp"
#include "host/formats/words.hpp"
#include "host/model/hierarchy/brushes.hpp"
#include "host/model/hierarchy/hierarchy.hpp"

namespace warpweave::model {
using formats::color_text;
namespace {

formats::Color color_of_child(const Model::Data& data, const Hierarchy::Edge& edge) {
  const Hierarchy& tree = *data.hierarchy;
  return edge.meta ? tree.nodes[*edge.meta].color
                   : color_of_value(data, tree.flat.patterns.at(edge.terminals.front()));
}

// NOLINTNEXTLINE(misc-no-recursion): the depth is limited.
void add_children(const Model::Data& data, int meta, int depth, std::vector<bool>& is_shown,
                  std::string& text) {
  const std::vector<Hierarchy::Node>& nodes = data.hierarchy->nodes;
  is_shown[meta] = true;
  text += nodes[meta].has_rules ? "  with rules of its own\n" : "\n";
  for (const Hierarchy::Edge& edge : nodes[meta].edges) {
    text += fmt::format("{:{}}{}  weight {}  {}", "", 2 * depth, edge.name, edge.weight,
                        color_text(color_of_child(data, edge)));
    if (edge.meta && !is_shown[*edge.meta]) {
      add_children(data, *edge.meta, depth + 1, is_shown, text);
    } else {
      text += edge.meta ? "  as above\n" : "\n";
    }
  }
}

std::vector<std::string> collapse_path_of(const Model::Data& data, Tile tile) {
  std::string name = data.rules.name(tile);
  // A tile past the leaves is a part of a pattern, at the edge of a picture.
  if (!data.hierarchy || tile >= data.hierarchy->leaves.size()) return {std::move(name)};
  const Hierarchy& tree = *data.hierarchy;
  std::vector<std::string> path;
  for (const int meta : tree.leaves[tile].path) path.push_back(tree.nodes[meta].name);
  path.push_back(data.values.looks[data.patterns.at(tile)].name);
  return path;
}

}  // namespace

std::vector<MetaTile> meta_tiles_of(const Model::Data& data) {
  std::vector<MetaTile> all;
  if (!data.hierarchy) return all;
  for (const Hierarchy::Node& node : data.hierarchy->nodes) {
    if (node.edges.empty()) continue;
    all.push_back({node.name, node.color, {}});
    for (const Hierarchy::Edge& edge : node.edges)
      all.back().children.push_back({edge.name, edge.weight, color_of_child(data, edge)});
  }
  return all;
}

std::string outline_text(const Model::Data& data) {
  if (!data.hierarchy) return {};
  const Hierarchy& tree = *data.hierarchy;
  std::string text =
      fmt::format("\nhierarchy, with {}:\n{}  {}", formats::counted(tree.leaves.size(), "collapse path"),
                  tree.nodes[0].name, color_text(tree.nodes[0].color));
  std::vector<bool> is_shown(tree.nodes.size());
  add_children(data, 0, 1, is_shown, text);
  return text;
}

std::string outline_json(const Model::Data& data) {
  std::vector<std::string> items;
  for (const MetaTile& meta : meta_tiles_of(data)) {
    std::vector<std::string> children;
    for (const MetaTile::Child& child : meta.children) {
      children.push_back(fmt::format(R"({{"name": {}, "weight": {}, "color": "{}"}})",
                                     formats::json_text(child.name), child.weight, color_text(child.color)));
    }
    items.push_back(fmt::format("\n{{\"name\": {}, \"color\": \"{}\", \"children\": [{}]}}",
                                formats::json_text(meta.name), color_text(meta.color),
                                fmt::join(children, ", ")));
  }
  return fmt::format("{}", fmt::join(items, ","));
}

void save_collapse_paths(const Model::Data& data, const Grid& grid, std::span<const Tile> tiles,
                         const std::filesystem::path& file) {
  std::vector<std::string> labels(data.rules.tiles());
  for (std::size_t tile = 0; tile < labels.size(); ++tile)
    labels[tile] = fmt::format("{}", fmt::join(collapse_path_of(data, tile), "/"));
  const auto row = [&](std::int64_t number) { return tiles.subspan(number * grid.width, grid.width); };
  formats::OutputFile output(file);
  formats::write_csv({grid.width, grid.height, row, grid.depth, data.is_volume(), data.mask.has_value()},
                     labels, output.sink());
  output.commit(formats::OutputFile::Sync::no);
}

}  // namespace warpweave::model

std::vector<warpweave::MetaTile> warpweave::Model::hierarchy() const { return model::meta_tiles_of(*data_); }

std::vector<std::string> warpweave::Model::collapse_path(Tile tile) const {
  return model::collapse_path_of(*data_, tile);
}

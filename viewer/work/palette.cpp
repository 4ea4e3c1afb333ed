#include "viewer/work/palette.hpp"

#include <set>

#include "host/internals.hpp"
#include "host/model/hierarchy/hierarchy.hpp"
#include "host/model/maps/drawing.hpp"
#include "viewer/sight/pieces.hpp"

namespace warpweave::viewer {
namespace {

/// The four likeliest values beneath a meta-tile. Two alone make a chequerboard.
formats::Image collage_of(const Model::Data& data, const model::Hierarchy& tree, int meta) {
  std::map<formats::Value, double> weights;
  for (const Tile leaf : tree.leaves_of(meta)) weights[data.patterns.at(leaf)] += data.rules.weights()[leaf];
  std::vector<std::pair<formats::Value, double>> ranked(weights.begin(), weights.end());
  std::stable_sort(ranked.begin(), ranked.end(),
                   [](const auto& a, const auto& b) { return a.second > b.second; });
  std::vector<formats::Image> pictures;
  for (std::size_t rank = 0; rank < 4; ++rank)
    pictures.push_back(picture_of_value(
        data, ranked[(rank < 2 || ranked.size() > 2 ? rank : 3 - rank) % ranked.size()].first));
  return model::image_of(
      model::draw_side_by_side({2, 2}, {pictures[0].width, pictures[0].height},
                               [&](int x, int y, int /*z*/) { return pictures[2 * y + x].items.data(); }));
}

Palette palette_of_hierarchy(const Model::Data& data, const model::Hierarchy& tree) {
  Palette palette;
  for (const model::Hierarchy::Node& node : tree.nodes) {
    std::vector<Swatch>& group = palette.emplace_back();
    for (const model::Hierarchy::Edge& edge : node.edges) {
      formats::Image picture = edge.meta
                                   ? collage_of(data, tree, *edge.meta)
                                   : picture_of_value(data, tree.flat.patterns.at(edge.terminals.front()));
      group.push_back({edge.name, node.name + '/' + edge.name, edge.weight,
                       std::make_shared<formats::Image>(std::move(picture)), edge.meta,
                       edge.meta ? tree.nodes[*edge.meta].color : 0});
    }
  }
  return palette;
}

}  // namespace

Palette palette_of(const Model& model) {
  const Model::Data& data = data_of(model);
  if (data.hierarchy) return palette_of_hierarchy(data, *data.hierarchy);
  Palette palette(1);
  std::set<std::string_view> names;
  for (int tile = 0; tile < data.patterns.count(); ++tile) {
    const formats::Value value = data.patterns.at(tile);
    const model::Look& look = data.values.looks[value];
    const std::string& name = look.tile.empty() ? look.name : look.tile;
    if (!names.insert(name).second) continue;
    palette[0].push_back({name, name, data.kind == Model::Kind::overlapping ? 1 : data.rules.weights()[tile],
                          std::make_shared<formats::Image>(picture_of_value(data, value))});
  }
  return palette;
}

}  // namespace warpweave::viewer

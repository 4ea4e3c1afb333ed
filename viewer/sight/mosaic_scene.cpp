// A mosaic as a scene.
#include "host/grid/bend.hpp"
#include "host/internals.hpp"
#include "host/model/maps/scene.hpp"
#include "host/model/maps/voxel_mesh.hpp"
#include "viewer/sight/mosaic.hpp"

namespace warpweave::viewer {

bool Mosaic::has_scene() const {
  const model::Values& values = data_of(model_).values;
  return values.solids || std::any_of(values.looks.begin(), values.looks.end(),
                                      [](const model::Look& look) { return look.mesh != nullptr; });
}

std::shared_ptr<const Scene> Mosaic::scene() {
  if (!scene_) scene_ = std::make_shared<Scene>(make_scene());
  return scene_;
}

// A place that is undecided, or marked and empty, shows a cube: the fuller its candidates, the larger.
Scene Mosaic::make_scene() const {
  const model::Values& values = data_of(model_).values;
  const bool is_bent = values.bend && !values.bend->is_plain;
  std::map<formats::Vector, Color> tints;
  std::vector<Scene::Copy> cubes;
  formats::ValueGrid shown = formats::ValueGrid::box(ids_.width, ids_.height, ids_.depth, formats::no_value);
  ids_.for_each_place([&](int x, int y, int z) {
    const Piece* const piece = piece_at({x, y, z});
    if (!piece || piece->shares.empty()) return;
    if (piece->is_decided) shown.at(x, y, z) = piece->shares.front().first;
    const Color tint = tint_at(ids_.index(x, y, z));
    if (piece->is_decided && tint == 0) return;
    const formats::Vector at = model::position_of(values, size(), x, y, z);
    const Color mean = pieces_.mean(ids_.at(x, y, z));
    if (piece->is_decided && !formats::is_clear(mean) && !is_bent) {
      tints[at] = tint;
      return;
    }
    const float scale = tint == 0 && piece->state.brush.empty() ? 0.2F + 0.4F * channels_of(mean).a : 0.6F;
    cubes.push_back({{at[0], at[1] + (1 - scale) / 2 * values.cell_size[1], at[2]},
                     scale,
                     {0, 0, 0, 1},
                     linear_tint(tinted(mean | formats::opaque_black, tint))});
  });

  formats::Rows rows = rows_of(shown);
  rows.is_volume = data_of(model_).is_volume();
  Scene scene(model::scene_of(values, rows), [&](const formats::Vector& at) {
    const auto tint = tints.find(at);
    return tint == tints.end() ? 0 : tint->second;
  });
  constexpr std::size_t cube_triangles = 12;
  cubes.resize(std::min(cubes.size(), Scene::max_triangles / cube_triangles));
  scene.add(model::voxel_mesh(model::Solids({}, {~Color()}), 0, values.cell_size), cubes);
  for (const Cell& corner : {Cell(), Cell{ids_.width - 1, ids_.height - 1, ids_.depth - 1}}) {
    const formats::Vector at = model::position_of(values, size(), corner.x, corner.y, corner.z);
    scene.include({at[0], at[1], at[2]});
  }
  scene.is_in_layers = data_of(model_).is_volume() && !is_bent;
  scene.layer_height = values.cell_size[1];
  return scene;
}

}  // namespace warpweave::viewer

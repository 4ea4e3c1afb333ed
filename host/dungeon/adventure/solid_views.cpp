#include "host/dungeon/adventure/pieces.hpp"
#include "host/dungeon/adventure/views.hpp"
#include "host/dungeon/voxel_pieces.hpp"
#include "host/model/maps/voxel_mesh.hpp"

namespace warpweave::dungeon::adventure {
namespace {

constexpr Size piece_block{piece_side, piece_side, storey_height};

/// With the solution as a trail of dots.
std::array<PieceLayers::Layer, 3> layers_with_trail(const Adventure& adventure) {
  PieceLayers layers(adventure);
  for (const Step& step : adventure.solution) {
    for (const Spot spot : step.path) {
      Piece& piece = layers.things.at(spot.x, spot.y, spot.level);
      if (piece == Piece::none && adventure.at(spot) != Ground::stairs) piece = Piece::trail;
    }
  }
  return {std::move(layers.ground), std::move(layers.decorations), std::move(layers.things)};
}

}  // namespace

formats::GltfScene scene_of(const Adventure& adventure) {
  constexpr float storey = float{storey_height} / piece_side;
  const model::Solids solids = solids_of_pieces(piece_count, piece_block, voxel_of);
  formats::GltfScene scene;
  scene.size = {adventure.width, adventure.height, Adventure::levels};
  std::array<int, piece_count> meshes{};
  meshes.fill(-1);
  std::vector<formats::GltfInstance> instances;
  for (const PieceLayers::Layer& layer : layers_with_trail(adventure)) {
    layer.for_each_place([&](int x, int y, int z) {
      const int piece = static_cast<int>(layer.at(x, y, z));
      if (solids.is_empty(piece)) return;
      if (meshes[piece] < 0) {
        meshes[piece] = static_cast<int>(scene.meshes.size());
        scene.meshes.push_back(
            {std::string(name_of(layer.at(x, y, z))), model::voxel_mesh(solids, piece, {1, storey, 1})});
      }
      instances.push_back({meshes[piece], {static_cast<float>(x), storey * z, static_cast<float>(y)}});
    });
  }
  scene.for_each_instance = [instances = std::move(instances)](const auto& visit) {
    for (const formats::GltfInstance& instance : instances) visit(instance);
  };
  return scene;
}

void write_voxels(const Adventure& adventure, const formats::ByteSink& sink) {
  write_pieces_as_voxels<piece_block, Piece>(solids_of_pieces(piece_count, piece_block, voxel_of),
                                             layers_with_trail(adventure), sink);
}

}  // namespace warpweave::dungeon::adventure

#include <algorithm>

#include "host/dungeon/adventure/pieces.hpp"
#include "host/dungeon/adventure/views.hpp"
#include "host/formats/vox.hpp"
#include "host/model/maps/voxel_mesh.hpp"

namespace warpweave::dungeon::adventure {
namespace {

constexpr Size piece_block{piece_side, piece_side, storey_height};

model::Solids solids_of_pieces() {
  std::vector<formats::Color> voxels;
  const formats::Voxels block = formats::Voxels::box(piece_side, piece_side, storey_height);
  for (int piece = 0; piece < piece_count; ++piece) {
    block.for_each_place(
        [&](int x, int y, int z) { voxels.push_back(voxel_of(static_cast<Piece>(piece), x, y, z)); });
  }
  return {piece_block, std::move(voxels)};
}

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
  const model::Solids solids = solids_of_pieces();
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
  const model::Solids solids = solids_of_pieces();
  formats::VoxSource source;
  source.size = {adventure.width * piece_side, adventure.height * piece_side,
                 Adventure::levels * storey_height};
  std::vector<std::uint8_t> indices;
  std::size_t colors = 1;
  for (const formats::Color color : solids.voxels()) {
    const std::span known = std::span(source.palette).first(colors);
    indices.push_back(std::ranges::find(known, color) - known.begin());
    if (indices.back() == colors) source.palette[colors++] = color;
  }
  const std::array<PieceLayers::Layer, 3> layers = layers_with_trail(adventure);
  source.fill = [&](int first, int y, int z, std::span<std::uint8_t> row) {
    const std::size_t within =
        static_cast<std::size_t>(z % storey_height * piece_side + y % piece_side) * piece_side;
    std::ranges::fill(row, 0);
    for (const PieceLayers::Layer& layer : layers) {
      const Piece* const pieces = &layer.at(0, y / piece_side, z / storey_height);
      for (std::size_t x = first; x < first + row.size(); ++x) {
        const auto piece = static_cast<std::size_t>(pieces[x / piece_side]);
        const std::uint8_t index =
            piece == 0 ? 0 : indices[piece * solids.volume() + within + x % piece_side];
        if (index != 0) row[x - first] = index;
      }
    }
  };
  formats::write_vox(source, sink);
}

}  // namespace warpweave::dungeon::adventure

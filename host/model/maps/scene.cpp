#include "host/model/maps/scene.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "host/formats/gltf.hpp"
#include "host/formats/input_file.hpp"
#include "host/model/layout.hpp"
#include "host/model/maps/drawing.hpp"
#include "host/model/maps/voxel_mesh.hpp"

namespace warpweave::model {
using formats::GltfInstance;
using formats::Value;
using formats::Vector;
namespace {

/// A look turns and then mirrors, while a node mirrors and then turns, which reverses the turn.
std::array<float, 4> rotation_of(Pose pose, int turns_round) {
  // Of 0, 15, 30 and so on to 180 degrees.
  constexpr float sines[] = {0, 0.25881905F, 0.5F,       0.70710678F, 0.8660254F, 0.96592583F,
                             1, 0.96592583F, 0.8660254F, 0.70710678F, 0.5F,       0.25881905F,
                             0};
  const int half_angle =
      (pose.mirrored ? turns_round - pose.turns : pose.turns) % turns_round * 12 / turns_round;
  return {0, sines[half_angle], 0, half_angle <= 6 ? sines[6 - half_angle] : -sines[half_angle - 6]};
}

/// The meshes of a model, and how each value shows one.
struct Props {
  explicit Props(const Values& values) {
    std::map<std::string, int> uses;
    for (int value = 0; value < values.count(); ++value) {
      const Look& look = values.looks[value];
      const bool has_body = look.mesh || values.solids;
      if (has_body && look.variant > 0) {
        std::optional<GltfInstance> shown = instances[value - look.variant];
        if (shown) shown = {shown->mesh, {}, rotation_of(look.pose, values.turns_round), look.pose.mirrored};
        instances.push_back(shown);
        continue;
      }
      formats::Mesh mesh = look.mesh       ? *look.mesh
                           : values.solids ? voxel_mesh(*values.solids, value, values.cell_size)
                                           : picture_mesh(values.art, value, values.cell_size);
      instances.push_back(mesh.empty() ? std::nullopt
                                       : std::optional(GltfInstance{static_cast<int>(meshes.size())}));
      if (mesh.empty()) continue;
      std::string name = has_body && !look.tile.empty() ? look.tile : look.name;
      while (uses[name]++ > 0) name += fmt::format(" ({})", value);
      meshes.push_back({std::move(name), std::move(mesh)});
    }
  }

  std::vector<formats::NamedMesh> meshes;
  /// By value, at the origin. Nothing for one that shows nothing.
  std::vector<std::optional<GltfInstance>> instances;
};

/// The middle of a cell's floor.
Vector position_of(const Values& values, Size map, int x, int y, int z) {
  Vector cells{x + 0.5F, static_cast<float>(z), y + 0.5F};
  if (values.placement) {
    const Spot corner = values.placement->corner(map, {x, y});
    cells = {static_cast<float>(corner.x) / values.art.width() + 0.5F, 0,
             static_cast<float>(corner.y) / values.art.height() + 0.5F};
  }
  for (int axis = 0; axis < 3; ++axis) cells[axis] *= values.cell_size[axis];
  return cells;
}

/// What tells nodes apart, but for their places. A quaternion and its negative are one turn, and give one
/// key.
std::string instance_key(const std::vector<formats::NamedMesh>& meshes, const GltfInstance& instance) {
  const auto [x, y, z, w] = instance.rotation;
  return fmt::format("{} {} {} {} {}", std::lround(100 * (x * x + z * z)), std::lround(100 * y * w),
                     std::lround(100 * w * w), instance.mirrored, meshes[instance.mesh].name);
}

}  // namespace

void write_scene(const Values& values, const formats::Rows& rows, bool binary,
                 const formats::ByteSink& sink) {
  Props props(values);
  const auto for_each_instance = [&](const std::function<void(const GltfInstance&)>& visit) {
    for (std::int64_t number = 0; number < rows.count(); ++number) {
      const std::span<const Value> row = rows.row(number);
      for (int x = 0; x < rows.width; ++x) {
        std::optional<GltfInstance> instance =
            row[x] == formats::no_value ? std::nullopt : props.instances[row[x]];
        if (!instance) continue;
        instance->position =
            position_of(values, {rows.width, rows.height}, x, number % rows.height, number / rows.height);
        visit(*instance);
      }
    }
  };
  formats::write_gltf({{rows.width, rows.height, rows.depth}, std::move(props.meshes), for_each_instance},
                      binary, sink);
}

ReadMap read_scene(const Model::Data& data, const std::filesystem::path& file) {
  const Values& values = data.values;
  const formats::GltfScene scene = formats::read_gltf_scene(file);
  const Size size{scene.size[0], scene.size[1], scene.size[2]};
  // These refuse a size that the model cannot have, and a graph without positions.
  grid_for(data, size, {});
  canvas_of(data, {});
  if (std::int64_t{size.width} * size.height * size.depth > formats::max_pixels) {
    formats::reject(
        file, fmt::format("a scene of more than {} cells cannot be checked; use .npy", formats::max_pixels));
  }
  const Props props(values);
  Lookalikes looks;
  for (int value = 0; value < values.count(); ++value) {
    looks.add(props.instances[value] ? instance_key(props.meshes, *props.instances[value]) : "", value);
  }
  looks.add("", formats::no_value);

  // Cells of a graph may share a place, and then take its nodes in order.
  std::multimap<Vector, Value> nodes;
  scene.for_each_instance([&](const GltfInstance& node) {
    nodes.emplace(node.position, looks.find(instance_key(scene.meshes, node)));
  });
  auto cells = formats::ValueGrid::box(size.width, size.height, size.depth, looks.find(""));
  cells.for_each_place([&](int x, int y, int z) {
    const auto [node, end] = nodes.equal_range(position_of(values, size, x, y, z));
    if (node != end) cells.at(x, y, z) = nodes.extract(node).mapped();
  });
  if (!nodes.empty()) {
    const auto [x, y, z] = nodes.begin()->first;
    formats::reject(file, fmt::format("the node at ({}, {}, {}) stands in no cell of its own", x, y, z));
  }
  return {std::move(cells), looks.readings()};
}

}  // namespace warpweave::model

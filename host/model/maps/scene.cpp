#include "host/model/maps/scene.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "host/formats/gltf.hpp"
#include "host/formats/input_file.hpp"
#include "host/grid/geometry.hpp"
#include "host/model/bent/bent_mesh.hpp"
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

/// What tells nodes apart, but for their places. A quaternion and its negative are one turn, and give one
/// key.
std::string instance_key(const std::vector<formats::NamedMesh>& meshes, const GltfInstance& instance) {
  const auto [x, y, z, w] = instance.rotation;
  return fmt::format("{} {} {} {} {}", std::lround(100 * (x * x + z * z)), std::lround(100 * y * w),
                     std::lround(100 * w * w), instance.mirrored, meshes[instance.mesh].name);
}

/// Calls `visit(instance, value, {x, y, z})` for each cell that shows something.
template <class Visit>
void for_each_shown(const Props& props, const formats::Rows& rows, Visit visit) {
  for (std::int64_t number = 0; number < rows.count(); ++number) {
    const std::span<const Value> row = rows.row(number);
    const auto y = static_cast<int>(number % rows.height);
    const auto z = static_cast<int>(number / rows.height);
    for (int x = 0; x < rows.width; ++x) {
      if (row[x] != formats::no_value && props.instances[row[x]])
        visit(*props.instances[row[x]], row[x], std::array{x, y, z});
    }
  }
}

bool is_bent(const Values& values) { return values.bend && !values.bend->is_plain; }

/// No two cells are bent alike, so each mesh holds all the cells that show it, in their places.
std::vector<formats::NamedMesh> bent_meshes(const Values& values, const formats::Rows& rows, Props props) {
  constexpr std::size_t most_vertices = 1 << 24;
  for (formats::NamedMesh& named : props.meshes) named.mesh = grid::ready_to_bend(std::move(named.mesh));
  std::size_t vertices = 0;
  for_each_shown(props, rows,
                 [&](const GltfInstance& shown, Value /*value*/, const std::array<int, 3>& /*cell*/) {
                   for (const formats::Surface& surface : props.meshes[shown.mesh].mesh)
                     vertices += surface.positions.size();
                 });
  if (vertices > most_vertices) {
    formats::reject(values.bend->file,
                    fmt::format("the bent scene would have {} vertices, and the limit is {}; use a "
                                "smaller grid, or .npy",
                                vertices, most_vertices));
  }
  std::vector<formats::NamedMesh> joined(props.meshes.size());
  for_each_shown(props, rows, [&](const GltfInstance& shown, Value value, const std::array<int, 3>& cell) {
    const Look& look = values.looks[value];
    joined[shown.mesh].name = props.meshes[shown.mesh].name;
    grid::add_bent(*values.bend, values.cell_size, cell, look.mesh || values.solids ? look.pose : Pose(),
                   props.meshes[shown.mesh].mesh, joined[shown.mesh].mesh);
  });
  std::erase_if(joined, [](const formats::NamedMesh& named) { return named.mesh.empty(); });
  return joined;
}

}  // namespace

Vector position_of(const Values& values, Size map, int x, int y, int z) {
  Vector cells{x + 0.5F, static_cast<float>(z), y + 0.5F};
  if (is_bent(values)) {
    const grid::Point middle = grid::quad_of(values.bend->grid, x, y).at({0.5, 0.5});
    cells = {static_cast<float>(middle.x), cells[1], static_cast<float>(middle.y)};
  } else if (values.placement) {
    const Spot corner = values.placement->corner(map, {x, y});
    cells = {static_cast<float>(corner.x) / values.art.width() + 0.5F, 0,
             static_cast<float>(corner.y) / values.art.height() + 0.5F};
  }
  for (int axis = 0; axis < 3; ++axis) cells[axis] *= values.cell_size[axis];
  return cells;
}

formats::GltfScene scene_of(const Values& values, const formats::Rows& rows) {
  using Visit = const std::function<void(const GltfInstance&)>&;
  Props props(values);
  formats::GltfScene scene{{rows.width, rows.height, rows.depth}, {}, {}};
  if (is_bent(values)) {
    scene.meshes = bent_meshes(values, rows, props);
    scene.for_each_instance = [count = std::ssize(scene.meshes)](Visit visit) {
      for (int mesh = 0; mesh < count; ++mesh) visit({mesh});
    };
  } else {
    scene.meshes = std::move(props.meshes);
    scene.for_each_instance = [&values, &rows, props = std::move(props)](Visit visit) {
      for_each_shown(props, rows, [&](GltfInstance shown, Value /*value*/, const std::array<int, 3>& cell) {
        shown.position = position_of(values, {rows.width, rows.height}, cell[0], cell[1], cell[2]);
        visit(shown);
      });
    };
  }
  return scene;
}

void write_scene(const Values& values, const formats::Rows& rows, bool binary,
                 const formats::ByteSink& sink) {
  formats::write_gltf(scene_of(values, rows), binary, sink);
}

ReadMap read_scene(const Model::Data& data, const std::filesystem::path& file) {
  const Values& values = data.values;
  if (is_bent(values))
    formats::reject(file, "a bent scene cannot be checked; write the map as .npy, .csv or .vox");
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

#include "host/dungeon/graphs/views.hpp"

namespace warpweave::dungeon::graphs {
namespace {

formats::Vector in_floats(const Vec& v) {
  return {static_cast<float>(v.x), static_cast<float>(v.y), static_cast<float>(v.z)};
}

/// Seen from outside, the corners run anticlockwise.
void add_face(formats::Surface& surface, const Polygon& corners) {
  Vec normal;
  for (std::size_t i = 2; i < corners.size(); ++i) {
    const Vec a = corners[i - 1] - corners[0];
    const Vec b = corners[i] - corners[0];
    normal = normal + Vec{a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
  }
  if (normal.length() == 0) return;
  const auto first = static_cast<std::uint32_t>(surface.positions.size());
  for (const Vec& corner : corners) {
    surface.positions.push_back(in_floats(corner));
    surface.normals.push_back(in_floats(normal * (1 / normal.length())));
  }
  for (std::uint32_t i = 2; i < corners.size(); ++i)
    surface.indices.insert(surface.indices.end(), {first, first + i - 1, first + i});
}

/// The solid from `below` under a Polygon to `above` over it.
void add_prism(formats::Surface& surface, const Polygon& corners, double below, double above) {
  Polygon bottom = corners;
  Polygon top = corners;
  for (Vec& corner : bottom) corner.y -= below;
  for (Vec& corner : top) corner.y += above;
  for (std::size_t i = 0; i < corners.size(); ++i) {
    const std::size_t next = (i + 1) % corners.size();
    add_face(surface, {bottom[i], top[i], top[next], bottom[next]});
  }
  add_face(surface, bottom);
  add_face(surface, {top.rbegin(), top.rend()});
}

formats::Mesh mesh_of_floor(const Floor& floor, formats::Color color, double door_width) {
  const double slab = door_width / 5;
  formats::Surface ground;
  ground.color = formats::to_linear(color);
  for (const Floor::Piece& piece : floor.pieces) add_prism(ground, piece.corners, slab, 0);
  // glTF has no empty meshes, so a module without a floor gets a peg.
  if (ground.indices.empty()) {
    const Vec& at = floor.middle;
    add_prism(ground,
              {at + Vec{slab, 0, 0}, at + Vec{0, 0, slab}, at - Vec{slab, 0, 0}, at - Vec{0, 0, slab}}, slab,
              0);
  }
  formats::Surface walls;
  walls.color = formats::to_linear(mixed(color, formats::opaque_black, 0.35));
  for (const auto& [from, to] : floor.walls) {
    const Vec way = to - from;
    const Vec inwards =
        Vec{-way.z, 0, way.x} * (door_width / 12 / std::max(std::sqrt(way.flat_square()), contact));
    add_prism(walls, {from, to, to + inwards, from + inwards}, 0, 0.6 * door_width);
  }
  if (walls.indices.empty()) return {ground};
  return {ground, walls};
}

}  // namespace

formats::GltfScene scene_of(const Layout& layout) {
  formats::GltfScene scene;
  std::map<int, int> meshes;
  for (const auto& [number, floor] : floors_of(layout)) {
    const Module& module = layout.set->modules[number];
    meshes.emplace(number, meshes.size());
    const formats::Color color = module.color.value_or(plain_floor);
    scene.meshes.push_back(
        {module.name, module.mesh ? *module.mesh : mesh_of_floor(floor, color, layout.set->door_width)});
  }
  std::vector<formats::GltfInstance> instances;
  instances.reserve(layout.placed.size());
  for (const auto& [module, pose] : layout.placed) {
    const Pose half = Pose::of({}, pose.yaw / 2);
    instances.push_back({meshes.at(module),
                         in_floats(pose.at),
                         {0, static_cast<float>(half.sin), 0, static_cast<float>(half.cos)}});
  }
  scene.for_each_instance = [instances = std::move(instances)](const auto& visit) {
    for (const formats::GltfInstance& instance : instances) visit(instance);
  };
  return scene;
}

}  // namespace warpweave::dungeon::graphs

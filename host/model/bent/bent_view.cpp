#include "host/model/bent/bent_view.hpp"

#include <limits>
#include <unordered_map>

#include "host/model/bent/bands.hpp"
#include "host/model/maps/voxel_space.hpp"

// Each open face of a voxel is a quad on the screen, and the nearest one takes a sample.
namespace warpweave::grid {
using formats::Color;
using model::Light;
using model::moved;
using model::Voxel;
namespace {

constexpr int view_samples = 2;

/// From the ground, in cells, to the screen, in samples.
class Projection {
 public:
  Projection(const Bend& bend, int layers, Size block, int width) : block_(block) {
    std::vector<Point> points = bend.grid.points;
    for (Point& point : points) point = (*this)(point);
    const Box box(points);
    const Point size = box.size() + Point{0, 1.0 * layers * block.depth};
    const double pixels = std::clamp(width / std::max(size.x, size.y), 1.0, 32.0);
    canvas = bend.canvas(size * pixels);
    rise = pixels * view_samples;
    origin_ = Point{box.least.x, box.most.y - size.y};
  }

  Point in_voxels(Point ground) const { return {ground.x * block_.width, ground.y * block_.height}; }
  Point operator()(Point ground) const {
    const Point at = in_voxels(ground);
    return (Point{at.x - at.y, (at.x + at.y) / 2} - origin_) * rise;
  }
  Quad operator()(Quad quad) const {
    for (Point& corner : quad.corners) corner = (*this)(corner);
    return quad;
  }

  Size canvas;
  /// The height of a voxel.
  double rise = 1;

 private:
  Size block_;
  Point origin_;
};

struct VoxelFace {
  Voxel voxel;
  int axis = 2;
  /// 1 or -1 along the axis.
  int way = 1;
};

class BentViewer {
 public:
  BentViewer(const Bend& bend, const Projection& projection, model::VoxelSpace space)
      : grid_(bend.grid), projection_(projection), space_(std::move(space)) {}

  void operator()(Band& band) {
    heights_.assign(band.samples.items.size(), std::numeric_limits<float>::lowest());
    // Near and high pieces go first, so that few faces are lit only to be hidden.
    for (auto cell = band.cells.rbegin(); cell != band.cells.rend(); ++cell) {
      enter(*cell);
      const Box floor(floor_.corners);
      const double storey = space_.sides[2] * projection_.rise;
      for (int z = space_.pieces.depth - 1; z >= 0; --z) {
        if (floor.most.y - z * storey >= band.top &&
            floor.least.y - (z + 1) * storey <= band.top + band.samples.height)
          paint_piece({cell->x, cell->y, z}, band);
      }
    }
  }

 private:
  struct Lighting {
    Light sky = model::sky_light[2];
    Light sun = model::sun_light[2];
    std::array<int, 4> openness{};
  };

  void enter(model::Spot cell) {
    const Quad quad = quad_of(grid_, cell.x, cell.y);
    floor_ = projection_(quad);
    corners_ = {space_.sides[0] + 1, space_.sides[1] + 1};
    corners_.for_each_place([&](int x, int y, int /*z*/) {
      corners_.at(x, y) = floor_.at({1.0 * x / space_.sides[0], 1.0 * y / space_.sides[1]});
    });
    const Point across = projection_.in_voxels(quad.across({0.5, 0.5})) * (1.0 / space_.sides[0]);
    const Point down = projection_.in_voxels(quad.down({0.5, 0.5})) * (1.0 / space_.sides[1]);
    const double area = cross(across, down);
    handedness_ = area < 0 ? -1 : 1;
    const Point sun{-1, 1};
    to_sun_ = std::abs(area) < 1e-6 ? Point() : Point{cross(sun, down), cross(across, sun)} * (1 / area);
  }

  /// Those that no voxel of the same piece hides.
  const std::vector<VoxelFace>& faces_of(const Color* piece) {
    const auto found = faces_.try_emplace(piece);
    std::vector<VoxelFace>& faces = found.first->second;
    if (!found.second) return faces;
    space_.for_each_voxel(piece, [&](const Voxel& at, const auto& is_solid) {
      for (const auto& [axis, way] : {std::pair(0, -1), {0, 1}, {1, -1}, {1, 1}, {2, 1}}) {
        if (!is_solid(moved(at, axis, way))) faces.push_back({at, axis, way});
      }
    });
    std::reverse(faces.begin(), faces.end());
    return faces;
  }

  /// Its axes are those of `axes_across`.
  Quad on_screen(const VoxelFace& face, int z) const {
    const auto [x, y, layer] = moved(face.voxel, face.axis, face.way > 0);
    const Point lift{0, -(z + layer) * projection_.rise};
    const Point first = corners_.at(x, y) + lift;
    if (face.axis == 2)
      return {{first, corners_.at(x + 1, y) + lift, corners_.at(x + 1, y + 1) + lift,
               corners_.at(x, y + 1) + lift}};
    const Point second = corners_.at(x + face.axis, y + 1 - face.axis);
    const Point higher{0, -(z + layer + 1) * projection_.rise};
    return {{first, second + lift, second + higher, corners_.at(x, y) + higher}};
  }

  void paint_piece(const Voxel& cell, Band& band) {
    const Color* const piece = space_.pieces.at(cell[0], cell[1], cell[2]);
    if (!piece) return;
    for (VoxelFace face : faces_of(piece)) {
      const Quad quad = on_screen(face, cell[2] * space_.sides[2]);
      // A wall's foot, with the outside on its right. It faces the eye if that runs to the right.
      const Point foot = (quad.corners[1] - quad.corners[0]) * (handedness_ * face.way * (2 * face.axis - 1));
      if (face.axis != 2 && foot.x <= 0) continue;
      for (int axis = 0; axis < 3; ++axis) face.voxel[axis] += cell[axis] * space_.sides[axis];
      if (space_.color(moved(face.voxel, face.axis, face.way)) == 0) paint_face(face, quad, foot, band);
    }
  }

  Lighting lighting_of(const VoxelFace& face, Point foot) const {
    Lighting lighting;
    lighting.openness = space_.openness(moved(face.voxel, face.axis, face.way), face.axis);
    if (face.axis == 2) return lighting;
    // From -1 for a wall that faces east to 1 for one that faces south.
    const double southward =
        std::clamp(2 * foot.y / std::sqrt(foot.x * foot.x / 2 + 2 * foot.y * foot.y), -1.0, 1.0);
    for (int index = 0; index < 3; ++index) {
      const int east = model::sky_light[0][index];
      lighting.sky[index] =
          east + static_cast<int>((model::sky_light[1][index] - east) * (southward + 1) / 2);
      lighting.sun[index] = static_cast<int>(model::sun_light[1][index] * std::max(0.0, southward));
    }
    return lighting;
  }

  /// The ray goes straight among the voxels, as if all cells were like this one.
  bool sees_sun(const VoxelFace& face, Point unit) const {
    const auto [u, v] = model::axes_across(face.axis);
    // One is added so that casts round down.
    std::array<double, 3> at{face.voxel[0] + 1.0, face.voxel[1] + 1.0, face.voxel[2] + 1.0};
    at[face.axis] += face.way > 0 ? 1.01 : -0.01;
    at[u] += unit.x;
    at[v] += unit.y;
    const double step = 0.7 / std::clamp(std::max(std::abs(to_sun_.x), std::abs(to_sun_.y)), 1.0, 4.0);
    while (at[2] < space_.size[2] + 1 && std::min(at[0], at[1]) > 0 && at[0] < space_.size[0] + 1 &&
           at[1] < space_.size[1] + 1) {
      if (space_.color(
              {static_cast<int>(at[0]) - 1, static_cast<int>(at[1]) - 1, static_cast<int>(at[2]) - 1}) != 0)
        return false;
      at = {at[0] + to_sun_.x * step, at[1] + to_sun_.y * step, at[2] + step};
    }
    return true;
  }

  void paint_face(const VoxelFace& face, const Quad& quad, Point foot, Band& band) {
    constexpr int most_patches = 6;
    constexpr int fine = 64;
    // Shadows are found for patches of about two pixels a side.
    const int patches = std::clamp(static_cast<int>(projection_.rise / view_samples / 1.5), 1, most_patches);
    std::array<std::optional<bool>, std::size_t{most_patches} * most_patches> sunlit{};
    std::optional<Lighting> lighting;
    const Color paint = space_.color(face.voxel);
    band.fill(quad, [&](int x, int y, Point unit) {
      // Along a ray from the eye, what is higher is nearer.
      const auto height = static_cast<float>(face.voxel[2] + (face.axis == 2 ? 1 : unit.y));
      float& nearest = heights_[band.samples.index(x, y, 0)];
      if (height <= nearest) return;
      nearest = height;
      if (!lighting) lighting = lighting_of(face, foot);
      const int u = std::min(static_cast<int>(unit.x * fine), fine - 1);
      const int v = std::min(static_cast<int>(unit.y * fine), fine - 1);
      const int column = u * patches / fine;
      const int row = v * patches / fine;
      std::optional<bool>& lit = sunlit[row * patches + column];
      if (!lit)
        lit = lighting->sun[0] > 0 && sees_sun(face, Point{column + 0.5, row + 0.5} * (1.0 / patches));
      band.samples.at(x, y) =
          model::shade(paint, lighting->sky, *lit ? lighting->sun : Light(), lighting->openness, u, v, fine);
    });
  }

  const QuadGrid& grid_;
  Projection projection_;
  model::VoxelSpace space_;
  std::unordered_map<const Color*, std::vector<VoxelFace>> faces_;
  /// For each sample of the band, the height of what it shows.
  std::vector<float> heights_;

  /// Of the cell that is being painted: its floor and its voxels' corners on the screen, -1 if it is
  /// mirrored, and how many voxels a ray to the sun crosses as it rises by one.
  Quad floor_{};
  formats::Raster<Point> corners_;
  int handedness_ = 1;
  Point to_sun_;
};

}  // namespace

Size bent_view_canvas(const Bend& bend, int layers, Size block, int width) {
  return Projection(bend, layers, block, width).canvas;
}

formats::Drawing draw_bent_view(const Bend& bend, int layers, Size block, const model::PieceAt& piece_at,
                                int width) {
  const Projection projection(bend, layers, block, width);
  model::VoxelSpace space({bend.grid.width, bend.grid.height, layers}, block, piece_at);
  const auto reach = [&, height = space.size[2] * projection.rise](int x, int y) {
    Box box(projection(quad_of(bend.grid, x, y)).corners);
    box.least.y -= height;
    return box;
  };
  return draw_in_bands(bend.grid, projection.canvas, view_samples, reach,
                       BentViewer(bend, projection, std::move(space)));
}

}  // namespace warpweave::grid

#include "host/dungeon/graphs/floors.hpp"

namespace warpweave::dungeon::graphs {
namespace {

/// Positive if `b` points to the inner side of a polygon's edge `a`.
double flat_cross(const Vec& a, const Vec& b) { return a.x * b.z - a.z * b.x; }

double area_of(const Polygon& corners) {
  double twice = 0;
  for (std::size_t i = 2; i < corners.size(); ++i)
    twice += flat_cross(corners[i - 1] - corners[0], corners[i] - corners[0]);
  return twice / 2;
}

Polygon rectangle(const Pose& pose, const Vec& half) {
  return {pose * Vec{-half.x, -half.y, -half.z}, pose * Vec{half.x, -half.y, -half.z},
          pose * Vec{half.x, -half.y, half.z}, pose * Vec{-half.x, -half.y, half.z}};
}

std::vector<Polygon> footprints_of(const Module& module) {
  std::vector<Polygon> footprints;
  for (const Collider& collider : module.colliders) {
    if (!collider.is_sphere) {
      footprints.push_back(rectangle(collider.pose, collider.half));
      continue;
    }
    Vec middle = collider.pose.at;
    for (const Connector& connector : module.connectors) middle.y = std::min(middle.y, connector.frame.at.y);
    middle.y = std::max(middle.y, collider.pose.at.y - collider.half.x);
    Polygon& disc = footprints.emplace_back();
    for (Angle angle = full_turn - 5 * degree; angle > 0; angle -= 10 * degree)
      disc.push_back(Pose::of(middle, angle) * Vec{collider.half.x, 0, 0});
  }
  return footprints;
}

/// Takes out of `walls` what lies inside `polygon` once it is moved by `shift`.
void cut_out(std::vector<Floor::Wall>& walls, const Polygon& polygon, const Vec& shift) {
  std::vector<Floor::Wall> left;
  for (const auto& [from, to] : walls) {
    double enters = 0;
    double leaves = 1;
    for (std::size_t i = 0; i < polygon.size(); ++i) {
      const Vec edge = polygon[(i + 1) % polygon.size()] - polygon[i];
      const double start = flat_cross(edge, from + shift - polygon[i]);
      const double end = flat_cross(edge, to + shift - polygon[i]);
      if (start < 0 && end < 0) leaves = 0;
      if (start < 0 && end >= 0) enters = std::max(enters, start / (start - end));
      if (start >= 0 && end < 0) leaves = std::min(leaves, start / (start - end));
    }
    constexpr double sliver = 1e-3;
    if (leaves - enters < sliver) {
      left.push_back({from, to});
      continue;
    }
    if (enters > sliver) left.push_back({from, from + (to - from) * enters});
    if (leaves < 1 - sliver) left.push_back({from + (to - from) * leaves, to});
  }
  walls = std::move(left);
}

std::vector<Floor::Wall> outline_of(const std::vector<Polygon>& pieces) {
  std::vector<Floor::Wall> outline;
  for (std::size_t own = 0; own < pieces.size(); ++own) {
    for (std::size_t i = 0; i < pieces[own].size(); ++i) {
      std::vector<Floor::Wall> parts = {{pieces[own][i], pieces[own][(i + 1) % pieces[own].size()]}};
      const Vec along = parts[0].to - parts[0].from;
      const Vec outwards = Vec{along.z, 0, -along.x} * 2e-4;
      for (std::size_t other = 0; other < pieces.size(); ++other) {
        if (other != own) cut_out(parts, pieces[other], outwards);
        // Of two edges in one line, the earlier piece's counts.
        if (other < own) cut_out(parts, pieces[other], outwards * -1);
      }
      outline.insert(outline.end(), parts.begin(), parts.end());
    }
  }
  return outline;
}

void open_door(std::vector<Floor::Wall>& walls, const Pose& door, double width) {
  const auto stays = [&](const Floor::Wall& wall) {
    const Vec along = door.inverse().turned(wall.to - wall.from);
    return std::abs(along.x) > std::abs(along.z);
  };
  const auto first_across = std::stable_partition(walls.begin(), walls.end(), stays);
  std::vector<Floor::Wall> across(first_across, walls.end());
  walls.erase(first_across, walls.end());
  cut_out(across, rectangle(door, {width / 4, 0, width / 2}), {});
  walls.insert(walls.end(), across.begin(), across.end());
}

/// A quadrilateral between two level edges of different heights is a flight of stairs.
void add_piece(Floor& floor, const Polygon& corners, double door_width) {
  for (std::size_t first = 0; corners.size() == 4 && first < 2; ++first) {
    const auto corner = [&](std::size_t i) { return corners[(first + i) % 4]; };
    const double rise = corner(2).y - corner(1).y;
    if (corner(0).y != corner(1).y || corner(2).y != corner(3).y || rise == 0) continue;
    const int steps = static_cast<int>(std::clamp(std::round(6 * std::abs(rise) / door_width), 2.0, 32.0));
    const Vec left = (corner(3) - corner(0)) * (1.0 / steps);
    const Vec right = (corner(2) - corner(1)) * (1.0 / steps);
    for (int step = 0; step < steps; ++step) {
      Polygon tread = {corner(0) + left * step, corner(1) + right * step, corner(1) + right * (step + 1),
                       corner(0) + left * (step + 1)};
      for (Vec& point : tread) point.y = corner(0).y + rise * (step + 0.5) / steps;
      floor.pieces.push_back({tread, true});
    }
    return;
  }
  floor.pieces.push_back({corners});
}

bool covers(const Polygon& polygon, const Vec& point) {
  for (std::size_t i = 0; i < polygon.size(); ++i) {
    if (flat_cross(polygon[(i + 1) % polygon.size()] - polygon[i], point - polygon[i]) < 0) return false;
  }
  return true;
}

Vec middle_of(const Module& module, const std::vector<Polygon>& pieces) {
  Vec centre;
  if (pieces.empty()) {
    for (const Connector& connector : module.connectors)
      centre = centre + connector.frame.at * (1.0 / module.connectors.size());
    return centre;
  }
  double area = 0;
  for (const Polygon& piece : pieces) area += area_of(piece);
  for (const Polygon& piece : pieces) centre = centre + mean_of(piece) * (area_of(piece) / area);
  Vec nearest = mean_of(pieces[0]);
  for (const Polygon& piece : pieces) {
    if (covers(piece, centre)) return {centre.x, mean_of(piece).y, centre.z};
    if ((mean_of(piece) - centre).square() < (nearest - centre).square()) nearest = mean_of(piece);
  }
  return nearest;
}

}  // namespace

Vec mean_of(const Polygon& corners) {
  Vec sum;
  for (const Vec& corner : corners) sum = sum + corner;
  return sum * (1.0 / corners.size());
}

bool orient_convex(Polygon& corners) {
  if (area_of(corners) < 0) std::reverse(corners.begin(), corners.end());
  const double area = area_of(corners);
  for (std::size_t i = 0; i < corners.size(); ++i) {
    const Vec edge = corners[(i + 1) % corners.size()] - corners[i];
    for (const Vec& corner : corners) {
      if (flat_cross(edge, corner - corners[i]) < -1e-3 * area) return false;
    }
  }
  return area > contact * contact;
}

Floor floor_of(const Module& module, double door_width) {
  const std::vector<Polygon> pieces = module.floor.empty() ? footprints_of(module) : module.floor;
  Floor floor;
  floor.middle = middle_of(module, pieces);
  floor.walls = outline_of(pieces);
  for (const auto& [from, to] : floor.walls) floor.area += flat_cross(from - floor.middle, to - from) / 2;
  for (const Connector& connector : module.connectors) open_door(floor.walls, connector.frame, door_width);
  for (const Polygon& piece : pieces) add_piece(floor, piece, door_width);
  return floor;
}

}  // namespace warpweave::dungeon::graphs

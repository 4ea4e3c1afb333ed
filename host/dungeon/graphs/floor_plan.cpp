#include <fmt/core.h>

#include <numeric>

#include "host/dungeon/graphs/graph_words.hpp"
#include "host/dungeon/graphs/views.hpp"
#include "host/formats/lettering.hpp"

namespace warpweave::dungeon::graphs {
namespace {

class PlanDrawer {
 public:
  explicit PlanDrawer(const Layout& layout)
      : layout_(layout), floors_(floors_of(layout)), door_(layout.set->door_width) {
    for (int node = 0; node < std::ssize(layout.placed); ++node) {
      bounds_.cover(middle(node));
      for (const Floor::Piece& piece : floor(node).pieces) {
        for (const Vec& corner : piece.corners) bounds_.cover(layout.placed[node].pose * corner);
      }
    }
    const Vec size = bounds_.size();
    scale_ =
        std::min(pixels_of_a_door / door_, (most_pixels - 2 * margin) / std::max({size.x, size.z, contact}));
    is_flat_ = size.y < door_ / 100;
    figure_.width = static_cast<int>(size.x * scale_) + 2 * margin;
    figure_.height = static_cast<int>(size.z * scale_) + 2 * margin;
    figure_.paper = 0xfff7fbfc;
    figure_.ink = 0xff302824;
  }

  Figure draw() {
    std::vector<int> nodes(layout_.placed.size());
    std::iota(nodes.begin(), nodes.end(), 0);
    std::stable_sort(nodes.begin(), nodes.end(), [&](int a, int b) { return middle(a).y < middle(b).y; });
    for (const int node : nodes) draw_module(node);
    draw_overlay();
    if (door_ * scale_ >= pixels_of_a_door / 2) {
      for (const int node : nodes) add_label(node);
    }
    return std::move(figure_);
  }

 private:
  static constexpr double pixels_of_a_door = 24;
  static constexpr int most_pixels = 4096;
  static constexpr int margin = 28;
  static constexpr formats::Color arrow_color = 0xff2828c8;
  using Outline = std::vector<Figure::Point>;

  const Floor& floor(int node) const { return floors_.at(layout_.placed[node].module); }
  Vec middle(int node) const { return layout_.placed[node].pose * floor(node).middle; }
  formats::Color faint_ink(formats::Color alpha) const { return (figure_.ink & 0xffffff) | alpha << 24; }

  Figure::Point point(const Vec& at) const {
    return {margin + (at.x - bounds_.least.x) * scale_, margin + (at.z - bounds_.least.z) * scale_};
  }

  Outline outline(const Pose& pose, const Polygon& corners) {
    Outline points;
    points.reserve(corners.size());
    for (const Vec& corner : corners) points.push_back(point(pose * corner));
    charge(points);
    return points;
  }

  /// Each node repeats its module's floor, so a short file could ask for a drawing without end.
  void charge(const Outline& points) {
    constexpr std::size_t most_corners = 1 << 22;
    constexpr int most_painted = 1 << 29;
    double twice_area = 0;
    double rows = 0;
    for (std::size_t i = 0; i < points.size(); ++i) {
      const Figure::Point& next = points[(i + 1) % points.size()];
      twice_area += (points[i].x + next.x) * (next.y - points[i].y);
      rows += std::abs(next.y - points[i].y) / 2;
    }
    corners_ += points.size();
    painted_ += std::abs(twice_area) / 2 + rows * points.size();
    if (corners_ <= most_corners && painted_ <= most_painted) return;
    reject_graph(*layout_.graph, 0,
                 fmt::format("a floor plan has at most {} corners, and paints at most {} pixels, hidden ones "
                             "included; give the modules plainer floors",
                             most_corners, most_painted));
  }

  /// With square ends. `width` is in doors.
  Outline line(const Pose& pose, const Vec& from, const Vec& to, double width) {
    const Vec way = to - from;
    const Vec along = way * (width * door_ / 2 / std::max(std::sqrt(way.flat_square()), contact));
    const Vec aside{-along.z, 0, along.x};
    return outline(pose,
                   {from - along - aside, to + along - aside, to + along + aside, from - along + aside});
  }

  /// Lower floors are darker.
  formats::Color shade(formats::Color color, double height) const {
    return mixed(color, 0xff584038, is_flat_ ? 0 : 0.45 * (bounds_.most.y - height) / bounds_.size().y);
  }

  void draw_module(int node) {
    const Pose& pose = layout_.placed[node].pose;
    const Module& module = layout_.module_of(node);
    Figure::Group group{layout_.graph->nodes[node].name + ": " + module.name};
    Figure::Fill treads{faint_ink(0x70)};
    for (const auto& [corners, is_tread] : floor(node).pieces) {
      const formats::Color color = shade(module.color.value_or(plain_floor), (pose * mean_of(corners)).y);
      if (group.fills.empty() || group.fills.back().color != color) group.fills.push_back({color});
      group.fills.back().polygons.push_back(outline(pose, corners));
      if (is_tread) treads.polygons.push_back(line(pose, corners[0], corners[1], 0.03));
    }
    Figure::Fill walls{figure_.ink};
    for (const auto& [from, to] : floor(node).walls) walls.polygons.push_back(line(pose, from, to, 0.11));
    group.fills.push_back(std::move(treads));
    group.fills.push_back(std::move(walls));
    figure_.groups.push_back(std::move(group));
  }

  /// All walls again, so that hidden ones show through; a sill at each joint; and an arrow at each drop.
  void draw_overlay() {
    Figure::Fill hidden{faint_ink(0x38)};
    for (int node = 0; !is_flat_ && node < std::ssize(layout_.placed); ++node) {
      for (const auto& [from, to] : floor(node).walls)
        hidden.polygons.push_back(line(layout_.placed[node].pose, from, to, 0.05));
    }
    Figure::Fill sills{faint_ink(0x50)};
    Figure::Fill arrows{arrow_color};
    for (int half = 0; half < std::ssize(layout_.connectors); ++half) {
      const Pose door = layout_.door_of(half);
      const double reach = 0.4 * door_;
      if (half % 2 == 0) sills.polygons.push_back(line(door, {0, 0, -reach}, {0, 0, reach}, 0.05));
      if (layout_.kind_of(half).gender == Gender::out)
        arrows.polygons.push_back(
            outline(door, {{-reach / 2, 0, -reach * 0.7}, {reach, 0, 0}, {-reach / 2, 0, reach * 0.7}}));
    }
    figure_.groups.push_back({"", {std::move(hidden), std::move(sills), std::move(arrows)}});
  }

  /// A label that would lie on another moves down.
  void add_label(int node) {
    const std::string& name = layout_.graph->nodes[node].name;
    const int width = formats::text_width(name);
    const auto is_in_the_way = [&](const Figure::Point& at) {
      return std::any_of(figure_.labels.begin(), figure_.labels.end(), [&](const Figure::Label& other) {
        return std::abs(other.middle.y - at.y) < formats::line_height - 2 &&
               2 * std::abs(other.middle.x - at.x) < width + other.width + 4;
      });
    };
    Figure::Point at = point(middle(node));
    for (int moves = 0; moves < 4 && is_in_the_way(at); ++moves) at.y += formats::line_height / 2.0;
    figure_.labels.push_back({at, name, width});
  }

  const Layout& layout_;
  std::map<int, Floor> floors_;
  double door_;
  Bounds bounds_;
  /// Pixels in a unit.
  double scale_ = 1;
  bool is_flat_ = true;
  Figure figure_;
  std::size_t corners_ = 0;
  double painted_ = 0;
};

}  // namespace

Figure floor_plan_of(const Layout& layout) { return PlanDrawer(layout).draw(); }

}  // namespace warpweave::dungeon::graphs

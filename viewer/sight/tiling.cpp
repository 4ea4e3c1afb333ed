#include "viewer/sight/tiling.hpp"

#include <cmath>

#include "host/grid/bend.hpp"
#include "host/grid/geometry.hpp"
#include "host/model/maps/drawing.hpp"
#include "viewer/sight/pyramid.hpp"

namespace warpweave::viewer {
namespace {

Point point_of(QuadGrid::Point point) { return {point.x, point.y}; }

}  // namespace

Tiling::Tiling(const Model::Data& data, Size map)
    : data_(data), map_(map), picture_(data.values.art.width(), data.values.art.height()) {
  const Size canvas = model::canvas_of(data, map);
  canvas_ = {canvas.width, canvas.height};
  to_canvas_ = Affine::scaling(data.values.bend ? Point(canvas_) / point_of(data.values.bend->extent)
                                                : Point(picture_));
  if (!is_regular() || !data.values.placement) return;

  const Point origin = corner_of({0, 0});
  const glm::dmat2 steps((Point(corner_of({2, 0})) - origin) / 2.0,
                         (Point(corner_of({0, 2})) - origin) / 2.0);
  // A picture stands on its cell, and may be taller.
  const Point box = glm::abs(steps[0]) + glm::abs(steps[1]);
  const double height = data.values.placement->hexagon() ? picture_.y : std::min<double>(picture_.y, box.y);
  to_canvas_ = {steps, Point(picture_.x / 2.0, picture_.y - height / 2) - steps * Point(1)};
  for (const Pixel place : {Pixel(0, 0), Pixel(1, 0), Pixel(0, 1), Pixel(1, 1)})
    to_canvas_.offset += Point(corner_of(place)) / 4.0;
  find_overlaps();
}

Pixel Tiling::corner_of(Pixel place) const {
  if (!data_.values.placement) return place * picture_;
  const model::Spot corner = data_.values.placement->corner(map_, {place.x, place.y});
  return {corner.x, corner.y};
}

void Tiling::find_overlaps() {
  const Pixel spread = Affine{to_canvas_.linear}.inverse().box_around(-picture_, picture_).size();
  reach_ = (std::max(spread.x, spread.y) / 2 + 4) / 2 * 2;
  const Box block = Affine{to_canvas_.linear}.box_around(Point(0), Point(2)).grown(1);
  const Pixel origin = corner_of(Pixel(reach_));
  constexpr int everywhere = 1 << 28;
  for (const model::Spot cell :
       data_.values.placement->cells_between({2 * reach_ + 2, 2 * reach_ + 2}, -everywhere, everywhere)) {
    const Pixel corner = corner_of({cell.x, cell.y}) - origin;
    if (!block.within({corner, corner + picture_}).is_empty())
      overlaps_.emplace_back(Pixel(cell.x, cell.y) - reach_, corner);
  }
}

double Tiling::pitch() const { return std::sqrt(std::abs(glm::determinant(to_canvas_.linear))); }

Point Tiling::middle_of(Pixel place) const {
  if (data_.values.bend)
    return to_canvas_(point_of(grid::quad_of(data_.values.bend->grid, place.x, place.y).at({0.5, 0.5})));
  if (data_.graph) return Point(corner_of(place)) + Point(picture_) / 2.0;
  // Every second row or column of hexagons lies beside its average place.
  const Point stagger =
      Point(corner_of({0, 0}) + corner_of({1, 0}) + corner_of({0, 1}) + corner_of({1, 1})) / 4.0;
  return Point(corner_of(place)) - stagger + to_canvas_(Point(1));
}

std::optional<Pixel> Tiling::place_at(Point point) const {
  if (!Box{Pixel(0), canvas_}.holds(glm::floor(point))) return std::nullopt;
  const Box all{Pixel(0), {map_.width, map_.height}};
  const Point average = to_canvas_.inverse()(point);
  const Pixel guess = glm::floor(average);
  const bool is_staggered = data_.compass.lattice() != Lattice::square;
  if (is_regular() && !is_staggered) return all.holds(guess) ? std::optional(guess) : std::nullopt;

  const Box near = is_regular() ? Box{guess, guess + 1}.grown(1).within(all) : all;
  std::optional<Pixel> nearest;
  double least = pitch();
  for (Pixel place = near.first; place.y < near.end.y; ++place.y) {
    for (place.x = near.first.x; place.x < near.end.x; ++place.x) {
      double distance = 0;
      if (data_.values.bend) {
        const grid::Quad quad = grid::quad_of(data_.values.bend->grid, place.x, place.y);
        distance =
            8 * glm::distance(to_canvas_(point_of(quad.at(quad.unit_of({average.x, average.y})))), point);
      } else {
        distance = glm::distance(middle_of(place), point);
      }
      if (!(distance < least)) continue;
      least = distance;
      nearest = place;
    }
  }
  return nearest;
}

Box Tiling::lines_of(const Box& places) const {
  Box lines;
  for (const Point point : outline_of(places)) lines.add(point);
  for (int cell = places.first.x; data_.graph && cell < places.end.x; ++cell) {
    lines.add(corner_of({cell, 0}));
    lines.add(corner_of({cell, 0}) + picture_);
  }
  return lines.grown(2);
}

std::vector<Point> Tiling::outline_of(const Box& places) const {
  std::vector<Point> outline;
  const Pixel corners[] = {
      places.first, {places.end.x, places.first.y}, places.end, {places.first.x, places.end.y}};
  for (int side = 0; side < 4 && !data_.graph; ++side) {
    const Pixel to = corners[(side + 1) % 4];
    if (!data_.values.bend) outline.push_back(to_canvas_(to));
    for (Pixel at = corners[side]; data_.values.bend && at != to; at += glm::sign(to - at))
      outline.push_back(to_canvas_(point_of(data_.values.bend->grid.at(at.x, at.y))));
  }
  return outline;
}

std::pair<Excerpt, Box> Tiling::plan_at(const Viewport& viewport, int step) const {
  const Box all{Pixel(0), {map_.width, map_.height}};
  Composition composition{.picture = picture_, .sprite = (picture_ + step - 1) / step};
  const bool is_plain = overlaps_.empty();
  const Point texels_a_pixel = is_plain ? Point(composition.sprite) / Point(picture_) : Point(1.0 / step);
  Affine to_texel = Affine::scaling(texels_a_pixel) * viewport.to_canvas();
  const Box seen =
      texels_seen(viewport.size, to_texel,
                  {Pixel(0), is_plain ? all.end * composition.sprite : (canvas_ + step - 1) / step});
  if (seen.is_empty()) return {};
  to_texel.offset -= seen.first;
  composition.texels = seen.size();

  Box places{seen.first / composition.sprite, (seen.end - 1) / composition.sprite + 1};
  composition.first = seen.first - places.first * composition.sprite;
  if (!is_plain) {
    places = to_canvas_.inverse()
                 .box_around(Point(seen.first) * (1.0 * step), Point(seen.end) * (1.0 * step))
                 .grown(reach_)
                 .within(all);
    if (places.is_empty()) return {};
    places.first = places.first / 2 * 2;
    composition.to_block = glm::inverse(to_canvas_.linear * 2.0);
    composition.across = to_canvas_.linear[0] * 2.0;
    composition.down = to_canvas_.linear[1] * 2.0;
    composition.first = seen.first * step + step / 2 - corner_of(places.first);
    composition.step = step;
    composition.overlap_count = static_cast<int>(overlaps_.size());
  }
  composition.cells = places.size();
  return {{.size = seen.size(), .to_texel = to_texel, .composition = composition, .overlaps = overlaps_},
          places};
}

std::pair<Excerpt, Box> Tiling::plan(const Viewport& viewport, int max_side) const {
  const int coarsest = std::ilogb(std::max(picture_.x, picture_.y)) + 1;
  for (int level = std::clamp(std::ilogb(1 / viewport.zoom), 0, coarsest); level <= coarsest; ++level) {
    auto planned = plan_at(viewport, 1 << level);
    const Pixel sides = glm::max(planned.first.size, planned.second.size());
    if (std::max(sides.x, sides.y) <= max_side) return planned;
  }
  return {};
}

}  // namespace warpweave::viewer

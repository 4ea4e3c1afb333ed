#include "host/model/tiled/geometry.hpp"

#include <algorithm>

#include "host/model/hexagon.hpp"

namespace warpweave::model {
using formats::tiled::Geometry;
using formats::tiled::Orientation;
using formats::tiled::RenderOrder;
namespace {

/// Orthogonal or oblique. In this and the next, a picture stands on the bottom left corner of its cell.
class RowPlacement : public Placement {
 public:
  RowPlacement(const Geometry& geometry, Size picture)
      : cell_{geometry.cell_width, geometry.cell_height},
        skew_{geometry.skew_x, geometry.skew_y},
        picture_(picture),
        order_(geometry.order) {}

  Size canvas(Size map) const override {
    // A side that is cut to this is still far past the limit of a picture.
    constexpr std::int64_t longest = 2'000'000'000;
    const auto side = [&](std::int64_t cells, int length, std::int64_t across, int skew) {
      return static_cast<int>(std::min(cells * length + across * std::abs(skew), longest));
    };
    return {side(map.width, cell_.width, map.height, skew_.x),
            side(map.height, cell_.height, map.width, skew_.y)};
  }
  std::optional<Size> map_of(Size pixels) const override {
    if (skew_.x != 0 || skew_.y != 0 || pixels.width % cell_.width != 0 || pixels.height % cell_.height != 0)
      return std::nullopt;
    return Size{pixels.width / cell_.width, pixels.height / cell_.height};
  }
  Spot corner(Size map, Spot cell) const override {
    return {
        cell.x * cell_.width + (cell.y + 1) * skew_.x - std::min(0, map.height * skew_.x),
        (cell.y + 1) * cell_.height + cell.x * skew_.y - std::min(0, map.width * skew_.y) - picture_.height};
  }

  std::vector<Spot> cells_between(Size map, int top, int end) const override {
    const int first = std::max(0, (top - map.width * std::abs(skew_.y)) / cell_.height);
    const int last =
        std::min<std::int64_t>(map.height - 1, (std::int64_t{end} + picture_.height) / cell_.height);
    const bool upwards = order_ == RenderOrder::right_up || order_ == RenderOrder::left_up;
    const bool leftwards = order_ >= RenderOrder::left_down;
    std::vector<Spot> cells;
    for (int y = first; y <= last; ++y) {
      for (int x = 0; x < map.width; ++x) {
        const Spot cell{leftwards ? map.width - 1 - x : x, upwards ? first + last - y : y};
        const int line = corner(map, cell).y;
        if (skew_.y == 0 || (line < end && line + picture_.height > top)) cells.push_back(cell);
      }
    }
    return cells;
  }

 private:
  Size cell_;
  Spot skew_;
  Size picture_;
  RenderOrder order_;
};

/// x runs to the lower right, and y to the lower left.
class IsometricPlacement : public Placement {
 public:
  IsometricPlacement(const Geometry& geometry, Size picture)
      : cell_{geometry.cell_width, geometry.cell_height}, picture_(picture) {}

  Size canvas(Size map) const override {
    return {halves(map.width + map.height, cell_.width), halves(map.width + map.height, cell_.height)};
  }
  // The canvas gives only the sum of the sides.
  std::optional<Size> map_of(Size /*pixels*/) const override { return std::nullopt; }
  Spot corner(Size map, Spot cell) const override {
    return {halves(cell.x - cell.y + map.height - 1, cell_.width),
            halves(cell.x + cell.y + 2, cell_.height) - picture_.height};
  }

  std::vector<Spot> cells_between(Size map, int top, int end) const override {
    const int first = std::max<std::int64_t>(0, 2 * std::int64_t{top} / cell_.height - 2);
    const int last = std::min<std::int64_t>(map.width + map.height - 2,
                                            2 * (std::int64_t{end} + picture_.height) / cell_.height);
    std::vector<Spot> cells;
    for (int sum = first; sum <= last; ++sum) {
      for (int x = std::max(0, sum - map.height + 1); x <= std::min(sum, map.width - 1); ++x)
        cells.push_back({x, sum - x});
    }
    return cells;
  }

 private:
  static int halves(std::int64_t count, int length) { return static_cast<int>(count * length / 2); }

  Size cell_;
  Size picture_;
};

/// Moves all pictures of another placement, on a canvas that is larger by `growth`.
class ShiftedPlacement : public Placement {
 public:
  ShiftedPlacement(std::shared_ptr<const Placement> plain, Spot shift, Size growth)
      : plain_(std::move(plain)), shift_(shift), growth_(growth) {}

  Size canvas(Size map) const override {
    const Size plain = plain_->canvas(map);
    return {plain.width + growth_.width, plain.height + growth_.height};
  }
  std::optional<Size> map_of(Size pixels) const override {
    if (pixels.width <= growth_.width || pixels.height <= growth_.height) return std::nullopt;
    return plain_->map_of({pixels.width - growth_.width, pixels.height - growth_.height});
  }
  Spot corner(Size map, Spot cell) const override {
    const Spot plain = plain_->corner(map, cell);
    return {plain.x + shift_.x, plain.y + shift_.y};
  }
  std::vector<Spot> cells_between(Size map, int top, int end) const override {
    return plain_->cells_between(map, top - shift_.y, end - shift_.y);
  }

 private:
  std::shared_ptr<const Placement> plain_;
  Spot shift_;
  Size growth_;
};

std::shared_ptr<const Placement> plain_placement(const Geometry& geometry, Size picture) {
  if (geometry.has_stagger())
    return hex_placement({lattice_of(geometry), geometry.cell_width, geometry.cell_height, geometry.hex_side},
                         picture);
  if (geometry.orientation == Orientation::isometric)
    return std::make_shared<IsometricPlacement>(geometry, picture);
  return std::make_shared<RowPlacement>(geometry, picture);
}

}  // namespace

void PixelBox::include(const PixelBox& other) {
  *this = {std::min(left, other.left), std::min(top, other.top), std::max(right, other.right),
           std::max(bottom, other.bottom)};
}

Lattice lattice_of(const Geometry& geometry) {
  if (!geometry.has_stagger()) return Lattice::square;
  if (geometry.staggers_columns)
    return geometry.staggers_even ? Lattice::hex_even_columns : Lattice::hex_odd_columns;
  return geometry.staggers_even ? Lattice::hex_even_rows : Lattice::hex_odd_rows;
}

std::shared_ptr<const Placement> tiled_placement(const Geometry& geometry, PixelBox picture,
                                                 PixelBox offsets) {
  const bool fills_cell = picture == PixelBox{0, -geometry.cell_height, geometry.cell_width, 0};
  if (geometry.orientation == Orientation::orthogonal && fills_cell && offsets == PixelBox()) return nullptr;
  return std::make_shared<ShiftedPlacement>(plain_placement(geometry, picture.size()),
                                            Spot{picture.left - offsets.left, picture.bottom - offsets.top},
                                            offsets.size());
}

}  // namespace warpweave::model

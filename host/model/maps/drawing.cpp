#include "host/model/maps/drawing.hpp"

#include <algorithm>

#include "host/formats/input_file.hpp"
#include "host/model/bent/bent_picture.hpp"
#include "host/model/bent/bent_view.hpp"
#include "host/model/maps/view.hpp"

namespace warpweave::model {
using formats::channel;
using formats::Color;
using formats::Drawing;
namespace {

/// About how many pixels wide a 3D map is shown.
constexpr int view_width = 1600;

/// Draws overlapping pictures a band of lines at a time.
class Composer {
 public:
  Composer(const Placement& placement, Size map, Size picture, PieceAt piece_at)
      : placement_(placement), map_(map), picture_(picture), piece_at_(std::move(piece_at)) {
    constexpr int pixels_in_a_band = 1 << 22;
    const int width = placement.canvas(map).width;
    band_ = formats::Image(width, std::clamp(pixels_in_a_band / width, 1, 64));
  }

  std::span<const Color> operator()(int y) {
    if (top_ < 0 || y < top_ || y - top_ >= band_.height) compose(y);
    return {&band_.at(0, y - top_), static_cast<std::size_t>(band_.width)};
  }

 private:
  void compose(int top) {
    top_ = top;
    std::fill(band_.items.begin(), band_.items.end(), 0);
    placement_.draw_beneath(band_, top);
    for (const Spot cell : placement_.cells_between(map_, top, top + band_.height)) {
      const Spot corner = placement_.corner(map_, cell);
      const Color* const piece = piece_at_(cell.x, cell.y, 0);
      for (int y = std::max(0, top - corner.y);
           piece && y < std::min(picture_.height, top + band_.height - corner.y); ++y) {
        for (int x = std::max(0, -corner.x); x < std::min(picture_.width, band_.width - corner.x); ++x) {
          Color& pixel = band_.at(corner.x + x, corner.y + y - top);
          pixel = over(piece[y * picture_.width + x], pixel);
        }
      }
    }
  }

  const Placement& placement_;
  Size map_;
  Size picture_;
  PieceAt piece_at_;
  formats::Image band_;
  int top_ = -1;
};

bool has_bent_view(const Model::Data& data) {
  return data.is_volume() && data.values.bend && !data.values.bend->is_plain;
}

}  // namespace

Color over(Color top, Color bottom) {
  const int alpha = channel(top, 3);
  if (alpha == 0) return bottom;
  if (alpha == 0xff || formats::is_clear(bottom)) return top;
  const int through = channel(bottom, 3) * (0xff - alpha);
  const int total = alpha * 0xff + through;
  Color mixed = static_cast<Color>((total + 0x7f) / 0xff) << 24;
  for (int index = 0; index < 3; ++index) {
    mixed |= (channel(top, index) * alpha * 0xff + channel(bottom, index) * through + total / 2) / total
             << (8 * index);
  }
  return mixed;
}

formats::Raster<const Color*> pieces_of(Size map, const PieceAt& piece_at) {
  auto pieces = formats::Raster<const Color*>::box(map.width, map.height, map.depth);
  pieces.for_each_place([&](int x, int y, int z) { pieces.at(x, y, z) = piece_at(x, y, z); });
  return pieces;
}

Size canvas_of(const Model::Data& data, Size map) {
  const Values& values = data.values;
  if (has_bent_view(data))
    return grid::bent_view_canvas(*values.bend, map.depth, values.solids->block(), view_width);
  if (data.is_volume()) return view_canvas(map, values.solids->block(), view_width);
  if (values.bend) return grid::picture_canvas(*values.bend, values.art.size());
  if (values.placement) return values.placement->canvas(map);
  if (data.graph)
    formats::reject(
        data.graph->file,
        "the cells have no positions, so the graph cannot be drawn; add them, or use .csv, .npy or .txt");
  return {map.width * values.art.width(), map.height * values.art.height()};
}

Drawing draw_side_by_side(Size map, Size picture, PieceAt piece_at) {
  const int width = map.width * picture.width;
  auto draw_line = [=, piece_at = std::move(piece_at), line = std::vector<Color>(width)](int y) mutable {
    for (int x = 0; x < map.width; ++x) {
      Color* const out = &line[x * picture.width];
      if (const Color* const piece = piece_at(x, y / picture.height, 0)) {
        std::copy_n(piece + y % picture.height * picture.width, picture.width, out);
      } else {
        std::fill_n(out, picture.width, 0);
      }
    }
    return std::span<const Color>(line);
  };
  return {width, map.height * picture.height, std::move(draw_line)};
}

Drawing draw(const Model::Data& data, Size map, PieceAt piece_at) {
  const Values& values = data.values;
  const Size canvas = canvas_of(data, map);
  if (has_bent_view(data))
    return grid::draw_bent_view(*values.bend, map.depth, values.solids->block(), piece_at, view_width);
  if (data.is_volume()) return draw_view(map, values.solids->block(), piece_at, view_width);
  if (values.bend) return grid::draw_bent_picture(*values.bend, values.art.size(), piece_at);
  if (!values.placement) return draw_side_by_side(map, values.art.size(), std::move(piece_at));
  return {canvas.width, canvas.height,
          Composer(*values.placement, map, values.art.size(), std::move(piece_at))};
}

Drawing draw(const Model::Data& data, const formats::Rows& rows) {
  auto piece_at = [&values = data.values, &rows, row = std::span<const formats::Value>(),
                   held = std::int64_t{-1}](int x, int y, int z) mutable -> const Color* {
    const std::int64_t number = std::int64_t{z} * rows.height + y;
    if (number != held) row = rows.row(held = number);
    if (row[x] == formats::no_value) return nullptr;
    if (!rows.is_volume) return values.art.picture(row[x]).data();
    return values.solids->is_empty(row[x]) ? nullptr : values.solids->of(row[x]).data();
  };
  return draw(data, {rows.width, rows.height, rows.depth}, piece_at);
}

formats::Image image_of(const Drawing& drawing) {
  formats::Image image(drawing.width, drawing.height);
  for (int y = 0; y < image.height; ++y) std::copy_n(drawing.line(y).begin(), image.width, &image.at(0, y));
  return image;
}

}  // namespace warpweave::model

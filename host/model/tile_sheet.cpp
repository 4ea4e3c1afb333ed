#include <fmt/core.h>

#include <algorithm>

#include "host/formats/lettering.hpp"
#include "host/model/inspection.hpp"
#include "host/model/maps/view.hpp"

namespace warpweave::model {
using formats::Color;
using formats::Image;
namespace {

constexpr Color paper = 0xff282420;
constexpr Color tile_ground = 0xff443e38;
constexpr Color name_ink = 0xfff0ece8;
constexpr Color weight_ink = 0xffa8a098;
constexpr int box_side = 96;
constexpr int sheet_gap = 12;

Image portrait(const Model::Data& data, int tile) {
  const Patterns& patterns = data.patterns;
  const Values& values = data.values;
  const Size size{patterns.n, patterns.n, patterns.layers};
  if (!data.compass.is_cubic()) {
    return image_of(draw_side_by_side(size, values.art.size(), [&](int x, int y, int /*z*/) {
      return values.art.picture(patterns.at(tile, x, y)).data();
    }));
  }
  const auto piece_at = [&](int x, int y, int z) {
    return values.solids->of(patterns.at(tile, x, y, z)).data();
  };
  return image_of(draw_view(size, values.solids->block(), piece_at, box_side));
}

/// Enlarges by a whole factor or shrinks to fit, and centres the picture in its box.
void draw_in_box(const Image& picture, Spot corner, Image& sheet) {
  const int longest = std::max(picture.width, picture.height);
  const int shown = longest > box_side ? box_side : box_side / longest * longest;
  const Size size{picture.width * shown / longest, picture.height * shown / longest};
  for (int y = 0; y < box_side; ++y) {
    for (int x = 0; x < box_side; ++x) {
      const Spot at{x - (box_side - size.width) / 2, y - (box_side - size.height) / 2};
      const bool is_inside = at.x >= 0 && at.y >= 0 && at.x < size.width && at.y < size.height;
      sheet.at(corner.x + x, corner.y + y) =
          over(is_inside ? picture.at(at.x * longest / shown, at.y * longest / shown) : 0, tile_ground);
    }
  }
}

std::string caption(const Model::Data& data, int tile) {
  return data.kind == Model::Kind::overlapping ? std::to_string(tile)
                                               : fmt::format("{}: {}", tile, data.rules.name(tile));
}

}  // namespace

Image tile_sheet(const Model::Data& data) {
  const int count = std::min(data.rules.tiles(), max_tiles_on_a_sheet);
  int width = box_side;
  for (int tile = 0; tile < count; ++tile)
    width = std::clamp(formats::text_width(caption(data, tile)), width, 2 * box_side);
  int columns = std::min(count, 8);
  while (columns * columns < count) ++columns;
  const Size step{width + sheet_gap, box_side + 2 * formats::line_height + sheet_gap + 4};
  Image sheet(sheet_gap + columns * step.width, sheet_gap + (count + columns - 1) / columns * step.height,
              paper);
  for (int tile = 0; tile < count; ++tile) {
    const Spot corner{sheet_gap + tile % columns * step.width, sheet_gap + tile / columns * step.height};
    draw_in_box(portrait(data, tile), corner, sheet);
    const int top = corner.y + box_side + 4;
    formats::draw_text(sheet, corner.x, top, width, caption(data, tile), name_ink);
    formats::draw_text(sheet, corner.x, top + formats::line_height, width,
                       fmt::format("weight {:.6g}", data.rules.weights()[tile]), weight_ink);
  }
  return sheet;
}

}  // namespace warpweave::model

#include "host/model/tiled/looks.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <set>

#include "host/formats/input_file.hpp"
#include "host/model/maps/drawing.hpp"

namespace warpweave::model {
namespace tiled = formats::tiled;
using formats::Color;
using tiled::Gid;
namespace {

/// Such as " (hv)" or " (h60)".
std::string flags_text(Gid gid, bool on_hexagons) {
  std::string letters;
  if (gid & tiled::flipped_horizontally) letters += 'h';
  if (gid & tiled::flipped_vertically) letters += 'v';
  if (on_hexagons && tiled::sixths_of(gid) > 0) letters += std::to_string(60 * tiled::sixths_of(gid));
  if (!on_hexagons && (gid & tiled::flipped_diagonally)) letters += 'd';
  return letters.empty() ? "" : fmt::format(" ({})", letters);
}

/// `tags` has those that the look already has.
void add_tile(const tiled::Map& map, Gid gid, Look& look, std::set<std::string_view>& tags) {
  static const tiled::TileDetails plain{};
  const tiled::TileSet& set = *map.tile_set_of(gid);
  const Gid id = tiled::without_flags(gid) - set.first_gid;
  const tiled::TileDetails& tile = set.tiles.contains(id) ? set.tiles.at(id) : plain;
  if (!look.name.empty()) look.name += " + ";
  look.name += tile.name.empty()
                   ? fmt::format("{} {}", tile.class_name.empty() ? set.name : tile.class_name, id)
                   : tile.name;
  look.name += flags_text(gid, map.geometry.is_hexagonal());
  const auto add_tag = [&](const std::string& tag) {
    if (!tag.empty() && tags.insert(tag).second) look.tags.push_back(tag);
  };
  add_tag(tile.name);
  add_tag(tile.class_name);
  std::ranges::for_each(tile.tags, add_tag);
  std::ranges::for_each(tile.wang_colors, add_tag);
}

Spot offset_of(const tiled::Layer& layer) {
  return {static_cast<int>(std::lround(layer.appearance.offset_x)),
          static_cast<int>(std::lround(layer.appearance.offset_y))};
}

/// Paints stacks on pictures of one size, which has room for every tile.
class StackPainter {
 public:
  StackPainter(const tiled::Map& frame, const std::vector<Stack>& stacks, Sprites& sprites)
      : frame_(frame), sprites_(sprites), box_{0, -frame.geometry.cell_height, frame.geometry.cell_width, 0} {
    for (std::size_t layer = 0; layer < frame.layers.size(); ++layer) {
      if (frame.layers[layer].appearance.is_visible) visible_.push_back(layer);
    }
    for (const Stack& stack : stacks) {
      for (const std::size_t layer : visible_) {
        if (stack[layer] != 0)
          box_.include(sprites.of(stack[layer]).box.moved(offset_of(frame.layers[layer])));
      }
    }
  }

  PixelBox box() const { return box_; }
  const std::vector<std::size_t>& visible_layers() const { return visible_; }

  Art art_of(std::span<const Stack> stacks) {
    std::vector<Color> pixels;
    pixels.reserve(stacks.size() * box_.size().width * box_.size().height);
    for (const Stack& stack : stacks) {
      formats::Image picture(box_.size().width, box_.size().height);
      for (const std::size_t layer : visible_) {
        if (stack[layer] != 0) paint(sprites_.of(stack[layer]), frame_.layers[layer], picture);
      }
      pixels.insert(pixels.end(), picture.items.begin(), picture.items.end());
    }
    return {box_.size().width, box_.size().height, std::move(pixels)};
  }

 private:
  void paint(const Sprite& sprite, const tiled::Layer& layer, formats::Image& picture) const {
    const PixelBox place = sprite.box.moved(offset_of(layer));
    const auto alpha = static_cast<Color>(layer.appearance.opacity * 0xff);
    const Color tint = tiled::tinted(layer.appearance.tint, alpha << 24 | 0xffffff);
    sprite.picture.for_each_place([&](int x, int y, int /*z*/) {
      Color& pixel = picture.at(place.left - box_.left + x, place.top - box_.top + y);
      pixel = over(tiled::tinted(sprite.picture.at(x, y), tint), pixel);
    });
  }

  const tiled::Map& frame_;
  Sprites& sprites_;
  PixelBox box_;
  std::vector<std::size_t> visible_;
};

/// The distinct tiles of one layer, as stacks that hold nothing else.
struct LayerTiles {
  LayerTiles(const std::vector<Stack>& stacks, std::size_t layer) {
    std::map<Gid, int> numbers;
    for (const Stack& stack : stacks) {
      const auto [entry, is_new] = numbers.try_emplace(stack[layer], static_cast<int>(alone.size()));
      if (is_new) alone.emplace_back(stack.size())[layer] = stack[layer];
      number_of.push_back(entry->second);
    }
  }

  std::vector<Stack> alone;
  /// By stack.
  std::vector<int> number_of;
};

void require_room(Size picture, std::size_t pictures, const Input& input) {
  if (std::max(picture.width, picture.height) > Art::max_side)
    formats::reject(
        input.file,
        fmt::format("with their offsets the tiles span {} x {} pixels, and the limit is {} a side",
                    picture.width, picture.height, Art::max_side));
  if (pictures * picture.width * picture.height > 4 * formats::max_pixels)
    formats::reject(input.file,
                    fmt::format("the kinds of cell have more than {} pixels in all; pick fewer --layers",
                                4 * formats::max_pixels));
}

}  // namespace

Look look_of(const tiled::Map& map, const Stack& stack) {
  Look look;
  std::set<std::string_view> tags;
  for (const Gid gid : stack) {
    if (gid != 0) add_tile(map, gid, look, tags);
  }
  if (look.name.empty()) look.name = "empty";
  return look;
}

void make_names_distinct(std::vector<Look>& looks) {
  std::set<std::string> names;
  std::map<std::string, int> repeats;
  for (Look& look : looks) {
    const std::string plain = look.name;
    while (!names.insert(look.name).second) look.name = fmt::format("{} ({})", plain, ++repeats[plain] + 1);
  }
}

void dress(Values& values, const tiled::Map& frame, std::vector<Stack> stacks, Sprites& sprites,
           const Input& input) {
  const auto looks = std::make_shared<TiledLooks>(TiledLooks{frame, std::move(stacks)});
  StackPainter painter(frame, looks->stacks, sprites);
  PixelBox offsets;
  for (const tiled::Layer& layer : frame.layers) offsets.include(PixelBox().moved(offset_of(layer)));
  values.placement = tiled_placement(frame.geometry, painter.box(), offsets);

  const std::vector<std::size_t>& visible = painter.visible_layers();
  const Size size = painter.box().size();
  std::size_t pictures = looks->stacks.size();
  std::vector<LayerTiles> separate_layers;
  for (std::size_t index = 0; values.placement && visible.size() > 1 && index < visible.size(); ++index) {
    pictures += separate_layers.emplace_back(looks->stacks, visible[index]).alone.size();
    require_room(size, pictures, input);
  }
  require_room(size, pictures, input);
  values.art = painter.art_of(looks->stacks);
  for (LayerTiles& layer : separate_layers)
    looks->layers.push_back({painter.art_of(layer.alone), std::move(layer.number_of)});
  values.solids.reset();
  values.cell_size = {1, 1, static_cast<float>(size.height) / size.width};
  values.notation = Notation::tile_ids;
  values.tiled = looks;
}

formats::Drawing draw_layers(const Model::Data& data, const formats::Rows& rows) {
  // A row lasts only until the next is read, and an isometric map is not drawn row by row.
  const auto cells = std::make_shared<formats::ValueGrid>(rows.width, rows.height);
  for (int y = 0; y < rows.height; ++y) std::ranges::copy(rows.row(y), &cells->at(0, y));
  std::vector<formats::Drawing> layers;
  const auto add_layer = [&](auto picture_of) {
    layers.push_back(draw(data, {rows.width, rows.height}, [cells, picture_of](int x, int y, int /*z*/) {
      return cells->at(x, y) == formats::no_value ? nullptr : picture_of(cells->at(x, y)).data();
    }));
  };
  for (const LayerArt& layer : data.values.tiled->layers)
    add_layer([&layer](formats::Value value) { return layer.art.picture(layer.picture_of[value]); });
  if (layers.empty())
    add_layer([&art = data.values.art](formats::Value value) { return art.picture(value); });
  return {layers[0].width, layers[0].height, [layers, line = std::vector<Color>()](int y) mutable {
            line.assign(layers[0].width, 0);
            for (const formats::Drawing& layer : layers)
              std::ranges::transform(layer.line(y), line, line.begin(), over);
            return std::span<const Color>(line);
          }};
}

}  // namespace warpweave::model

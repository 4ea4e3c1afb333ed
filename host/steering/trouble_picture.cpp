#include <algorithm>

#include "host/formats/extension.hpp"
#include "host/formats/input_file.hpp"
#include "host/formats/output_file.hpp"
#include "host/model/maps/drawing.hpp"
#include "host/model/maps/view.hpp"

namespace warpweave {
namespace {

using formats::Color;
using formats::Image;

constexpr Color alarm = 0xff3020ff;
constexpr Color backdrop = 0xff282420;

bool stands_side_by_side(const Model::Data& data) {
  return data.compass.lattice() == Lattice::square && !data.graph;
}

bool is_trouble_of(const Model::Data& data, const Trouble& trouble) {
  const Region& box = trouble.region;
  const auto is_within = [](int place, int first, int length) {
    return first >= 0 && place >= first && place - first < length;
  };
  return is_within(trouble.cell.x, box.x, box.width) && is_within(trouble.cell.y, box.y, box.height) &&
         is_within(trouble.cell.z, box.z, box.depth) &&
         std::ssize(trouble.tiles) == std::int64_t{box.width} * box.height * box.depth &&
         std::all_of(trouble.tiles.begin(), trouble.tiles.end(),
                     [&](Tile tile) { return tile == no_tile || tile < data.rules.tiles(); });
}

/// Layers above the hole are left out, as they would hide it.
Image draw_surroundings(const Model::Data& data, const Trouble& trouble) {
  const Region& box = trouble.region;
  const model::Patterns& patterns = data.patterns;
  // Hexagons are staggered by whether their row or column is odd.
  const int left = data.compass.is_hex() ? box.x % 2 : 0;
  const int top = data.compass.is_hex() ? box.y % 2 : 0;
  auto pieces = formats::Raster<const Color*>::box(
      left + box.width + patterns.n - 1, top + box.height + patterns.n - 1, trouble.cell.z - box.z + 1);
  const auto piece_of = [&](formats::Value value) {
    return data.is_volume() ? data.values.solids->of(value) : data.values.art.picture(value);
  };
  for (int cell = 0; cell < box.width * box.height * pieces.depth; ++cell) {
    if (trouble.tiles[cell] == no_tile) continue;
    const formats::ValueGrid pattern = patterns.of(trouble.tiles[cell]);
    pattern.for_each_place([&](int x, int y, int z) {
      const int layer = z + cell / box.width / box.height;
      if (pattern.at(x, y, z) >= formats::unknown_value || layer >= pieces.depth) return;
      pieces.at(left + x + cell % box.width, top + y + cell / box.width % box.height, layer) =
          piece_of(pattern.at(x, y, z)).data();
    });
  }
  std::vector<Color> mark(piece_of(0).size(), alarm);
  for (std::size_t i = 0; data.compass.is_hex() && i < mark.size(); ++i) {
    if (formats::is_clear(piece_of(0)[i])) mark[i] = 0;
  }
  if (!stands_side_by_side(data))
    pieces.at(left + trouble.cell.x - box.x, top + trouble.cell.y - box.y, pieces.depth - 1) = mark.data();
  const Size size{pieces.width, pieces.height, pieces.depth};
  const auto piece_at = [&](int x, int y, int z) { return pieces.at(x, y, z); };
  // A grid's bend is that of the whole map, so a part is drawn straight.
  constexpr int view_width = 640;
  if (data.is_volume())
    return model::image_of(model::draw_view(size, data.values.solids->block(), piece_at, view_width));
  return model::image_of(stands_side_by_side(data)
                             ? model::draw_side_by_side(size, data.values.art.size(), piece_at)
                             : model::draw(data, size, piece_at));
}

/// A frame with a cross in it.
void mark_box(const Region& box, Image& picture) {
  constexpr int line = 3;
  for (int y = 0; y < box.height; ++y) {
    for (int x = 0; x < box.width; ++x) {
      const int across = std::min(x, box.width - 1 - x);
      const int down = std::min(y, box.height - 1 - y);
      if (std::min(across, down) < line || std::abs(across - down * box.width / box.height) < line - 1)
        picture.at(box.x + x, box.y + y) = alarm;
    }
  }
}

Image trouble_picture(const Model::Data& data, const Trouble& trouble) {
  constexpr int wanted_side = 640;
  const Image small = draw_surroundings(data, trouble);
  const int scale = std::max(1, wanted_side / std::max(small.width, small.height));
  Image picture(small.width * scale, small.height * scale);
  picture.for_each_place([&](int x, int y, int /*z*/) {
    picture.at(x, y) = model::over(small.at(x / scale, y / scale), backdrop);
  });
  if (stands_side_by_side(data)) {
    const Size step{data.values.art.width() * scale, data.values.art.height() * scale};
    mark_box(
        {(trouble.cell.x - trouble.region.x) * step.width, (trouble.cell.y - trouble.region.y) * step.height,
         data.patterns.n * step.width, data.patterns.n * step.height},
        picture);
  }
  return picture;
}

}  // namespace

void Model::save(const Trouble& trouble, const std::filesystem::path& file) const {
  if (formats::extension_of(file) != ".png") formats::reject(file, "a dead end can only be saved as .png");
  if (!is_trouble_of(*data_, trouble)) formats::reject(file, "only a dead end of this model can be saved");
  const Image picture = trouble_picture(*data_, trouble);
  formats::OutputFile output(file);
  formats::write_png(picture, output.sink());
  output.commit();
}

}  // namespace warpweave

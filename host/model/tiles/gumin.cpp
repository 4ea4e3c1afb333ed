#include <fmt/core.h>

#include <algorithm>

#include "host/formats/input_file.hpp"
#include "host/formats/xml_tile_set.hpp"
#include "host/model/tiles/picture_shelf.hpp"
#include "host/model/tiles/variants.hpp"

namespace warpweave::model {
using formats::XmlTileSet;
namespace {

std::vector<std::filesystem::path> picture_files(const XmlTileSet& set, const XmlTileSet::Tile& tile) {
  if (!set.unique) return {formats::find_named_file(set.picture_folder, tile.name + ".png")};
  const std::array<int, 8> variants = variants_of_letter(tile.symmetry);
  std::vector<std::filesystem::path> files;
  for (int variant = 0; variant <= *std::max_element(variants.begin(), variants.end()); ++variant) {
    files.push_back(
        formats::find_named_file(set.picture_folder, fmt::format("{} {}.png", tile.name, variant)));
  }
  return files;
}

}  // namespace

TileSet read_gumin_tile_set(Input& input) {
  const XmlTileSet xml = formats::read_xml_tile_set(input.file, input.options.subset, input.warnings);
  if (xml.tiles.size() > Rules::max_tiles)
    formats::reject(input.file, fmt::format("a set needs 1 to {} tiles", Rules::max_tiles));
  TileSet set;
  set.numbers_every_variant = true;
  PictureShelf shelf(input, xml.tiles.size());
  for (const XmlTileSet::Tile& listed : xml.tiles) {
    DeclaredTile& tile = set.tiles.emplace_back();
    tile.name = listed.name;
    tile.place = listed.place;
    tile.weight = listed.weight;
    tile.symmetry = listed.symmetry;
    tile.has_picture_for_each_variant = xml.unique;
    for (const std::filesystem::path& file : picture_files(xml, listed))
      shelf.hand_over(shelf.read(file, tile), file, tile);
  }
  const auto pick = [&](XmlTileSet::OrientedTile oriented) {
    return Picks{
        {oriented.tile, variants_of_letter(xml.tiles[oriented.tile].symmetry)[oriented.orientation]}};
  };
  for (const XmlTileSet::Neighbours& pair : xml.neighbours)
    set.allowed.push_back({pick(pair.left), {direction::right}, pick(pair.right)});
  const Size size = shelf.size().value_or(Size());
  if (xml.picture_side && *xml.picture_side != size.width) {
    input.warnings.push_back(fmt::format("{}: size=\"{}\" is ignored, as the pictures are {} x {} pixels",
                                         input.file.string(), *xml.picture_side, size.width, size.height));
  }
  return set;
}

std::vector<std::filesystem::path> tile_pictures(const std::filesystem::path& file) {
  std::vector<std::string> ignored;
  const XmlTileSet set = formats::read_xml_tile_set(file, "", ignored);
  std::vector<std::filesystem::path> pictures;
  for (const XmlTileSet::Tile& tile : set.tiles) {
    const std::vector<std::filesystem::path> own = picture_files(set, tile);
    pictures.insert(pictures.end(), own.begin(), own.end());
  }
  return pictures;
}

}  // namespace warpweave::model

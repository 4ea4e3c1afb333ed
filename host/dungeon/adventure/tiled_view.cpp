#include <fmt/core.h>

#include "host/dungeon/adventure/pieces.hpp"
#include "host/dungeon/adventure/views.hpp"
#include "host/formats/png.hpp"
#include "host/formats/tiled/atlas_file.hpp"
#include "host/formats/tiled/map.hpp"

namespace warpweave::dungeon::adventure {
namespace tiled = formats::tiled;
using formats::XmlElement;
namespace {

constexpr int atlas_columns = 8;

/// A piece's number is its gid.
formats::tiled::TileSet atlas_in(const std::filesystem::path& folder) {
  formats::Image image(atlas_columns * tile_side,
                       (piece_count - 2 + atlas_columns) / atlas_columns * tile_side);
  std::vector<tiled::TileDetails> tiles;
  for (int tile = 0; tile + 1 < piece_count; ++tile) {
    const auto piece = static_cast<Piece>(tile + 1);
    draw_piece(image, tile % atlas_columns * tile_side, tile / atlas_columns * tile_side, piece);
    tiles.push_back({std::string(name_of(piece)), {}});
  }
  std::string png;
  formats::write_png(image, [&](std::string_view bytes) { png += bytes; });
  const tiled::AtlasFile atlas(std::move(png));
  atlas.put_in(folder);
  return tiled::atlas_tile_set("adventure", tile_side, tile_side, atlas_columns, atlas.name(), tiles);
}

class Properties {
 public:
  explicit Properties(const LevelGraph::Attributes& attributes = {}) {
    for (const LevelGraph::Attribute& attribute : attributes) text(attribute.name, attribute.value);
  }

  /// It takes the place of an earlier one of its name. An empty value adds nothing.
  Properties& text(const std::string& name, const std::string& value, const std::string& type = "string") {
    if (value.empty()) return *this;
    std::erase_if(element_.children,
                  [&](const XmlElement& other) { return other.attributes[0].second == name; });
    element_.children.push_back({"property", "", {{"name", name}, {"type", type}, {"value", value}}, {}});
    return *this;
  }

  /// To the object of an item in a list, whose first has the id `first`.
  Properties& link(const std::string& name, int first, int index) {
    return text(name, index < 0 ? "" : std::to_string(first + index), "object");
  }

  const XmlElement& element() const { return element_; }

 private:
  XmlElement element_{"properties", "", {}, {}};
};

/// Puts rooms, things and steps on the object layers of their levels.
class ObjectPlacer {
 public:
  ObjectPlacer(const Adventure& adventure, std::vector<tiled::Group>& groups)
      : adventure_(adventure),
        groups_(groups),
        first_lift_(first_room + static_cast<int>(adventure.rooms.size())),
        first_thing_(first_lift_ + static_cast<int>(adventure.lifts.size())) {
    for (tiled::Group& group : groups_) {
      for (const char* const name : {"Rooms", "Things", "Solution"})
        group.object_layers.push_back({"objectgroup", "", {{"name", name}}, {}});
    }
  }

  void place_all() {
    for (const Room& room : adventure_.rooms) {
      add_box(room.name, word_of(room_words, room.kind), room.box,
              Properties(room.attributes)
                  .text("phase", room.phase)
                  .text("puzzle", room.puzzle)
                  .link("parent", first_room, room.parent));
    }
    for (const Lift& lift : adventure_.lifts)
      add_piece(piece_of(lift.lock), lift.at, Properties().link("room", first_room, lift.room));
    for (const Thing& thing : adventure_.things) {
      add_piece(piece_of(thing.kind), thing.at,
                Properties().link("room", first_room, thing.room).link("lift", first_lift_, thing.lift));
    }
    for (int index = 0; index < std::ssize(adventure_.lifts); ++index) {
      const Lift& lift = adventure_.lifts[index];
      add_piece(Piece::landing, landing_of(lift), Properties().link("lift", first_lift_, index));
      add_box("", "chamber", lift.chamber, Properties().link("lift", first_lift_, index));
    }
    add_piece(Piece::start, adventure_.start, Properties());
    for (std::size_t index = 0; index < adventure_.solution.size(); ++index) add_step(index);
  }

 private:
  enum Layer { rooms, things, solution };
  static constexpr int first_room = 1;

  /// The offsets are in pixels from the tile's top left corner.
  XmlElement& add(Layer layer, const std::string& name, std::string_view type, Spot at, Heading offset,
                  const Properties& properties) {
    XmlElement& object = groups_[at.level].object_layers[layer].children.emplace_back();
    object.name = "object";
    object.attributes = {{"id", std::to_string(++last_id_)},
                         {"name", name},
                         {"type", std::string(type)},
                         {"x", std::to_string(at.x * tile_side + offset.x)},
                         {"y", std::to_string(at.y * tile_side + offset.y)}};
    if (!properties.element().children.empty()) object.children.push_back(properties.element());
    return object;
  }

  static void set_size(XmlElement& object, int width, int height) {
    object.attributes.emplace_back("width", std::to_string(width * tile_side));
    object.attributes.emplace_back("height", std::to_string(height * tile_side));
  }

  void add_box(const std::string& name, std::string_view type, const Box& box, const Properties& properties) {
    set_size(add(rooms, name, type, box.corner, {}, properties), box.width, box.height);
  }

  /// Tiled places a tile object by its bottom left corner.
  void add_piece(Piece piece, Spot at, const Properties& properties) {
    XmlElement& object = add(things, "", name_of(piece), at, {0, tile_side}, properties);
    object.attributes.emplace_back("gid", std::to_string(static_cast<int>(piece)));
    set_size(object, 1, 1);
  }

  /// A line for each stretch of the walk on one level, and a point at its end.
  void add_step(std::size_t index) {
    constexpr Heading centre{tile_side / 2, tile_side / 2};
    const Step& step = adventure_.solution[index];
    const std::string number = std::to_string(index + 1);
    for (std::size_t first = 0, end = 0; first < step.path.size(); first = end) {
      const Spot from = step.path[first];
      std::string points = "0,0";
      for (end = first + 1; end < step.path.size() && step.path[end].level == from.level; ++end)
        points += fmt::format(" {},{}", (step.path[end].x - from.x) * tile_side,
                              (step.path[end].y - from.y) * tile_side);
      if (end - first < 2) continue;
      add(solution, "", "walk", from, centre, Properties().text("step", number, "int"))
          .children.push_back({"polyline", "", {{"points", points}}, {}});
    }
    add(solution, number, word_of(action_words, step.action), step.path.back(), centre,
        Properties().link("thing", first_thing_, step.thing).link("opens", first_lift_, step.opens))
        .children.push_back({"point", "", {}, {}});
  }

  const Adventure& adventure_;
  std::vector<tiled::Group>& groups_;
  int first_lift_;
  int first_thing_;
  int last_id_ = 0;
};

}  // namespace

void write_tiled(const Adventure& adventure, const std::filesystem::path& folder,
                 const formats::ByteSink& sink) {
  tiled::Map map;
  map.geometry = {.cell_width = tile_side, .cell_height = tile_side};
  map.tile_sets = {atlas_in(folder)};
  map.extras.properties =
      Properties(adventure.attributes).text("seed", std::to_string(adventure.seed)).element();
  for (int level = 0; level < Adventure::levels; ++level) {
    map.groups.push_back({level_name(level)});
    // The levels lie on top of each other.
    if (level != adventure.start.level) map.groups.back().extras.attributes.emplace_back("visible", "0");
    for (const char* const name : {"Ground", "Decorations"}) map.layers.push_back({name, {}, {level}});
  }
  ObjectPlacer(adventure, map.groups).place_all();
  const PieceLayers layers(adventure);
  std::vector<tiled::Gid> gids(adventure.width);
  const auto row = [&](int layer, int y) {
    const PieceLayers::Layer& pieces = layer % 2 == 0 ? layers.ground : layers.decorations;
    for (int x = 0; x < adventure.width; ++x) gids[x] = static_cast<tiled::Gid>(pieces.at(x, y, layer / 2));
    return std::span<const tiled::Gid>(gids);
  };
  tiled::write_tmx(map, adventure.width, adventure.height, row, folder, sink);
}

}  // namespace warpweave::dungeon::adventure

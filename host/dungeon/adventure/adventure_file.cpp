#include "host/dungeon/adventure/adventure_file.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "host/dungeon/checks.hpp"
#include "host/dungeon/graphs/graph_checks.hpp"
#include "host/dungeon/graphs/graph_file.hpp"
#include "host/dungeon/json_writing.hpp"
#include "host/formats/input_file.hpp"
#include "host/formats/json_parser.hpp"
#include "host/formats/words.hpp"

namespace warpweave::dungeon::adventure {
using formats::JsonNode;
namespace {

constexpr std::string_view adventure_format = "warpweave-adventure";
constexpr std::string_view ground_letters = "_#.+^o:";
/// Of each list.
constexpr std::size_t max_listed = 8192;

std::string spot_json(Spot spot) { return fmt::format("[{}, {}, {}]", spot.x, spot.y, spot.level); }
std::string path_json(const std::vector<Spot>& path) { return json_list(path, spot_json); }

std::string box_json(const Box& box) {
  return fmt::format(R"({{"corner": {}, "width": {}, "height": {}}})", spot_json(box.corner), box.width,
                     box.height);
}

/// These two give a further member, or nothing if its value stands for none.
std::string index_member(std::string_view key, int index) {
  return index == -1 ? "" : fmt::format(R"(, "{}": {})", key, index);
}
std::string text_member(std::string_view key, const std::string& text) {
  return text.empty() ? "" : fmt::format(R"(, "{}": {})", key, json_string(text));
}

std::string level_json(const Adventure& adventure, int level) {
  std::vector<std::string> rows(adventure.height);
  for_each_spot(whole_level(adventure, level),
                [&](Spot spot) { rows[spot.y] += static_cast<char>(adventure.at(spot)); });
  return json_list(rows, json_string, 6);
}

std::string room_json(const Room& room) {
  return fmt::format(R"({{"name": {}, "kind": "{}"{}{}{}{}, "entry": {}, "box": {}, "path": {}}})",
                     json_string(room.name), word_of(room_words, room.kind),
                     index_member("parent", room.parent), text_member("phase", room.phase),
                     text_member("puzzle", room.puzzle), attributes_member(room.attributes),
                     spot_json(room.entry), box_json(room.box), path_json(room.path));
}

std::string lift_json(const Lift& lift) {
  return fmt::format(R"({{"at": {}, "lock": "{}"{}, "chamber": {}}})", spot_json(lift.at),
                     word_of(lock_words, lift.lock), index_member("room", lift.room), box_json(lift.chamber));
}

std::string thing_json(const Thing& thing) {
  return fmt::format(R"({{"kind": "{}", "at": {}{}{}}})", word_of(thing_words, thing.kind),
                     spot_json(thing.at), index_member("room", thing.room), index_member("lift", thing.lift));
}

std::string decoration_json(const Decoration& decoration) {
  return fmt::format(R"({{"kind": "{}", "at": {}}})", word_of(decoration_words, decoration.kind),
                     spot_json(decoration.at));
}

std::string step_json(const Step& step) {
  return fmt::format(R"({{"action": "{}", "thing": {}{}, "path": {}}})", word_of(action_words, step.action),
                     step.thing, index_member("opens", step.opens), path_json(step.path));
}

class AdventureReader {
 public:
  explicit AdventureReader(std::vector<std::string>& warnings) : warnings_(warnings) {}

  Adventure read(const JsonNode& root) {
    root.require_format(adventure_format, 1);
    made_.width = static_cast<int>(root.required("width").integer(1, Adventure::max_side));
    made_.height = static_cast<int>(root.required("height").integer(1, Adventure::max_side));
    read_levels(root.required("levels"));
    root.warn_of_unknown_keys({"format", "version", "seed", "attributes", "measures", "width", "height",
                               "start", "levels", "rooms", "lifts", "things", "decorations", "solution"},
                              warnings_);
    if (const JsonNode* const seed = root.find("seed")) made_.seed = read_seed(*seed);
    made_.attributes = read_attributes(root);
    made_.start = spot(root.required("start"));
    for (const JsonNode& node : items_up_to(max_listed, root, "rooms")) read_room(node);
    for (const JsonNode& node : items_up_to(max_listed, root, "lifts")) read_lift(node);
    for (const JsonNode& node : items_up_to(max_listed, root, "things")) read_thing(node);
    for (const JsonNode& node : items_up_to(max_listed, root, "decorations")) {
      node.warn_of_unknown_keys({"kind", "at"}, warnings_);
      made_.decorations.push_back(
          {static_cast<Decoration::Kind>(node.required("kind").choice(decoration_words)),
           spot(node.required("at"))});
    }
    for (const JsonNode& node : items_up_to(max_listed, root, "solution")) read_step(node);
    return std::move(made_);
  }

 private:
  static std::string text_or_empty(const JsonNode& owner, std::string_view key) {
    const JsonNode* const node = owner.find(key);
    return !node || (node->type == JsonNode::Type::string && node->scalar.empty()) ? "" : read_word(*node);
  }

  /// Into a list of `count` items, or -1 if it is absent.
  static int index_or_none(const JsonNode& owner, std::string_view key, std::size_t count) {
    const JsonNode* const node = owner.find(key);
    return node ? static_cast<int>(node->integer(-1, static_cast<int>(count) - 1)) : -1;
  }

  void read_levels(const JsonNode& levels) {
    if (levels.items().size() != Adventure::levels)
      levels.reject(
          fmt::format("an adventure has {} levels, not {}", Adventure::levels, levels.items().size()));
    for (const JsonNode& level : levels.items()) {
      if (std::ssize(level.items()) != made_.height)
        level.reject(fmt::format("this level has {}, and the height is {}",
                                 formats::counted(level.items().size(), "row"), made_.height));
      for (const JsonNode& row : level.items()) {
        const std::string& text = row.text();
        if (std::ssize(text) != made_.width || text.find_first_not_of(ground_letters) != std::string::npos)
          row.reject(fmt::format("a row has {} of the characters {}", made_.width, ground_letters));
        for (const char letter : text) made_.tiles.push_back(static_cast<Ground>(letter));
      }
    }
  }

  Spot spot(const JsonNode& node) const {
    const std::span<const JsonNode> parts = node.items();
    if (parts.size() != 3) node.reject(fmt::format(R"(a spot of "{}" is [x, y, level])", node.key));
    return {static_cast<int>(parts[0].integer(0, made_.width - 1)),
            static_cast<int>(parts[1].integer(0, made_.height - 1)),
            static_cast<int>(parts[2].integer(0, Adventure::levels - 1))};
  }

  std::vector<Spot> path(const JsonNode& owner) const {
    std::vector<Spot> spots;
    for (const JsonNode& node : owner.items_of("path")) spots.push_back(spot(node));
    return spots;
  }

  Box box(const JsonNode& node) const {
    const Spot corner = spot(node.required("corner"));
    return {corner, static_cast<int>(node.required("width").integer(1, made_.width - corner.x)),
            static_cast<int>(node.required("height").integer(1, made_.height - corner.y))};
  }

  void read_room(const JsonNode& node) {
    node.warn_of_unknown_keys(
        {"name", "kind", "parent", "phase", "puzzle", "attributes", "entry", "box", "path"}, warnings_);
    Room room;
    room.name = text_or_empty(node, "name");
    room.kind = static_cast<Room::Kind>(node.required("kind").choice(room_words));
    room.parent = index_or_none(node, "parent", made_.rooms.size());
    room.entry = spot(node.required("entry"));
    room.box = box(node.required("box"));
    room.path = path(node);
    room.phase = text_or_empty(node, "phase");
    room.puzzle = text_or_empty(node, "puzzle");
    room.attributes = read_attributes(node);
    made_.rooms.push_back(std::move(room));
  }

  void read_lift(const JsonNode& node) {
    node.warn_of_unknown_keys({"at", "lock", "room", "chamber"}, warnings_);
    made_.lifts.push_back({spot(node.required("at")),
                           static_cast<Lock>(node.required("lock").choice(lock_words)),
                           index_or_none(node, "room", made_.rooms.size()), box(node.required("chamber"))});
  }

  void read_thing(const JsonNode& node) {
    node.warn_of_unknown_keys({"kind", "at", "room", "lift"}, warnings_);
    made_.things.push_back({static_cast<Thing::Kind>(node.required("kind").choice(thing_words)),
                            spot(node.required("at")), index_or_none(node, "room", made_.rooms.size()),
                            index_or_none(node, "lift", made_.lifts.size())});
  }

  void read_step(const JsonNode& node) {
    node.warn_of_unknown_keys({"action", "thing", "opens", "path"}, warnings_);
    Step step;
    step.action = static_cast<Step::Action>(node.required("action").choice(action_words));
    step.thing = index_or_none(node, "thing", made_.things.size());
    step.opens = index_or_none(node, "opens", made_.lifts.size());
    step.path = path(node);
    if (step.thing < 0 || step.path.empty()) node.reject(R"(a step needs a "thing" and a "path")");
    made_.solution.push_back(std::move(step));
  }

  std::vector<std::string>& warnings_;
  Adventure made_;
};

}  // namespace

Measures measures_of(const Adventure& adventure) {
  Measures measures;
  measures.area = static_cast<double>(std::ranges::count_if(adventure.tiles, is_walkable));
  std::vector<Footprint> boxes;
  boxes.reserve(adventure.rooms.size());
  for (const Room& room : adventure.rooms) {
    boxes.push_back(
        {1.0 * room.box.corner.x, 1.0 * room.box.corner.y, 1.0 * room.box.width, 1.0 * room.box.height});
    std::vector<Waypoint> path;
    path.reserve(room.path.size());
    for (const Spot spot : room.path) path.push_back({1.0 * spot.x, 1.0 * spot.y});
    measures.solution_length += length_of(path);
    measures.linearity += linearity_of(path);
  }
  measures.spread = spread_of(boxes);
  return measures;
}

std::string to_json(const Adventure& adventure) {
  const auto list_json = [](const auto& items, const auto& text_of) { return json_list(items, text_of, 4); };
  const auto level = [&](int number) { return level_json(adventure, number); };
  return fmt::format(
      R"({{
  "format": "{}",
  "version": 1,
  "seed": {}{},
  "measures": {},
  "width": {},
  "height": {},
  "start": {},
  "levels": {},
  "rooms": {},
  "lifts": {},
  "things": {},
  "decorations": {},
  "solution": {}
}}
)",
      adventure_format, adventure.seed, attributes_member(adventure.attributes, ",\n  "),
      json_measures(measures_of(adventure)), adventure.width, adventure.height, spot_json(adventure.start),
      list_json(std::array{0, 1, 2, 3}, level), list_json(adventure.rooms, room_json),
      list_json(adventure.lifts, lift_json), list_json(adventure.things, thing_json),
      list_json(adventure.decorations, decoration_json), list_json(adventure.solution, step_json));
}

Adventure from_json(const JsonNode& root, std::vector<std::string>& warnings) {
  return AdventureReader(warnings).read(root);
}

void require_in_range(const Adventure& adventure, const std::filesystem::path& file) {
  const auto is_side = [](int side) { return side >= 1 && side <= Adventure::max_side; };
  if (!is_side(adventure.width) || !is_side(adventure.height) ||
      adventure.tiles.size() != index_of(adventure, {0, 0, Adventure::levels})) {
    formats::reject(file, fmt::format("an adventure has 1 to {} tiles a side, on each of {} levels",
                                      Adventure::max_side, Adventure::levels));
  }
  const auto require_attributes = [&](const LevelGraph::Attributes& attributes) {
    if (const std::string fault = attributes_fault(attributes); !fault.empty()) formats::reject(file, fault);
  };
  require_attributes(adventure.attributes);
  for (const Room& room : adventure.rooms) require_attributes(room.attributes);
  std::vector<std::string> ignored;
  from_json(formats::parse_json("the JSON of " + file.string(), to_json(adventure)), ignored);
}

}  // namespace warpweave::dungeon::adventure

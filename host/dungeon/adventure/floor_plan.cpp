#include <fmt/core.h>

#include <algorithm>
#include <cstdlib>

#include "host/dungeon/adventure/pieces.hpp"
#include "host/dungeon/adventure/views.hpp"
#include "host/dungeon/painting.hpp"
#include "host/formats/lettering.hpp"

namespace warpweave::dungeon::adventure {
using formats::Color;
namespace {

constexpr Color paper = rgb(0xffffff);
constexpr Color ink = rgb(0x20242e);
/// The puzzle rooms take them in turn, for their steps and the walks to them.
constexpr std::array<Color, 3> step_colors = {rgb(0xd9660b), rgb(0x1b7fc4), rgb(0xb5339a)};
constexpr int page_margin = 16;
constexpr int title_height = 16;
constexpr int note_width = 190;
constexpr int note_height = tile_side + 2;
constexpr int least_page_height = 480;
/// More than the 64 rooms of a control graph can need. It bounds the page of a file that was edited.
constexpr std::size_t max_notes = 4500;

struct Pixel {
  int x = 0;
  int y = 0;
};

/// The part of a level that is drawn, and its place on the page.
struct Panel {
  Box box;
  int left = 0;
  int top = 0;
};

/// A line of the solution or of the legend.
struct Note {
  std::string text;
  Color color = ink;
  /// In a badge before the text.
  std::string number = {};
  Piece piece = Piece::none;
};

std::string lift_tag(int lift) { return fmt::format("L{}", lift); }

std::string step_text(const Adventure& adventure, const Step& step) {
  const std::string thing = word_of(thing_words, adventure.things[step.thing].kind);
  if (step.action == Step::Action::unlock && step.opens >= 0) return "unlock " + lift_tag(step.opens);
  std::string text = word_of(action_words, step.action) + " the " + thing;
  if (thing == "shoot" || thing == "magnet") text = "gain the ability: " + thing;
  if (step.action == Step::Action::carry) text = "pick up a weight";
  if (step.action == Step::Action::place) text = "put it on a plate";
  return step.opens < 0 ? text : text + ": " + lift_tag(step.opens) + " opens";
}

class FloorPlan {
 public:
  explicit FloorPlan(const Adventure& adventure)
      : adventure_(adventure), layers_(adventure), has_badge_(adventure.tiles.size()) {}

  formats::Image draw() {
    list_steps();
    add_legend();
    const auto [width, height] = arrange_panels();
    const int rows = (std::max(height, least_page_height) - 2 * page_margin) / note_height;
    const int columns = (static_cast<int>(notes_.size()) + rows - 1) / rows;
    page_ = {width + columns * note_width + page_margin, std::max(height, least_page_height), paper};
    for (int level = 0; level < Adventure::levels; ++level) draw_ground(level);
    for (std::size_t step = 0; step < color_numbers_.size(); ++step)
      draw_walk(adventure_.solution[step].path, color_numbers_[step]);
    for (int level = 0; level < Adventure::levels; ++level) draw_layer(layers_.things, level);
    draw_badges();
    for (int index = 0; index < std::ssize(notes_); ++index)
      draw_note(notes_[index], width + index / rows * note_width, page_margin + index % rows * note_height);
    return std::move(page_);
  }

 private:
  void list_steps() {
    int room = -1;
    int number = -1;
    for (const Step& step : adventure_.solution) {
      const int next = adventure_.things[step.thing].room;
      if (number < 0 || next != room) {
        room = next;
        number = (number + 1) % static_cast<int>(step_colors.size());
        if (room >= 0) notes_.push_back({adventure_.rooms[room].name, step_colors[number]});
        if (room >= 0) notes_.push_back({adventure_.rooms[room].puzzle});
      }
      color_numbers_.push_back(number);
      notes_.push_back(
          {step_text(adventure_, step), step_colors[number], std::to_string(color_numbers_.size())});
    }
    if (notes_.size() > max_notes) {
      notes_.resize(max_notes);
      notes_.push_back({"and more"});
    }
    notes_.emplace_back();
  }

  void add_legend() {
    std::array<bool, piece_count> is_shown{};
    for (const PieceLayers::Layer* const layer : {&layers_.ground, &layers_.decorations, &layers_.things}) {
      for (const Piece piece : layer->items) is_shown[static_cast<int>(piece)] = true;
    }
    for (int number = static_cast<int>(Piece::door); number < piece_count; ++number) {
      const auto piece = static_cast<Piece>(number);
      if (!is_shown[number] || piece == Piece::upper_stairs) continue;
      notes_.push_back(
          {piece == Piece::open ? "open to below" : std::string(name_of(piece)), ink, {}, piece});
    }
  }

  /// Of all that a level shows. It is empty if there is nothing.
  Box used_part(int level) const {
    Box box;
    for_each_spot(whole_level(adventure_, level), [&](Spot spot) {
      if (piece_at(layers_.ground, spot) != Piece::none || piece_at(layers_.things, spot) != Piece::none)
        box = bounds_with(box, spot);
    });
    return box;
  }

  /// Each floor has its chambers to its right, in the same rows. Gives the pixels that they take.
  std::pair<int, int> arrange_panels() {
    int width = page_margin;
    int top = page_margin;
    for (const auto& [floor, subfloor] : {std::pair(2, 3), std::pair(1, 0)}) {
      Box rows;
      for (const int level : {floor, subfloor}) {
        const Box& box = panels_[level].box = used_part(level);
        if (box.width > 0)
          rows = bounds_with(bounds_with(rows, box.corner), moved(box.corner, south, box.height - 1));
      }
      int left = page_margin;
      for (const int level : {floor, subfloor}) {
        Panel& panel = panels_[level];
        if (panel.box.width == 0) continue;
        panel = {{{panel.box.corner.x, rows.corner.y, level}, panel.box.width, rows.height},
                 left,
                 top + title_height};
        left += panel.box.width * tile_side + 2 * page_margin;
      }
      width = std::max(width, left);
      if (rows.height > 0) top += title_height + rows.height * tile_side + page_margin;
    }
    return {width, top};
  }

  static Piece piece_at(const PieceLayers::Layer& layer, Spot spot) {
    return layer.at(spot.x, spot.y, spot.level);
  }
  bool is_drawn(Spot spot) const { return holds(panels_[spot.level].box, spot); }

  /// The top left pixel of a tile.
  Pixel pixel_of(Spot spot) const {
    const Panel& panel = panels_[spot.level];
    return {panel.left + (spot.x - panel.box.corner.x) * tile_side,
            panel.top + (spot.y - panel.box.corner.y) * tile_side};
  }

  void draw_layer(const PieceLayers::Layer& layer, int level) {
    for_each_spot(panels_[level].box, [&](Spot spot) {
      if (piece_at(layer, spot) != Piece::none)
        draw_piece(page_, pixel_of(spot).x, pixel_of(spot).y, piece_at(layer, spot));
    });
  }

  void draw_ground(int level) {
    const Panel& panel = panels_[level];
    if (panel.box.width == 0) return;
    fill_rectangle(page_, panel.left, panel.top, panel.box.width * tile_side, panel.box.height * tile_side,
                   rgb(0xf4f5f8));
    formats::draw_text(page_, panel.left, panel.top - title_height + 4, note_width, level_name(level), ink);
    draw_layer(layers_.ground, level);
    draw_layer(layers_.decorations, level);
  }

  /// Each colour has a lane of its own, so a walk does not hide an earlier one.
  void draw_walk(const std::vector<Spot>& path, int color_number) {
    constexpr int thickness = 2;
    const int lane = tile_side / 2 - 4 + 3 * color_number;
    for (std::size_t index = 1; index < path.size(); ++index) {
      for (const int level : {path[index - 1].level, path[index].level}) {
        const Spot from = on_level(path[index - 1], level);
        const Spot to = on_level(path[index], level);
        if (std::abs(from.x - to.x) + std::abs(from.y - to.y) != 1 || !is_drawn(from) || !is_drawn(to))
          continue;
        const Pixel a = pixel_of(from);
        const Pixel b = pixel_of(to);
        fill_rectangle(page_, std::min(a.x, b.x) + lane, std::min(a.y, b.y) + lane,
                       std::abs(a.x - b.x) + thickness, std::abs(a.y - b.y) + thickness,
                       step_colors[color_number]);
      }
    }
  }

  static int badge_width(std::string_view text) {
    return std::min(formats::text_width(text), note_width) + 4;
  }

  void draw_badge(int left, int top, std::string_view text, Color color) {
    const int width = badge_width(text);
    fill_rectangle(page_, left - 1, top - 1, width + 2, formats::line_height + 1, paper);
    fill_rectangle(page_, left, top, width, formats::line_height - 1, color);
    formats::draw_text(page_, left + 2, top + 2, width - 4, text, paper);
  }

  /// On the tile around a spot where it hides least, and drawn towards the spot.
  void mark(Spot spot, std::string_view text, Color color) {
    if (!is_drawn(spot)) return;
    const auto harm = [&](Heading heading) {
      const Spot near = moved(spot, heading);
      if (!is_drawn(near)) return 100;
      const bool matters =
          piece_at(layers_.things, near) != Piece::none || adventure_.at(near) == Ground::door;
      return 20 * has_badge_[index_of(adventure_, near)] + 10 * matters +
             3 * (heading.x != 0 && heading.y != 0) + 2 * is_walkable(adventure_.at(near));
    };
    const Heading heading = *std::ranges::min_element(ring, {}, harm);
    if (!is_drawn(moved(spot, heading))) return;
    has_badge_[index_of(adventure_, moved(spot, heading))] = true;
    const Pixel tile = pixel_of(spot);
    const auto offset = [](int side, int size) {
      return (tile_side - size + side * (tile_side + size - 2)) / 2;
    };
    draw_badge(std::max(tile.x + offset(heading.x, badge_width(text)), 0),
               tile.y + offset(heading.y, formats::line_height - 1), text, color);
  }

  void draw_badges() {
    for (const Room& room : adventure_.rooms) {
      const Spot above = moved(room.box.corner, north);
      if (room.kind == Room::Kind::hallway || room.name.empty() || !is_drawn(above)) continue;
      const int width = std::min(badge_width(room.name), room.box.width * tile_side);
      // The door may be in this wall too.
      const bool is_door_near = room.entry.y == above.y && (room.entry.x - above.x) * tile_side < width;
      const Spot first = moved(above, south, is_door_near ? room.box.height + 1 : 0);
      if (!is_drawn(first)) continue;
      formats::draw_text(page_, pixel_of(first).x + 2, pixel_of(first).y + 4, width, room.name, paper);
      for (int x = 0; x * tile_side < width; ++x)
        has_badge_[index_of(adventure_, moved(first, east, x))] = true;
    }
    for (std::size_t index = 0; index < color_numbers_.size(); ++index) {
      const Step& step = adventure_.solution[index];
      mark(step.action == Step::Action::shoot ? adventure_.things[step.thing].at : step.path.back(),
           std::to_string(index + 1), step_colors[color_numbers_[index]]);
    }
    for (int lift = 0; lift < std::ssize(adventure_.lifts); ++lift) {
      mark(adventure_.lifts[lift].at, lift_tag(lift), ink);
      mark(landing_of(adventure_.lifts[lift]), lift_tag(lift), ink);
    }
  }

  void draw_note(const Note& note, int left, int top) {
    constexpr int indent = 30;
    if (note.piece != Piece::none) {
      draw_piece(page_, left, top, Piece::floor);
      draw_piece(page_, left, top, note.piece);
    }
    if (!note.number.empty()) draw_badge(left, top + 2, note.number, note.color);
    const int skipped = note.piece == Piece::none && note.number.empty() ? 0 : indent;
    formats::draw_text(page_, left + skipped, top + 4, note_width - skipped - 4, note.text,
                       note.number.empty() ? note.color : ink);
  }

  const Adventure& adventure_;
  PieceLayers layers_;
  std::vector<bool> has_badge_;
  std::array<Panel, Adventure::levels> panels_{};
  std::vector<Note> notes_;
  /// By step, the index of its colour.
  std::vector<int> color_numbers_;
  formats::Image page_;
};

}  // namespace

formats::Image draw_floor_plan(const Adventure& adventure) { return FloorPlan(adventure).draw(); }

}  // namespace warpweave::dungeon::adventure

#include "host/dungeon/adventure/decoration.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "host/dungeon/adventure/layout.hpp"

namespace warpweave::dungeon::adventure {
namespace {

/// In the order of Decoration::Kind.
constexpr std::string_view decoration_letters = "CPR";
/// In a shape, floor that may have a carpet and nothing else.
constexpr char kept_clear = '!';
constexpr std::size_t max_training_side = 63;
constexpr std::size_t max_training_rooms = 1000;
/// Of all rooms together. The model may take a few hundred bytes for each.
constexpr std::size_t max_training_tiles = 250'000;
constexpr int rows_per_chandelier = 3;

bool slice_fits(const std::string& slice, const std::string& shape) {
  return std::ranges::equal(slice, shape, [](char letter, char wanted) {
    if (wanted == kept_clear) return letter == '.' || letter == 'C';
    return letter == wanted || (wanted == '.' && decoration_letters.find(letter) != std::string_view::npos);
  });
}

std::vector<std::string> read_training_room(const formats::JsonNode& room) {
  if (room.type != formats::JsonNode::Type::array || room.children.empty())
    room.reject("a training room is a list of rows, from north to south");
  std::vector<std::string> rows;
  for (const formats::JsonNode& node : room.children) {
    const std::string& row = node.text();
    if (const std::size_t bad = row.find_first_not_of(".^#CPR"); bad != std::string::npos) {
      node.reject(
          fmt::format("column {} is none of . (floor), ^ (stairs), # (wall), C (carpet), P (pillar) and "
                      "R (rubble)",
                      bad + 1));
    }
    if (row.size() > max_training_side || rows.size() == max_training_side)
      node.reject(fmt::format("a training room has at most {} tiles a side", max_training_side));
    if (!rows.empty() && row.size() != rows[0].size())
      node.reject(fmt::format("this row has {} tiles, and the first has {}", row.size(), rows[0].size()));
    if (row.size() % 2 == 0) node.reject("a row needs an odd number of tiles, so that it has a centre line");
    rows.push_back(row);
  }
  return rows;
}

/// A row of the hall, with the start and the tiles before doors and stairs kept clear.
std::string shape_of_row(const Adventure& adventure, Spot first, int width) {
  std::string row;
  for (int x = 0; x < width; ++x) {
    const Spot spot = moved(first, east, x);
    const bool is_needed = spot == adventure.start || adventure.at(moved(spot, north)) == Ground::stairs ||
                           adventure.at(moved(spot, west)) == Ground::door ||
                           adventure.at(moved(spot, east)) == Ground::door;
    row +=
        adventure.at(spot) == Ground::floor && is_needed ? kept_clear : static_cast<char>(adventure.at(spot));
  }
  return row;
}

}  // namespace

Decorator::Decorator(const formats::JsonNode& root, int n, int slice_length,
                     std::vector<std::string>& warnings)
    : n_(n), length_(slice_length) {
  root.require_format("warpweave-training-rooms", 1);
  root.warn_of_unknown_keys({"format", "version", "rooms"}, warnings);
  const formats::JsonNode& rooms = root.required("rooms");
  if (rooms.items().empty() || rooms.items().size() > max_training_rooms)
    rooms.reject(fmt::format("\"rooms\" needs 1 to {} rooms", max_training_rooms));
  std::map<std::string, int> numbers;
  std::size_t tiles = 0;
  for (const formats::JsonNode& room : rooms.items()) {
    const std::vector<std::string> rows = read_training_room(room);
    tiles += rows.size() * rows[0].size();
    if (tiles > max_training_tiles)
      room.reject(fmt::format("the training rooms have at most {} tiles in all", max_training_tiles));
    learn(rows, numbers);
  }
  for (const int width : hall_widths) {
    const auto is_known = [&](const std::string& shape) {
      return std::ranges::any_of(slices_, [&](const std::string& slice) { return slice_fits(slice, shape); });
    };
    if (n_ == 0 || std::ranges::all_of(cut(std::string(width, '.')), is_known)) continue;
    warnings.push_back(
        fmt::format("{}: no room is {} tiles wide, so halls of that width stay bare, or partly so",
                    rooms.place(), width));
  }
}

std::vector<std::string> Decorator::cut(const std::string& row) const {
  const auto padding = [&](std::size_t tiles) {
    return std::string((length_ - tiles % length_) % length_, '_');
  };
  const std::size_t half = row.size() / 2;
  const std::string whole = padding(half + 2) + '#' + row + '#' + padding(half + 1);
  std::vector<std::string> slices;
  for (std::size_t first = 0; first < whole.size(); first += length_)
    slices.push_back(whole.substr(first, length_));
  return slices;
}

void Decorator::learn(const std::vector<std::string>& rows, std::map<std::string, int>& numbers) {
  Context history(max_n, -1);
  for (std::size_t row = rows.size(); row-- > 0;) {
    for (const std::string& slice : cut(rows[row])) {
      const auto [entry, is_new] = numbers.emplace(slice, slices_.size());
      if (is_new) slices_.push_back(slice);
      for (int before = 0; before < n_; ++before)
        ++counts_[Context(history.end() - before, history.end())][entry->second];
      history.push_back(entry->second);
    }
  }
}

int Decorator::draw(Context context, const std::string& shape, Draws& draws) const {
  for (;; context.erase(context.begin())) {
    if (const auto found = counts_.find(context); found != counts_.end()) {
      std::vector<std::pair<std::uint32_t, int>> sums;
      std::uint32_t total = 0;
      for (const auto& [slice, count] : found->second) {
        if (slice_fits(slices_[slice], shape)) sums.emplace_back(total += count, slice);
      }
      if (total > 0) return std::ranges::lower_bound(sums, std::pair(draws.below(total) + 1, 0))->second;
    }
    if (context.empty()) return -1;
  }
}

void Decorator::decorate(Adventure& adventure, Draws& draws) const {
  if (n_ == 0) return;
  const Box& hall = adventure.rooms[0].box;
  Context history(max_n, -1);
  for (int row = 0; row < hall.height; ++row) {
    const Spot first = moved(hall.corner, south, hall.height - 1 - row);
    std::string drawn;
    for (const std::string& shape : cut(shape_of_row(adventure, first, hall.width))) {
      const int slice = draw({history.end() - (n_ - 1), history.end()}, shape, draws);
      drawn += slice < 0 ? shape : slices_[slice];
      history.push_back(slice < 0 ? static_cast<int>(slices_.size()) : slice);
    }
    const std::size_t wall = drawn.find('#');
    for (int x = 0; x < hall.width; ++x) {
      const std::size_t kind = decoration_letters.find(drawn[wall + 1 + x]);
      if (kind == std::string_view::npos) continue;
      const Spot spot = moved(first, east, x);
      adventure.decorations.push_back({static_cast<Decoration::Kind>(kind), spot});
      const Spot above = on_level(spot, 2);
      if (adventure.decorations.back().kind == Decoration::Kind::carpet && x == hall.width / 2 &&
          row % rows_per_chandelier == 1 && adventure.at(above) == Ground::open)
        adventure.decorations.push_back({Decoration::Kind::chandelier, above});
    }
  }
}

}  // namespace warpweave::dungeon::adventure

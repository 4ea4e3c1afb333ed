#pragma once

#include <algorithm>
#include <array>
#include <string>
#include <vector>

#include "host/dungeon/enum_words.hpp"
#include "warpweave/adventure.hpp"

/// Short names and small facts that all stages of an adventure share.
namespace warpweave::dungeon::adventure {

using Ground = Adventure::Ground;
using Spot = Adventure::Spot;
using Box = Adventure::Box;
using Room = Adventure::Room;
using Lift = Adventure::Lift;
using Lock = Lift::Lock;
using Thing = Adventure::Thing;
using Decoration = Adventure::Decoration;
using Step = Adventure::Step;

/// As files spell them, in the order of their enums.
inline const std::vector<std::string> room_words = {"entrance", "hallway", "puzzle"};
inline const std::vector<std::string> lock_words = {"none", "key", "plates", "guards"};
inline const std::vector<std::string> thing_words = {"key",   "weight",       "plate",   "enemy",
                                                     "tower", "shield-tower", "map",     "bonus",
                                                     "shoot", "magnet",       "treasure"};
inline const std::vector<std::string> reward_words = {"shoot", "magnet", "treasure"};
inline const std::vector<std::string> decoration_words = {"carpet", "pillar", "rubble", "chandelier"};
inline const std::vector<std::string> action_words = {"take", "shoot", "unlock", "carry", "place"};

/// `index` is one of `reward_words`.
constexpr Thing::Kind reward_kind(std::size_t index) {
  return static_cast<Thing::Kind>(static_cast<std::size_t>(Thing::Kind::shoot) + index);
}
constexpr bool is_reward(Thing::Kind kind) { return kind >= Thing::Kind::shoot; }

constexpr bool is_pillar(const Decoration& decoration) { return decoration.kind == Decoration::Kind::pillar; }

struct Abilities {
  bool shoot = false;
  bool magnet = false;

  bool covers(Abilities needed) const { return (shoot || !needed.shoot) && (magnet || !needed.magnet); }
  void gain(Thing::Kind reward) {
    shoot = shoot || reward == Thing::Kind::shoot;
    magnet = magnet || reward == Thing::Kind::magnet;
  }
};

struct Heading {
  int x = 0;
  int y = 0;

  bool operator==(const Heading& other) const = default;
};

inline constexpr Heading north{0, -1};
inline constexpr Heading east{1, 0};
inline constexpr Heading south{0, 1};
inline constexpr Heading west{-1, 0};
inline constexpr std::array<Heading, 4> headings = {north, east, south, west};
/// The eight tiles around one, clockwise from the north.
inline constexpr std::array<Heading, 8> ring = {north, {1, -1}, east, {1, 1}, south, {-1, 1}, west, {-1, -1}};

constexpr Spot moved(Spot spot, Heading heading, int steps = 1) {
  return {spot.x + heading.x * steps, spot.y + heading.y * steps, spot.level};
}
constexpr Spot on_level(Spot spot, int level) { return {spot.x, spot.y, level}; }

constexpr bool holds(const Box& box, Spot spot) {
  return spot.level == box.corner.level && spot.x >= box.corner.x && spot.x < box.corner.x + box.width &&
         spot.y >= box.corner.y && spot.y < box.corner.y + box.height;
}
constexpr Box widened(const Box& box, int margin) {
  return {moved(box.corner, {-1, -1}, margin), box.width + 2 * margin, box.height + 2 * margin};
}
/// The least box that holds both. A box of width 0 is empty.
constexpr Box bounds_with(const Box& box, Spot spot) {
  if (box.width == 0) return {spot, 1, 1};
  const Spot corner{std::min(box.corner.x, spot.x), std::min(box.corner.y, spot.y), box.corner.level};
  return {corner, std::max(box.corner.x + box.width, spot.x + 1) - corner.x,
          std::max(box.corner.y + box.height, spot.y + 1) - corner.y};
}
/// Row after row.
template <class Visit>
void for_each_spot(const Box& box, Visit visit) {
  for (int y = 0; y < box.height; ++y) {
    for (int x = 0; x < box.width; ++x) visit(moved(box.corner, {x, y}));
  }
}

constexpr bool is_walkable(Ground ground) {
  return ground == Ground::floor || ground == Ground::door || ground == Ground::stairs;
}

/// In `Adventure::tiles`.
inline std::size_t index_of(const Adventure& adventure, Spot spot) {
  return (static_cast<std::size_t>(spot.level) * adventure.height + spot.y) * adventure.width + spot.x;
}
inline Box whole_level(const Adventure& adventure, int level) {
  return {{0, 0, level}, adventure.width, adventure.height};
}
/// Where a lift arrives in its chamber.
constexpr Spot landing_of(const Lift& lift) { return on_level(lift.at, lift.chamber.corner.level); }

/// "Subfloor 0", "Floor 1" and so on.
inline std::string level_name(int level) {
  return (level == 1 || level == 2 ? "Floor " : "Subfloor ") + std::to_string(level);
}

}  // namespace warpweave::dungeon::adventure

#include "host/dungeon/adventure/furnishing.hpp"

#include <algorithm>
#include <optional>

#include "host/dungeon/adventure/puzzle.hpp"

namespace warpweave::dungeon::adventure {
namespace {

constexpr int chamber_width = 4;
constexpr int chamber_height = 5;

Thing::Kind kind_of_letter(char letter, Thing::Kind reward) {
  return letter == 'r' ? reward : static_cast<Thing::Kind>(std::string_view("kbpetsmo").find(letter));
}

bool overlap(const Box& a, const Box& b) {
  return a.corner.x < b.corner.x + b.width && b.corner.x < a.corner.x + a.width &&
         a.corner.y < b.corner.y + b.height && b.corner.y < a.corner.y + a.height;
}

/// Adds a chamber for each lift that has none. Each has its lift in a corner, lies within the room's outline,
/// and is a wall away from the others.
bool fit_chambers(const Box& outline, std::span<const Spot> lifts, std::vector<Box>& chambers) {
  if (chambers.size() == lifts.size()) return true;
  const Spot lift = on_level(lifts[chambers.size()], outline.corner.level);
  for (int corner = 0; corner < 4; ++corner) {
    const Box chamber{moved(lift, {corner & 1 ? 1 - chamber_width : 0, corner & 2 ? 0 : 1 - chamber_height}),
                      chamber_width, chamber_height};
    const Spot opposite = moved(chamber.corner, {chamber_width - 1, chamber_height - 1});
    if (!holds(outline, chamber.corner) || !holds(outline, opposite)) continue;
    if (std::ranges::any_of(chambers, [&](const Box& other) { return overlap(widened(other, 1), chamber); }))
      continue;
    chambers.push_back(chamber);
    if (fit_chambers(outline, lifts, chambers)) return true;
    chambers.pop_back();
  }
  return false;
}

class Furnisher {
 public:
  Furnisher(Adventure& adventure, int room, Thing::Kind reward, Draws& draws)
      : adventure_(adventure), room_(room), reward_(reward), draws_(draws), first_(adventure.things.size()) {}

  bool run(const std::array<Spot, 3>& landmarks) {
    const Room& room = adventure_.rooms[room_];
    const Puzzle puzzle = parse_puzzle(room.puzzle);
    const std::span<const Spot> places = std::span(landmarks).last(puzzle.chambers.size());
    for (std::size_t index = 0; index < places.size(); ++index) {
      if (puzzle.chambers[index].is_built()) lifts_.push_back(places[index]);
    }
    const Box outline{on_level(room.box.corner, room.box.corner.level == 1 ? 0 : 3), room.box.width,
                      room.box.height};
    std::vector<Box> boxes;
    if (!fit_chambers(outline, lifts_, boxes)) return false;

    std::vector<int> locks;
    auto box = boxes.begin();
    for (std::size_t index = 0; index < places.size(); ++index) {
      const Puzzle::Chamber& chamber = puzzle.chambers[index];
      const int lift = static_cast<int>(adventure_.lifts.size());
      if (chamber.is_built()) adventure_.lifts.push_back({places[index], chamber.lock, room_, *box++});
      if (chamber.lock == Lock::key) locks.push_back(lift);
      if (!set_beside(chamber, places[index], lift)) return false;
      if (chamber.is_built() && !set_inside(chamber.inside, adventure_.lifts.back())) return false;
    }
    auto lock = locks.begin();
    for (Thing& thing : own_things()) {
      if (thing.kind == Thing::Kind::key && lock != locks.end()) thing.lift = *lock++;
    }
    return true;
  }

 private:
  std::span<Thing> own_things() const { return std::span(adventure_.things).subspan(first_); }

  bool is_passable(Spot spot) const {
    const auto blocks = [&](const Thing& thing) {
      return thing.at == spot && thing.kind == Thing::Kind::shield_tower;
    };
    return is_walkable(adventure_.at(spot)) && std::ranges::none_of(own_things(), blocks);
  }

  /// Whether the tiles beside a spot still meet around it if it is blocked for ever.
  bool can_be_spared(Spot spot) const {
    std::array<bool, ring.size()> is_open{};
    for (std::size_t index = 0; index < ring.size(); ++index)
      is_open[index] = is_passable(moved(spot, ring[index]));
    int groups = 0;
    for (std::size_t side = 0; side < ring.size(); side += 2)
      groups += is_open[side] && !(is_open[side + 1] && is_open[(side + 2) % ring.size()]);
    return groups <= 1 && std::ranges::count(adventure_.rooms[room_].path, spot) == 0;
  }

  /// On the first of the spots that will do.
  bool set(char letter, std::span<const Spot> spots, int lift) {
    const Thing::Kind kind = kind_of_letter(letter, reward_);
    for (const Spot spot : spots) {
      if (std::ranges::count(own_things(), spot, &Thing::at) > 0) continue;
      if (kind == Thing::Kind::shield_tower && !can_be_spared(spot)) continue;
      adventure_.things.push_back({kind, spot, room_, lift});
      return true;
    }
    return false;
  }

  /// The room's floor without its lifts and the tile behind its door, from near to far.
  std::vector<Spot> floor_around(Spot centre) const {
    const Room& room = adventure_.rooms[room_];
    std::vector<bool> is_seen(static_cast<std::size_t>(room.box.width) * room.box.height);
    std::vector<Spot> spots;
    const auto add = [&](Spot spot) {
      if (!holds(room.box, spot) || adventure_.at(spot) != Ground::floor) return;
      auto seen = is_seen[(spot.y - room.box.corner.y) * room.box.width + spot.x - room.box.corner.x];
      if (!seen) spots.push_back(spot);
      seen = true;
    };
    add(centre);
    for (std::size_t next = 0; next != spots.size();) {
      const Spot from = spots[next++];
      for (const Heading heading : headings) add(moved(from, heading));
    }
    std::erase_if(spots,
                  [&](Spot spot) { return spot == room.path[0] || std::ranges::count(lifts_, spot) > 0; });
    return spots;
  }

  bool set_beside(const Puzzle::Chamber& chamber, Spot place, int lift) {
    if (chamber.beside.empty()) return true;
    const std::vector<Spot> spots = floor_around(place);
    // What belongs to the lift stands nearest. The rest keeps its distance if it can.
    std::vector<Spot> further = spots;
    std::rotate(further.begin(), further.begin() + std::min<std::ptrdiff_t>(8, std::ssize(further)),
                further.end());
    return std::ranges::all_of(chamber.beside, [&](char letter) {
      const bool belongs = letter == 'p' || (letter == 'e' && chamber.lock == Lock::guards);
      return belongs ? set(letter, spots, lift) : set(letter, further, -1);
    });
  }

  bool set_inside(std::string letters, const Lift& lift) {
    const Spot landing = landing_of(lift);
    const auto distance = [&](Spot spot) {
      return std::abs(spot.x - landing.x) + std::abs(spot.y - landing.y);
    };
    std::vector<Spot> spots;
    for_each_spot(lift.chamber, [&](Spot spot) {
      adventure_.tiles[index_of(adventure_, spot)] = Ground::floor;
      if (distance(spot) > 1) spots.push_back(spot);
    });
    draws_.shuffle(std::span(spots));
    if (std::erase(letters, 'r') > 0)
      set('r', std::span(std::ranges::max_element(spots, {}, distance), 1), -1);
    return std::ranges::all_of(letters, [&](char letter) { return set(letter, spots, -1); });
  }

  Adventure& adventure_;
  int room_;
  Thing::Kind reward_;
  Draws& draws_;
  /// The room's first thing.
  std::size_t first_;
  std::vector<Spot> lifts_;
};

}  // namespace

bool furnish(Adventure& adventure, int room, const std::array<Spot, 3>& landmarks, Thing::Kind reward,
             Draws& draws) {
  return Furnisher(adventure, room, reward, draws).run(landmarks);
}

void raise_walls(Adventure& adventure) {
  const auto raise = [&](Spot spot) {
    Ground& ground = adventure.tiles[index_of(adventure, spot)];
    if (ground == Ground::nothing) ground = Ground::wall;
  };
  const auto surround = [&](Spot spot) {
    if (!is_walkable(adventure.tiles[index_of(adventure, spot)])) return;
    for (const Heading heading : ring) raise(moved(spot, heading));
  };
  for (const Lift& lift : adventure.lifts) for_each_spot(widened(lift.chamber, 1), raise);
  for (const Room& room : adventure.rooms) {
    if (room.kind == Room::Kind::puzzle) for_each_spot(widened(room.box, 1), raise);
    if (room.kind != Room::Kind::puzzle) for_each_spot(room.box, surround);
    surround(room.entry);
  }
  const Box& hall = adventure.rooms[0].box;
  for_each_spot(widened({on_level(hall.corner, 2), hall.width, hall.height}, 1), raise);
}

}  // namespace warpweave::dungeon::adventure

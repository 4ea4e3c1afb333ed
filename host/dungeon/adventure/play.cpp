#include "host/dungeon/adventure/play.hpp"

#include <algorithm>
#include <cstdint>
#include <utility>

namespace warpweave::dungeon::adventure {
namespace {

using Action = Step::Action;

bool can_be_shot(Thing::Kind kind) { return kind == Thing::Kind::enemy || kind == Thing::Kind::tower; }
bool can_be_taken(Thing::Kind kind) { return kind == Thing::Kind::key || kind >= Thing::Kind::map; }

/// Where one step that way leads, if anywhere.
std::optional<Spot> stride(const Adventure& adventure, Spot from, Heading heading) {
  Spot to = moved(from, heading);
  const bool is_on_stairs = adventure.at(from) == Ground::stairs;
  const Ground ahead = adventure.at(to);
  if (is_on_stairs && heading.x != 0) return std::nullopt;
  if (is_on_stairs && heading == north && ahead != Ground::stairs) ++to.level;
  if (!is_on_stairs && ahead == Ground::stairs && heading != north) return std::nullopt;
  if (ahead == Ground::open && heading == south && adventure.at(on_level(to, to.level - 1)) == Ground::stairs)
    --to.level;
  return is_walkable(adventure.at(to)) ? std::optional(to) : std::nullopt;
}

class Player {
 public:
  explicit Player(const Adventure& adventure)
      : adventure_(adventure),
        things_(adventure.things),
        is_gone_(things_.size()),
        here_(adventure.start),
        marks_(adventure.tiles.size()) {
    for (const Thing& thing : things_) {
      if (can_be_shot(thing.kind) || thing.kind == Thing::Kind::shield_tower) mark(thing.at) |= blocked;
    }
    for (const Decoration& decoration : adventure.decorations) {
      if (is_pillar(decoration)) mark(decoration.at) |= blocked;
    }
    for (const Lift& lift : adventure.lifts) {
      is_open_.push_back(lift.lock == Lock::none);
      mark(lift.at) |= has_lift;
      mark(landing_of(lift)) |= has_lift;
    }
  }

  void clear(int room) {
    while (act(options_in(room, false)) || act(options_in(room, true))) continue;
  }

  std::optional<std::vector<Step>> result() {
    for (std::size_t thing = 0; thing < things_.size(); ++thing) {
      if (can_be_taken(things_[thing].kind) && !is_gone_[thing]) return std::nullopt;
    }
    if (std::ranges::count(is_open_, false) > 0) return std::nullopt;
    return std::move(steps_);
  }

 private:
  enum Mark : std::uint8_t { blocked = 1, has_lift = 2, wanted = 4, seen = 8 };

  struct Option {
    Action action = Action::take;
    int thing = 0;
    Spot at;
  };

  std::uint8_t& mark(Spot spot) { return marks_[index_of(adventure_, spot)]; }

  template <class Test>
  int count_things(Test test) const {
    int count = 0;
    for (std::size_t thing = 0; thing < things_.size(); ++thing)
      count += !is_gone_[thing] && test(things_[thing]);
    return count;
  }

  /// The lift of the chamber that holds a spot, or -1.
  int chamber_at(Spot spot) const {
    for (int lift = 0; lift < std::ssize(adventure_.lifts); ++lift) {
      if (holds(adventure_.lifts[lift].chamber, spot)) return lift;
    }
    return -1;
  }

  bool is_guarded(Spot spot) const {
    const int lift = chamber_at(spot);
    return lift >= 0 && count_things([&](const Thing& thing) {
                          return thing.kind == Thing::Kind::enemy &&
                                 holds(adventure_.lifts[lift].chamber, thing.at);
                        }) > 0;
  }

  /// Whether one of that kind lies there, and if `lift` is given, one that belongs to it.
  bool lies_at(Spot spot, Thing::Kind kind, int lift = -1) const {
    return count_things([&](const Thing& thing) {
             return thing.kind == kind && thing.at == spot && (lift < 0 || thing.lift == lift);
           }) > 0;
  }

  bool is_free_weight(const Thing& thing, int lift) const {
    const int chamber = chamber_at(thing.at);
    return thing.kind == Thing::Kind::weight && thing.room == adventure_.lifts[lift].room &&
           (chamber < 0 || is_open_[chamber]) && !is_guarded(thing.at) &&
           !lies_at(thing.at, Thing::Kind::plate, lift);
  }

  bool is_empty_plate(const Thing& thing, int lift) const {
    return thing.kind == Thing::Kind::plate && thing.lift == lift && !lies_at(thing.at, Thing::Kind::weight);
  }

  /// A lift of the room for whose plates there are weights enough, or -1.
  int loadable_lift(int room) const {
    for (int lift = 0; lift < std::ssize(adventure_.lifts) && abilities_.magnet; ++lift) {
      if (is_open_[lift] || adventure_.lifts[lift].room != room ||
          adventure_.lifts[lift].lock != Lock::plates)
        continue;
      if (count_things([&](const Thing& thing) { return is_free_weight(thing, lift); }) >=
          count_things([&](const Thing& thing) { return is_empty_plate(thing, lift); }))
        return lift;
    }
    return -1;
  }

  std::vector<Option> options_in(int room, bool with_reward) {
    if (loading_ < 0) loading_ = loadable_lift(room);
    std::vector<Option> options;
    for (int index = 0; index < std::ssize(things_); ++index) {
      const Thing& thing = things_[index];
      if (thing.room != room) continue;
      if (carried_ >= 0) {
        if (is_empty_plate(thing, loading_)) options.push_back({Action::place, index, thing.at});
      } else if (is_gone_[index]) {
        if (thing.kind == Thing::Kind::key && thing.lift >= 0 && !is_open_[thing.lift])
          options.push_back({Action::unlock, index, adventure_.lifts[thing.lift].at});
      } else if (can_be_shot(thing.kind)) {
        if (abilities_.shoot) options.push_back({Action::shoot, index, thing.at});
      } else if (can_be_taken(thing.kind)) {
        if (!is_guarded(thing.at) && (with_reward || !is_reward(thing.kind)))
          options.push_back({Action::take, index, thing.at});
      } else if (loading_ >= 0 && is_free_weight(thing, loading_)) {
        options.push_back({Action::carry, index, thing.at});
      }
    }
    return options;
  }

  /// A shortest way to the nearest wanted tile, or none. That tile alone may be blocked.
  std::vector<Spot> way_to_wanted() {
    queue_.assign(1, {here_, -1});
    mark(here_) |= seen;
    int next = 0;
    for (; next < std::ssize(queue_) && !(mark(queue_[next].first) & wanted); ++next) {
      const Spot from = queue_[next].first;
      if (mark(from) & blocked) continue;
      const auto reach = [&](Spot to) {
        if (!(mark(to) & seen)) queue_.emplace_back(to, next);
        mark(to) |= seen;
      };
      for (const Heading heading : headings) {
        if (const std::optional<Spot> to = stride(adventure_, from, heading)) reach(*to);
      }
      for (std::size_t index = 0; (mark(from) & has_lift) && index < is_open_.size(); ++index) {
        const Lift& lift = adventure_.lifts[index];
        if (is_open_[index] && from == lift.at) reach(landing_of(lift));
        if (is_open_[index] && from == landing_of(lift)) reach(lift.at);
      }
    }
    std::vector<Spot> way;
    for (int at = next < std::ssize(queue_) ? next : -1; at >= 0; at = queue_[at].second)
      way.push_back(queue_[at].first);
    for (const auto& entry : queue_) mark(entry.first) &= ~seen;
    std::ranges::reverse(way);
    return way;
  }

  bool act(const std::vector<Option>& options) {
    if (options.empty()) return false;
    for (const Option& option : options) mark(option.at) |= wanted;
    std::vector<Spot> way = way_to_wanted();
    for (const Option& option : options) mark(option.at) &= ~wanted;
    if (way.empty()) return false;
    const Option& option = *std::ranges::find(options, way.back(), &Option::at);
    if (option.action == Action::shoot) way.pop_back();
    here_ = way.back();
    const int opened = perform(option);
    if (opened >= 0) is_open_[opened] = true;
    steps_.push_back({option.action, option.thing, opened, std::move(way)});
    return true;
  }

  /// Gives the lift that opens, or -1.
  int perform(const Option& option) {
    Thing& thing = things_[option.thing];
    if (option.action == Action::unlock) return thing.lift;
    if (option.action == Action::place) {
      things_[carried_].at = thing.at;
      is_gone_[std::exchange(carried_, -1)] = false;
      const int empty = count_things([&](const Thing& other) { return is_empty_plate(other, loading_); });
      return empty == 0 ? std::exchange(loading_, -1) : -1;
    }
    if (option.action == Action::carry) carried_ = option.thing;
    abilities_.gain(thing.kind);
    mark(thing.at) &= ~blocked;
    if (thing.kind == Thing::Kind::tower) {
      thing.kind = Thing::Kind::weight;
      return -1;
    }
    is_gone_[option.thing] = true;
    const auto is_fellow = [&](const Thing& other) { return other.lift == thing.lift; };
    return thing.kind == Thing::Kind::enemy && count_things(is_fellow) == 0 ? thing.lift : -1;
  }

  const Adventure& adventure_;
  /// As they are now. A tower that is shot turns into a weight.
  std::vector<Thing> things_;
  /// Taken, shot or being carried.
  std::vector<bool> is_gone_;
  std::vector<bool> is_open_;
  Spot here_;
  Abilities abilities_;
  int carried_ = -1;
  /// The lift whose plates are being loaded.
  int loading_ = -1;
  std::vector<Step> steps_;
  std::vector<std::uint8_t> marks_;
  /// Each tile of a search, and the entry that led to it.
  std::vector<std::pair<Spot, int>> queue_;
};

}  // namespace

std::optional<std::vector<Step>> play(const Adventure& adventure, std::span<const int> rooms) {
  Player player(adventure);
  for (const int room : rooms) player.clear(room);
  return player.result();
}

}  // namespace warpweave::dungeon::adventure

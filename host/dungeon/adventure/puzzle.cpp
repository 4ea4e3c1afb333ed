#include "host/dungeon/adventure/puzzle.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "host/formats/words.hpp"

namespace warpweave::dungeon::adventure {
namespace {

constexpr std::string_view brackets = puzzle_letters.substr(puzzle_letters.find('('));

std::size_t times(std::string_view letters, char letter) { return std::ranges::count(letters, letter); }

std::string chamber_fault(const Puzzle::Chamber& chamber, std::size_t number, bool is_last) {
  if (chamber.beside.size() > Puzzle::max_beside)
    return fmt::format("more than {} things stand by the lift of chamber {}", Puzzle::max_beside, number);
  if (chamber.inside.size() > Puzzle::max_inside)
    return fmt::format("chamber {} holds more than {} things", number, Puzzle::max_inside);
  if (times(chamber.inside, 'p') > 0 || (chamber.lock != Lock::plates && times(chamber.beside, 'p') > 0))
    return fmt::format("chamber {} has a plate p that does not stand before a [", number);
  if (chamber.lock == Lock::plates && times(chamber.beside, 'p') == 0)
    return fmt::format("no plate p stands before the [ of chamber {}", number);
  if (chamber.lock == Lock::guards && times(chamber.beside, 'e') == 0)
    return fmt::format("no enemy e stands before the {{ of chamber {}", number);
  if (times(chamber.beside, 'r') > 0 || times(chamber.inside, 'r') != (is_last ? 1 : 0))
    return "the reward r must lie in the last chamber, and only once";
  return {};
}

/// All that a player can come by.
struct Haul {
  std::size_t weights = 0;
  bool reward = false;
  std::array<bool, Puzzle::max_chambers> is_open{};

  void add(std::string_view letters, Abilities abilities) {
    weights += times(letters, 'b') + (abilities.shoot ? times(letters, 't') : 0);
    reward = reward || times(letters, 'r') > 0;
  }
};

bool has_key_for(const Puzzle& puzzle, std::size_t index, const Haul& haul, Abilities abilities) {
  std::size_t earlier_locks = 0;
  for (std::size_t other = 0; other < index; ++other)
    earlier_locks += puzzle.chambers[other].lock == Lock::key;
  std::size_t keys = 0;
  for (std::size_t other = 0; other < puzzle.chambers.size(); ++other) {
    const Puzzle::Chamber& chamber = puzzle.chambers[other];
    keys += times(chamber.beside, 'k');
    if (keys > earlier_locks) return true;
    keys += times(chamber.inside, 'k');
    if (keys > earlier_locks)
      return haul.is_open[other] && (abilities.shoot || times(chamber.inside, 'e') == 0);
  }
  return false;
}

bool can_open(const Puzzle& puzzle, std::size_t index, const Haul& haul, Abilities abilities) {
  const Puzzle::Chamber& chamber = puzzle.chambers[index];
  if (chamber.lock == Lock::key) return has_key_for(puzzle, index, haul, abilities);
  if (chamber.lock == Lock::plates) return abilities.magnet && haul.weights >= times(chamber.beside, 'p');
  return chamber.lock == Lock::none || abilities.shoot;
}

Haul haul_of(const Puzzle& puzzle, Abilities abilities) {
  Haul haul;
  for (const Puzzle::Chamber& chamber : puzzle.chambers) haul.add(chamber.beside, abilities);
  for (std::size_t round = 0; round < puzzle.chambers.size(); ++round) {
    for (std::size_t index = 0; index < puzzle.chambers.size(); ++index) {
      if (haul.is_open[index] || !can_open(puzzle, index, haul, abilities)) continue;
      haul.is_open[index] = true;
      const std::string& inside = puzzle.chambers[index].inside;
      if (abilities.shoot || times(inside, 'e') == 0) haul.add(inside, abilities);
    }
  }
  return haul;
}

}  // namespace

Puzzle parse_puzzle(std::string_view text) {
  const auto faulty = [](std::string fault) { return Puzzle{{}, std::move(fault)}; };
  Puzzle puzzle;
  Puzzle::Chamber chamber;
  char closing = 0;
  for (const char letter : text) {
    if (letter == ' ') continue;
    if (puzzle_letters.find(letter) == std::string_view::npos)
      return faulty(fmt::format("it has a letter that is none of {}", puzzle_letters));
    const std::size_t bracket = brackets.find(letter);
    if (bracket == std::string_view::npos) {
      (closing ? chamber.inside : chamber.beside) += letter;
    } else if (letter == closing) {
      puzzle.chambers.push_back(std::exchange(chamber, {}));
      closing = 0;
    } else if (closing || bracket % 2 == 1) {
      return faulty(closing ? fmt::format("it has a {} where a {} is due", letter, closing)
                            : fmt::format("its {} closes no chamber", letter));
    } else {
      chamber.lock = static_cast<Lock>(bracket / 2);
      closing = brackets[bracket + 1];
    }
  }
  if (puzzle.chambers.size() > Puzzle::max_chambers)
    return faulty(fmt::format("it has more than {} chambers", Puzzle::max_chambers));
  if (closing) return faulty(fmt::format("its last chamber lacks a {}", closing));
  if (!chamber.beside.empty()) return faulty("it does not end with a chamber");
  if (puzzle.chambers.empty()) return faulty("it has no chamber");
  for (std::size_t number = 1; number <= puzzle.chambers.size() && puzzle.fault.empty(); ++number)
    puzzle.fault = chamber_fault(puzzle.chambers[number - 1], number, number == puzzle.chambers.size());
  return puzzle;
}

std::string why_unsolvable(const Puzzle& puzzle, Abilities abilities) {
  if (!puzzle.fault.empty()) return puzzle.fault;
  const Haul haul = haul_of(puzzle, abilities);
  for (std::size_t index = 0; index < puzzle.chambers.size(); ++index) {
    const Puzzle::Chamber& chamber = puzzle.chambers[index];
    if (!abilities.shoot && (chamber.beside + chamber.inside).find_first_of("et") != std::string::npos)
      return fmt::format("chamber {} has an enemy or a tower, and the player cannot shoot", index + 1);
  }
  for (std::size_t index = 0; index < puzzle.chambers.size(); ++index) {
    const Puzzle::Chamber& chamber = puzzle.chambers[index];
    if (haul.is_open[index]) continue;
    if (chamber.lock == Lock::key)
      return fmt::format("the key of chamber {} is missing, or is locked away", index + 1);
    if (!abilities.magnet)
      return fmt::format("chamber {} has plates, and the player has no magnet", index + 1);
    return fmt::format("chamber {} has {}, and the player can get {}", index + 1,
                       formats::counted(times(chamber.beside, 'p'), "plate"),
                       formats::counted(haul.weights, "weight"));
  }
  return {};
}

bool yields_reward(const Puzzle& puzzle, Abilities abilities) { return haul_of(puzzle, abilities).reward; }

}  // namespace warpweave::dungeon::adventure

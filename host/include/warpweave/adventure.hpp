#pragma once

#include <cstdint>
#include <filesystem>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "warpweave/level_graph.hpp"
#include "warpweave/model.hpp"
#include "warpweave/solver.hpp"

namespace warpweave {

/// A dungeon of mazes and puzzles, with a way through it. docs/adventures.md has the rules of play.
/// Its parts refer to each other by index, and -1 stands for none. A list holds 8,192 items at most.
struct Adventure {
  /// Rooms are on the levels 1 and 2. Their chambers are on the levels 0 and 3.
  static constexpr int levels = 4;
  static constexpr int max_side = 256;

  /// One walks on floor, doors and stairs. Stairs rise to the north. `open` is the air above the hall.
  enum class Ground : char {
    nothing = '_',
    wall = '#',
    floor = '.',
    door = '+',
    stairs = '^',
    pit = 'o',
    open = ':'
  };

  /// x runs east and y south.
  struct Spot {
    int x = 0;
    int y = 0;
    int level = 0;

    bool operator==(const Spot& other) const = default;
  };

  /// Without the walls around it.
  struct Box {
    Spot corner;
    int width = 0;
    int height = 0;
  };

  /// A node of the control graph.
  struct Room {
    enum class Kind { entrance, hallway, puzzle };

    std::string name;
    Kind kind = Kind::entrance;
    int parent = -1;
    /// The door from its parent, or the start for the entrance.
    Spot entry = {};
    Box box = {};
    /// The solution of its maze, from the start over the orb to the exit. The entrance has none.
    std::vector<Spot> path = {};
    /// Both are empty unless it is a puzzle room.
    std::string phase = {};
    std::string puzzle = {};
    LevelGraph::Attributes attributes = {};
  };

  /// Leads from a puzzle room straight up or down to a chamber, and back.
  struct Lift {
    enum class Lock { none, key, plates, guards };

    Spot at;
    Lock lock = Lock::none;
    int room = -1;
    Box chamber = {};
  };

  /// What the player can take, shoot, carry or weigh down.
  struct Thing {
    /// The last three are rewards.
    enum class Kind { key, weight, plate, enemy, tower, shield_tower, map, bonus, shoot, magnet, treasure };

    Kind kind = Kind::key;
    Spot at = {};
    int room = -1;
    /// The lift that a key, a plate or a guarding enemy belongs to.
    int lift = -1;
  };

  /// None blocks a tile. A game may still make pillars solid, as the solution never crosses one.
  struct Decoration {
    enum class Kind { carpet, pillar, rubble, chandelier };

    Kind kind = Kind::carpet;
    Spot at = {};
  };

  /// A walk, and what is done at its end.
  struct Step {
    enum class Action { take, shoot, unlock, carry, place };

    Action action = Action::take;
    /// What is taken, shot or carried, the key that is used, or the plate that gets the weight. Never -1.
    int thing = -1;
    /// The lift that this step opens.
    int opens = -1;
    /// Every tile, from where the last step ended, so never empty. A shot is fired from the tile beside its
    /// target.
    std::vector<Spot> path = {};
  };

  std::uint64_t seed = 0;
  int width = 0;
  int height = 0;
  /// Row after row, and level after level.
  std::vector<Ground> tiles;
  Spot start;
  /// The entrance is first, and each room comes after its parent.
  std::vector<Room> rooms;
  std::vector<Lift> lifts;
  std::vector<Thing> things;
  std::vector<Decoration> decorations;
  /// Opens every lift and takes all that can be taken.
  std::vector<Step> solution;
  /// Those of the control graph.
  LevelGraph::Attributes attributes;

  /// `nothing` outside the dungeon.
  Ground at(Spot spot) const;

  /// Reads the JSON that `save` writes, and adds to `warnings` what looks wrong. It is not played through.
  /// Throws InputError.
  static Adventure load(const std::filesystem::path& file, std::vector<std::string>& warnings);
  /// The extension picks the format: .json, .png, .tmx, .vox, .glb or .gltf. A .tmx gets a picture of its
  /// tiles beside it. The file appears whole or not at all. Throws InputError, also if a spot or an index is
  /// out of range, or SystemError.
  void save(const std::filesystem::path& file) const;
};

/// An empty path stands for the file that is built into the library.
struct AdventureOptions {
  /// How many steps a hallway spreads into its maze, unless its node says otherwise. 0 to 256.
  int padding = 0;
  std::filesystem::path grammar = {};

  std::filesystem::path training_rooms = {};
  /// The decoration's n, 1 to 8, or 0 for bare halls; and its L, 1 to 16.
  int ngram = 3;
  int slice_length = 6;

  /// Those of the maze network.
  std::filesystem::path weights = {};
  /// A flat model of square cells, whose maps take the place of the network's mazes.
  std::filesystem::path rooms = {};
  ModelOptions room_model = {};
  /// What becomes floor and pit in those maps, as in `Steering::walkable` and `Model::brush`.
  std::vector<std::string> walkable = {};
  std::string pits = {};
};

/// What one seed gave.
struct AdventureResult {
  Outcome outcome = Outcome::stopped;
  /// Only if solved. It has been played through.
  std::optional<Adventure> adventure;
  std::uint64_t attempts = 0;
  /// Why there is none.
  std::string reason;
};

/// Makes the adventures of one control graph. Threads may share it, and copies are cheap.
class AdventureMaker {
 public:
  /// Throws InputError, also for a grammar that can yield a puzzle without a solution.
  explicit AdventureMaker(const LevelGraph& graph, const AdventureOptions& options = {});

  /// Within one version of the library, the adventure depends on the inputs and the seed alone. Of the
  /// options, `threads`, `effort`, `time_limit_seconds` and `cancel` count.
  AdventureResult make(std::uint64_t seed, const SolverOptions& options = {}) const;
  /// What looks wrong with the inputs, though they can be used.
  std::span<const std::string> warnings() const;

 private:
  struct Data;
  std::shared_ptr<const Data> data_;
};

}  // namespace warpweave

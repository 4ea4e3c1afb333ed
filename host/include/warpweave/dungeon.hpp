#pragma once

#include <array>
#include <cstdint>
#include <filesystem>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "warpweave/level_graph.hpp"
#include "warpweave/solver.hpp"

/// Dungeons of rigid modules that meet as a level graph says. Objects of these classes never change, so
/// they are cheap to copy and threads may share them.
namespace warpweave {

/// Rigid pieces of a dungeon, with the connectors at which they join.
class ModuleSet {
 public:
  static constexpr int max_modules = 2048;
  static constexpr int max_connectors = 16;

  /// Reads JSON, and adds to `warnings` what looks wrong. Throws InputError.
  static ModuleSet load(const std::filesystem::path& file, std::vector<std::string>& warnings);

  /// Opaque, and no part of the API.
  struct Data;

 private:
  friend struct Internals;
  explicit ModuleSet(std::shared_ptr<const Data> data) : data_(std::move(data)) {}

  std::shared_ptr<const Data> data_;
};

/// A module for each node of a graph, placed so that they meet at every edge and overlap nowhere.
class Dungeon {
 public:
  /// The module is turned, then moved. Axes are glTF's: x to the east, y up and z to the south.
  struct Placement {
    std::string module;
    std::array<double, 3> position{};
    /// In degrees from 0 up to 360, anticlockwise as seen from above.
    double yaw = 0;

    bool operator==(const Placement& other) const = default;
  };

  /// Where the modules of an edge meet. Connectors count from 0, in their module's order.
  struct Joint {
    int from_connector = 0;
    int to_connector = 0;
    std::string plug;
    /// `none`, `forward` or `backward`.
    LevelGraph::Gender gender = LevelGraph::Gender::none;
    /// Of `from_connector`.
    std::array<double, 3> position{};

    bool operator==(const Joint& other) const = default;
  };

  /// Without any nodes that were pruned.
  const LevelGraph& graph() const;
  /// One for each node of `graph()`.
  std::vector<Placement> placements() const;
  /// One for each edge of `graph()`.
  std::vector<Joint> joints() const;
  std::uint64_t seed() const;

  /// As .json, .png, .svg, .gltf or .glb, whole or not at all. Throws InputError or SystemError.
  void save(const std::filesystem::path& file) const;
  /// Reads a saved .json, and adds to `warnings` what looks wrong, such as a missing mesh. Throws InputError.
  static Dungeon load(const std::filesystem::path& file, std::vector<std::string>& warnings);

  /// Opaque, and no part of the API.
  struct Data;

 private:
  friend struct Internals;
  explicit Dungeon(std::shared_ptr<const Data> data) : data_(std::move(data)) {}

  std::shared_ptr<const Data> data_;
};

/// For `DungeonMaker`.
struct DungeonOptions {
  /// Takes the largest part of a disconnected graph, which is otherwise refused.
  bool prune = false;
  /// How far apart two connectors may be where a loop closes, in place of the set's own figure.
  std::optional<double> tolerance = {};

  /// A kept node has the module and the pose of the node of its name in this dungeon.
  std::optional<Dungeon> earlier = {};
  /// The nodes to keep. If there are none, all are kept whose labels and edges are as they were.
  std::vector<std::string> keep = {};
  /// These are not kept in any case.
  std::vector<std::string> redo = {};
};

/// What one seed gave.
struct DungeonResult {
  Outcome outcome = Outcome::stopped;
  /// Only if solved.
  std::optional<Dungeon> dungeon;
  std::uint64_t attempts = 0;
  /// Why there is no dungeon, in one or more lines.
  std::string reason;
};

/// Makes the dungeons of one graph and one set of modules.
class DungeonMaker {
 public:
  /// Throws InputError. A graph that the modules cannot build is no error, but `Outcome::impossible`.
  DungeonMaker(LevelGraph graph, const ModuleSet& modules, const DungeonOptions& options = {});

  /// The dungeon depends on the constructor's arguments and the seed alone, within one version of the
  /// library. Of the options, it reads `effort`, `threads`, `cancel` and `time_limit_seconds`, which counts
  /// from this call.
  DungeonResult make(std::uint64_t seed, const SolverOptions& options = {}) const;

  /// What looks wrong with the graph or the modules, though they can be used.
  std::span<const std::string> warnings() const;

 private:
  struct Data;
  std::shared_ptr<const Data> data_;
};

}  // namespace warpweave

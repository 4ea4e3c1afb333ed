#include "host/dungeon/mazes/maze_level.hpp"

#include <fmt/core.h>

#include "host/dungeon/checks.hpp"
#include "host/dungeon/mazes/agent.hpp"
#include "host/dungeon/mazes/maze_file.hpp"
#include "host/dungeon/mazes/maze_views.hpp"
#include "host/dungeon/mazes/network_rooms.hpp"
#include "host/formats/hash.hpp"
#include "host/formats/png.hpp"
#include "warpweave/error.hpp"

namespace warpweave::dungeon {
namespace {

std::string maze_extension(const std::filesystem::path& file) {
  return extension_among({".json", ".png", ".txt", ".vox", ".glb", ".gltf"}, "a maze", file);
}

class MazeLevel final : public Level {
 public:
  explicit MazeLevel(std::vector<Maze> mazes) : mazes_(std::move(mazes)) {}

  void write(const std::filesystem::path& file, const formats::ByteSink& sink) const override {
    const std::string extension = maze_extension(file);
    if (extension == ".json") sink(mazes_as_json(mazes_));
    if (extension == ".txt") sink(mazes_as_text(mazes_));
    if (extension == ".png") formats::write_png(floor_plan(), sink);
    if (extension == ".vox") write_mazes_as_voxels(mazes_, sink);
    if (extension.starts_with(".gl")) formats::write_gltf(scene(), extension == ".glb", sink);
  }
  formats::Image floor_plan() const override { return draw_mazes(mazes_); }
  formats::GltfScene scene() const override { return scene_of_mazes(mazes_); }
  /// Of an interpolation, those of its own seed's maze.
  Measures measures() const override { return measures_of(mazes_.front()); }

 private:
  std::vector<Maze> mazes_;
};

MadeLevel level_of_mazes(std::vector<Maze> mazes, std::uint64_t attempts) {
  const std::uint64_t digest = formats::hash_of(mazes_as_text(mazes));
  const std::uint64_t cells = mazes.size() * maze_cells;
  return {Outcome::solved, std::make_shared<MazeLevel>(std::move(mazes)), digest, cells, attempts, {}};
}

class MazeGenerator final : public Generator {
 public:
  explicit MazeGenerator(MazeSampling sampling) : sampling_(std::move(sampling)) {
    Draws draws(0, Draws::Purpose::drawing_mazes);
    require_placement(random_placement(draws, sampling_.placement));
    if (sampling_.mazes < 1 || sampling_.mazes > max_mazes_of_a_file)
      throw InputError(fmt::format("a level has from 1 to {} mazes", max_mazes_of_a_file));
    if (sampling_.solver.input.empty()) {
      rooms_ = network_ = std::make_shared<NetworkRooms>(sampling_.weights);
      return;
    }
    if (sampling_.mazes > 1 || !sampling_.weights.empty())
      throw InputError("--weights and --interpolate are for a network, and --rooms takes its place");
    rooms_ = solver_rooms(sampling_.solver);
  }

  MadeLevel make(std::uint64_t seed, const Budget& budget) const override {
    constexpr int most_placements = 64;
    const PlacementWish& wish = sampling_.placement;
    const bool is_fixed = wish.start && wish.orb && wish.exit;
    Draws draws(seed, Draws::Purpose::drawing_mazes, 1);
    MadeLevel failure;
    for (int tried = 0; tried < most_placements; ++tried) {
      if (budget.is_stopped && budget.is_stopped()) return {};
      const MazePlacement placement = random_placement(draws, wish);
      DrawnRoom room = rooms_->room(seed, placement, budget.effort);
      failure.attempts += room.attempts;
      if (room.maze) return level_from(std::move(*room.maze), seed, budget, failure.attempts);
      failure.outcome = room.impossible && is_fixed ? Outcome::impossible : Outcome::out_of_budget;
      failure.reason = std::move(room.reason);
      // Only a proof moves the placement on, or more effort could change a maze that less has made.
      if (!room.impossible || is_fixed) break;
    }
    return failure;
  }

  void require_format(const std::filesystem::path& file) const override { maze_extension(file); }

  std::uint64_t fingerprint() const override {
    std::string text = fmt::format("mazes {} {} {}", rooms_->fingerprint(), sampling_.mazes,
                                   sampling_.last_seed ? std::to_string(*sampling_.last_seed) : "next");
    const PlacementWish& wish = sampling_.placement;
    for (const std::optional<MazePoint>& point : {wish.start, wish.orb, wish.exit})
      text += fmt::format(" {}", point ? number_of(*point) : -1);
    return formats::hash_of(text);
  }

  std::vector<std::filesystem::path> files() const override { return rooms_->files(); }
  std::vector<std::string> warnings() const override { return rooms_->warnings(); }

 private:
  MadeLevel level_from(Maze maze, std::uint64_t seed, const Budget& budget, std::uint64_t attempts) const {
    std::vector<Maze> mazes;
    if (sampling_.mazes == 1) {
      mazes.push_back(std::move(maze));
      return level_of_mazes(std::move(mazes), attempts);
    }
    const std::uint64_t last_seed = sampling_.last_seed.value_or(seed + 1);
    mazes = network_->rooms_between(seed, last_seed, sampling_.mazes, maze.placement, budget.effort);
    if (!mazes.empty()) return level_of_mazes(std::move(mazes), attempts);
    return {Outcome::out_of_budget,
            nullptr,
            0,
            0,
            attempts,
            fmt::format("the seed {} gave no playable maze to end on", last_seed)};
  }

  MazeSampling sampling_;
  std::shared_ptr<const RoomSource> rooms_;
  /// Null if the rooms are the solver's.
  std::shared_ptr<const NetworkRooms> network_;
};

}  // namespace

std::unique_ptr<Generator> maze_generator(const MazeSampling& sampling) {
  return std::make_unique<MazeGenerator>(sampling);
}

std::shared_ptr<const Level> read_mazes(const std::filesystem::path& file,
                                        std::vector<std::string>& warnings) {
  return std::make_shared<MazeLevel>(read_maze_file(file, warnings));
}

}  // namespace warpweave::dungeon

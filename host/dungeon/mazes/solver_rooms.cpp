#include <fmt/core.h>

#include <algorithm>

#include "host/dungeon/mazes/agent.hpp"
#include "host/dungeon/mazes/room_source.hpp"
#include "host/formats/hash.hpp"
#include "host/formats/input_file.hpp"
#include "host/internals.hpp"
#include "host/model/fingerprint.hpp"
#include "host/steering/goals.hpp"
#include "host/steering/padding.hpp"

namespace warpweave::dungeon {
namespace {

/// Its problem has a cell for each of a maze's, and no goals yet.
SteeredProblem maze_sized(const Model& model) {
  const Model::Data& data = data_of(model);
  if (data.compass.lattice() != Lattice::square || data.graph || data.mask || data.values.bend)
    formats::reject(data.files.front(), "rooms need a flat model of square cells, without a mask or a grid");
  Problem problem = model.problem({Maze::side, Maze::side});
  if (data.patterns.n > 1) return model::with_a_cell_for_each_place(model, problem);
  return {model, std::move(problem), {}};
}

class ModelRooms final : public RoomSource {
 public:
  explicit ModelRooms(const SolverRooms& rooms)
      : model_(rooms.input, rooms.options),
        base_(maze_sized(model_)),
        walkable_(rooms.walkable),
        ways_(model::ways_of_values(data_of(model_), walkable_)),
        pits_(ways_.size()) {
    if (std::ranges::all_of(ways_, [](std::uint8_t way) { return way == 0; }))
      formats::reject(rooms.input, "rooms need walkable tiles; name them with --walkable");
    if (!rooms.pits.empty()) pits_ = model::values_of_tiles(data_of(model_), model_.brush(rooms.pits).tiles);
    for (std::size_t value = 0; value < ways_.size(); ++value) {
      if (pits_[value] && ways_[value] != 0) {
        formats::reject(rooms.input, fmt::format("\"{}\" cannot be both walkable and a pit",
                                                 data_of(model_).values.looks[value].name));
      }
    }
  }

  DrawnRoom room(std::uint64_t seed, const MazePlacement& placement, int effort) const override {
    require_placement(placement);
    Steering steering;
    steering.walkable = walkable_;
    steering.paths = {{{placement.start.x, placement.start.y},
                       {placement.orb.x, placement.orb.y},
                       {placement.exit.x, placement.exit.y}}};
    Problem problem = base_.problem;
    model::add_goals(data_of(base_.model), steering, problem);
    SolverOptions options;
    options.backend = Backend::cpu;
    options.threads = 1;
    options.effort = effort;
    const Map map = Solver(problem, options).solve(seed);
    if (map.outcome != Outcome::solved)
      return {std::nullopt, map.attempts, map.outcome == Outcome::impossible, map.reason};
    return {maze_of(terrain_of(map), placement), map.attempts, false, {}};
  }

  std::uint64_t fingerprint() const override {
    std::string text = formats::hash_text(model::fingerprint(data_of(model_)));
    for (std::size_t value = 0; value < ways_.size(); ++value)
      text += fmt::format(" {}", pits_[value] ? -1 : ways_[value]);
    return formats::hash_of(text);
  }

  std::vector<std::filesystem::path> files() const override { return data_of(model_).files; }
  std::vector<std::string> warnings() const override { return data_of(model_).warnings; }

 private:
  Terrain terrain_of(const Map& map) const {
    Terrain terrain;
    for (int cell = 0; cell < maze_cells; ++cell) {
      const formats::Value value = data_of(base_.model).patterns.at(map.tiles[cell]);
      if (ways_[value] == 0) (pits_[value] ? terrain.pits : terrain.walls).insert(cell);
    }
    return terrain;
  }

  Model model_;
  SteeredProblem base_;
  std::vector<std::string> walkable_;
  /// Both by value.
  std::vector<std::uint8_t> ways_;
  model::ValueSet pits_;
};

}  // namespace

std::unique_ptr<RoomSource> solver_rooms(const SolverRooms& rooms) {
  return std::make_unique<ModelRooms>(rooms);
}

}  // namespace warpweave::dungeon

#include <memory>

#include "host/cli/levels.hpp"
#include "host/cli/room_options.hpp"
#include "host/cli/values.hpp"
#include "host/dungeon/adventure/adventure_level.hpp"
#include "host/dungeon/adventure/decoration.hpp"
#include "host/dungeon/adventure/plan.hpp"

namespace warpweave::cli {
namespace {

struct AdventureArguments {
  std::filesystem::path graph;
  AdventureOptions options;
  RoomOptions rooms;
};

std::unique_ptr<dungeon::Generator> load_adventures(const AdventureArguments& arguments) {
  const dungeon::SolverRooms rooms = arguments.rooms.rooms();
  AdventureOptions options = arguments.options;
  options.rooms = rooms.input;
  options.room_model = rooms.options;
  options.walkable = rooms.walkable;
  options.pits = rooms.pits;
  return dungeon::adventure_generator(arguments.graph, options);
}

}  // namespace

Command adventure_command() {
  using Text = const std::string&;
  using dungeon::adventure::Decorator;
  const auto owner = std::make_shared<AdventureArguments>();
  AdventureArguments& arguments = *owner;
  AdventureOptions& options = arguments.options;
  OptionGroup inputs = {
      "Adventure",
      {{"GRAPH", "", "The control graph, in JSON or Graphviz DOT",
        [&](Text text) { arguments.graph = read_path(text); }},
       {"--padding", "P", "Widen each hallway by P steps into its maze (default 0)",
        [&](Text text) { options.padding = read_int(text, 0, dungeon::adventure::Plan::max_padding); }},
       {"--grammar", "GRAMMAR.json", "The rules of the puzzles (default: the built-in ones)",
        [&](Text text) { options.grammar = read_path(text); }},
       {"--training-rooms", "ROOMS.json", "Halls to learn the decoration from (default: the built-in ones)",
        [&](Text text) { options.training_rooms = read_path(text); }},
       {"--ngram", "N", "A slice of decoration depends on the N - 1 before it (default 3; 0 for none)",
        [&](Text text) { options.ngram = read_int(text, 0, Decorator::max_n); }},
       {"--slice-length", "L", "The tiles in a slice of decoration (default 6)",
        [&](Text text) { options.slice_length = read_int(text, 1, Decorator::max_slice_length); }},
       {"--weights", "WEIGHTS.json", "A network that mazes train has saved (default: the built-in one)",
        [&](Text text) { options.weights = read_path(text); }}}};
  inputs.add(arguments.rooms.options());
  return level_command({"adventure", "Make dungeons of mazes and puzzles from a control graph", "adventure",
                        ".json, .png, .tmx, .vox, .glb or .gltf", std::move(inputs),
                        "  warpweave adventure examples/adventures/medium.json --seed 1 -o plan.png\n"
                        "  warpweave adventure graph.json --grammar puzzles.json --padding 2 --count 100 -o "
                        "'out/{seed}.json'\n"
                        "  warpweave adventure graph.json --rooms cave.json --walkable floor -o caves.glb\n",
                        [owner] { return owner->graph.stem().string(); },
                        [owner] { return load_adventures(*owner); }});
}

}  // namespace warpweave::cli

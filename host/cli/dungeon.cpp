#include "host/cli/levels.hpp"
#include "host/cli/values.hpp"
#include "host/dungeon/graphs/dungeon_level.hpp"
#include "host/formats/words.hpp"
#include "warpweave/error.hpp"

namespace warpweave::cli {

Command dungeon_command() {
  using Text = const std::string&;
  const auto owner = std::make_shared<dungeon::DungeonInputs>();
  dungeon::DungeonInputs& inputs = *owner;
  DungeonOptions& options = inputs.options;
  OptionGroup group = {
      "Dungeon",
      {{"GRAPH", "", "A level graph, as JSON or Graphviz DOT",
        [&](Text text) { inputs.graph = read_path(text); }},
       {"--modules", "SET.json", "The modules to build it from (required)",
        [&](Text text) { inputs.modules = read_path(text); }},
       {"--prune", "", "Take the largest part of a disconnected graph", [&](Text) { options.prune = true; }},
       {"--tolerance", "X", "How far apart connectors may be where a loop closes (default: the set's)",
        [&](Text text) {
          options.tolerance = formats::parse_number(text);
          if (options.tolerance.value_or(-1) < 0) refuse(text, "a distance of 0 or more");
        }},
       {"--from", "DUNGEON.json", "Keep nodes of this earlier dungeon, and solve the rest",
        [&](Text text) { inputs.earlier = read_path(text); }},
       {"--keep", "NODES", "The nodes to keep (default: all whose labels and edges are unchanged)",
        [&](Text text) { options.keep.push_back(text); }},
       {"--redo", "NODES", "Nodes not to keep", [&](Text text) { options.redo.push_back(text); }}}};
  const auto load = [owner] {
    if (owner->modules.empty())
      throw InputError("dungeon needs --modules SET.json, such as examples/dungeons/set3.json");
    return dungeon::dungeon_generator(*owner);
  };
  return level_command(
      {"dungeon", "Build a level graph from rigid modules", "dungeon", ".json, .png, .svg, .glb or .gltf",
       std::move(group),
       "  warpweave dungeon crypt.dot --modules set3.json -o crypt.png\n"
       "  warpweave dungeon loop9.json --modules set3.json --count 20 --discard --sheet loops.png\n"
       "  warpweave dungeon crypt.dot --modules set3.json --from old.json --redo boss -o new.json\n",
       [owner] { return owner->graph.stem().string(); }, load});
}

}  // namespace warpweave::cli

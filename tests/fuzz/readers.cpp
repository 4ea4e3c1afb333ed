#include "tests/fuzz/readers.hpp"

#include <array>
#include <fstream>

#include "host/dungeon/mazes/maze_file.hpp"
#include "host/edit/draft.hpp"
#include "host/formats/job_list.hpp"
#include "host/formats/manifest.hpp"
#include "host/formats/mesh_reader.hpp"
#include "host/internals.hpp"
#include "host/model/maps/check.hpp"
#include "warpweave/adventure.hpp"
#include "warpweave/dungeon.hpp"
#include "warpweave/mazes.hpp"
#include "warpweave/quad_grid.hpp"
#include "warpweave/steering.hpp"

namespace warpweave::fuzz {
namespace {

using Path = std::filesystem::path;
using Warnings = std::vector<std::string>;

/// A refusal of one use says nothing about the next.
template <class Use>
void try_to(Use use) {
  try {
    use();
  } catch (const InputError&) {
    return;
  }
}

SolverOptions brief() {
  SolverOptions options;
  options.backend = Backend::cpu;
  options.threads = 1;
  options.time_limit_seconds = 0.02;
  return options;
}

/// Solves only what is small, as the time is meant for the readers.
void solve_and_save(const Model& model, const Problem& problem) {
  if (problem.cells() > 256 || model.rules().tiles() > 256) return;
  const Map map = Solver(problem, brief()).solve(1);
  if (map.outcome != Outcome::solved) return;
  constexpr std::array names{"out.png", "out.npy", "out.csv", "out.txt", "out.tmx", "out.vox", "out.glb"};
  try_to([&] { model.save(problem, map, names[map.digest % names.size()]); });
}

void use_model_with(const Path& file, const ModelOptions& options) {
  const Model model(file, options);
  const Size own = model.default_size();
  const bool is_fixed = !options.graph.empty() || !options.grid.empty();
  if (is_fixed && std::int64_t{own.width} * own.height > 256) return;
  try_to([&] { solve_and_save(model, model.problem(is_fixed ? own : Size{4, 4, std::min(own.depth, 3)})); });
}

void use_model(const Path& file) { use_model_with(file, {}); }

template <Path ModelOptions::*option>
void use_on_plain_tiles(const Path& file) {
  ModelOptions options;
  options.*option = file;
  use_model_with("plain.json", options);
}

const Model& pipes() {
  static const Model model("tilesets/pipes.xml");
  return model;
}

void use_finished_map(const Path& file) { model::check_file(data_of(pipes()), file, {}); }

void use_sketch(const Path& file) {
  Steering steering;
  steering.sketch = file;
  const SteeredProblem steered = steer(pipes(), steering);
  solve_and_save(steered.model, steered.problem);
}

void use_mesh(const Path& file) {
  std::vector<Path> files;
  Warnings warnings;
  formats::TextureShelf textures;
  formats::read_mesh(file, textures, files, warnings);
}

void use_job_list(const Path& file) {
  const formats::JobList list(file);
  for (std::size_t job = 0; job < list.size(); ++job) try_to([&] { list.job(job); });
}

void use_manifest(const Path& file) {
  formats::ManifestReader reader(file);
  while (reader.next()) continue;
}

void use_mazes(const Path& file) {
  Warnings warnings;
  dungeon::mazes_as_text(dungeon::read_maze_file(file, warnings));
}

template <class Stored>
Stored loaded(const Path& file) {
  Warnings warnings;
  return Stored::load(file, warnings);
}

template <class Stored>
void use_stored(const Path& file) {
  const auto stored = loaded<Stored>(file);
  try_to([&] { stored.save("out.json"); });
}

template <class Level>
void use_level(const Path& file) {
  const auto level = loaded<Level>(file);
  constexpr std::array names{"out.json", "out.png", "out.glb", "out.svg", "out.tmx", "out.vox"};
  try_to([&] { level.save(names[std::filesystem::file_size(file) % names.size()]); });
}

void make_dungeon(const LevelGraph& graph, const ModuleSet& modules) {
  const DungeonResult result = DungeonMaker(graph, modules).make(1, brief());
  if (result.dungeon) try_to([&] { result.dungeon->save("out.json"); });
}

void use_level_graph(const Path& file) {
  static const auto modules = loaded<ModuleSet>("dungeons/set1.json");
  const auto graph = loaded<LevelGraph>(file);
  if (graph.nodes.size() > 16) return;
  try_to([&] { make_dungeon(graph, modules); });
  try_to([&] { AdventureMaker(graph).make(1, brief()); });
}

void use_modules(const Path& file) {
  const auto modules = loaded<ModuleSet>(file);
  try_to([&] { make_dungeon(loaded<LevelGraph>("dungeons/loop5.json"), modules); });
}

template <Path AdventureOptions::*option>
void use_in_an_adventure(const Path& file) {
  AdventureOptions options;
  options.*option = file;
  AdventureMaker(loaded<LevelGraph>("adventures/small.json"), options).make(1, brief());
}

constexpr std::array all_readers{
    Reader{"adventure", "input.json", use_level<Adventure>},
    Reader{"csv", "input.csv", use_model},
    Reader{"dot", "input.dot", use_level_graph},
    Reader{"draft", "tiled/input.json", use_stored<Draft>},
    Reader{"dungeon", "dungeons/input.json", use_level<Dungeon>},
    Reader{"gltf-mesh", "input.gltf", use_mesh},
    Reader{"grammar", "input.json", use_in_an_adventure<&AdventureOptions::grammar>},
    Reader{"graph", "input.json", use_on_plain_tiles<&ModelOptions::graph>},
    Reader{"grid", "input.json", use_on_plain_tiles<&ModelOptions::grid>},
    Reader{"hierarchy", "input.json", use_on_plain_tiles<&ModelOptions::hierarchy>},
    Reader{"jobs", "input.xml", use_job_list},
    Reader{"json-tiles", "tilesets/input.json", use_model},
    Reader{"level-graph", "input.json", use_level_graph},
    Reader{"manifest", "input.jsonl", use_manifest},
    Reader{"map-csv", "input.csv", use_finished_map},
    Reader{"map-gltf", "input.gltf", use_finished_map},
    Reader{"map-npy", "input.npy", use_finished_map},
    Reader{"map-png", "input.png", use_finished_map},
    Reader{"map-text", "input.txt", use_finished_map},
    Reader{"map-tmx", "input.tmx", use_finished_map},
    Reader{"map-vox", "input.vox", use_finished_map},
    Reader{"mazes", "input.json", use_mazes},
    Reader{"modules", "dungeons/input.json", use_modules},
    Reader{"network", "input.json", use_stored<MazeNetwork>},
    Reader{"obj", "tilesets/cave/input.obj", use_mesh},
    Reader{"picture", "input.png", use_model},
    Reader{"sketch", "input.json", use_sketch},
    Reader{"text", "input.txt", use_model},
    Reader{"tmx", "tiled/input.tmx", use_model},
    Reader{"training-rooms", "input.json", use_in_an_adventure<&AdventureOptions::training_rooms>},
    Reader{"tsx", "tiled/input.tsx", use_model},
    Reader{"vox", "input.vox", use_model},
    Reader{"xml-tiles", "tilesets/pipes/input.xml", use_model},
};

}  // namespace

std::span<const Reader> readers() { return all_readers; }

Rig::Rig() {
  std::filesystem::copy(WARPWEAVE_SOURCE_DIR "/examples", folder_.file(""),
                        std::filesystem::copy_options::recursive);
  std::filesystem::current_path(folder_.file(""));
  // It has no pictures, and so loads quickly.
  std::ofstream("plain.json") << R"({"tiles": [{"name": "plate", "sockets": "a"},
      {"name": "straight", "turn": true, "sockets": ["a", "b", "a", "b"]},
      {"name": "bend", "turn": true, "sockets": ["b", "b", "a", "a"]}, {"name": "tee", "sockets": "b"}]})";
}

Rig::~Rig() {
  std::error_code ignored;
  std::filesystem::current_path(home_, ignored);
}

bool Rig::accepts(const Reader& reader, std::string_view bytes) const {
  const Path file = folder_.file(std::string(reader.place));
  std::ofstream(file, std::ios::binary) << bytes;
  try {
    reader.use(file);
    return true;
  } catch (const InputError&) {
    return false;
  }
}

}  // namespace warpweave::fuzz

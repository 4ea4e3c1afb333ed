#include <fmt/core.h>

#include <map>

#include "host/batch/stopwatch.hpp"
#include "host/dungeon/adventure/adventure_level.hpp"
#include "host/dungeon/graphs/dungeon_level.hpp"
#include "host/dungeon/mazes/maze_level.hpp"
#include "host/formats/output_file.hpp"
#include "host/formats/words.hpp"
#include "viewer/sight/still.hpp"
#include "viewer/work/album.hpp"
#include "warpweave/error.hpp"

namespace warpweave::viewer {
namespace {

struct LevelFile {
  std::shared_ptr<const dungeon::Level> (*read)(const std::filesystem::path&, std::vector<std::string>&);
  std::vector<std::string> exports;
};

/// By their "format".
const std::map<std::string_view, LevelFile> level_files = {
    {"warpweave-adventure", {dungeon::read_adventure, {".png", ".json", ".tmx", ".vox", ".glb", ".gltf"}}},
    {"warpweave-dungeon", {dungeon::read_dungeon, {".png", ".json", ".svg", ".glb", ".gltf"}}},
    {"warpweave-mazes", {dungeon::read_mazes, {".png", ".json", ".txt", ".vox", ".glb", ".gltf"}}}};

Exhibit exhibit_of(const std::shared_ptr<const dungeon::Level>& level, std::vector<std::string> formats) {
  const dungeon::Measures measures = level->measures();
  return {std::make_shared<Still>(level->floor_plan(), [level] { return Scene(level->scene()); }),
          fmt::format("Area {:.0f}, spread {:.0f}\nSolution {:.0f} long, turns {:.0f}°", measures.area,
                      measures.spread, measures.solution_length, measures.linearity),
          std::move(formats), [level](const std::filesystem::path& file) {
            formats::OutputFile output(file);
            level->write(file, output.sink());
            output.commit();
          }};
}

std::shared_ptr<const dungeon::Generator> generator_for(const Opening& opening) {
  const std::filesystem::path& graph = opening.request.input;
  if (!opening.modules.empty()) return dungeon::dungeon_generator({graph, opening.modules});
  try {
    return dungeon::adventure_generator(graph);
  } catch (const InputError& error) {
    throw InputError(
        std::string(error.what()) +
        "\n  It was read as an adventure's graph. For a dungeon, give --modules, or open a module set next.");
  }
}

}  // namespace

Album album_of_levels(const Opening& opening) {
  const std::shared_ptr<const dungeon::Generator> generator = generator_for(opening);
  const std::vector<std::string> formats =
      formats_passing([&](const std::filesystem::path& file) { generator->require_format(file); });
  const auto make = [generator, formats](std::uint64_t seed, const SolverOptions& options) {
    const batch::Stopwatch stopwatch;
    dungeon::MadeLevel made;
    dungeon::with_budget(options,
                         [&](const dungeon::Budget& budget) { made = generator->make(seed, budget); });
    const double seconds = stopwatch.seconds();
    if (!made.level) throw NoResult(made.outcome, made.reason.empty() ? "stopped" : made.reason);
    Exhibit exhibit = exhibit_of(made.level, formats);
    exhibit.facts =
        fmt::format("{} in {}, {}\n{}", formats::counted(made.cells, "room"), duration_text(seconds),
                    formats::counted(made.attempts, "attempt"), exhibit.facts);
    return exhibit;
  };
  return {std::nullopt, [](std::uint64_t seed) { return fmt::format("seed {}", seed); }, make,
          generator->files(), generator->warnings()};
}

std::optional<Exhibit> saved_level(const std::filesystem::path& file, std::string_view json_format,
                                   std::vector<std::string>& warnings) {
  const auto kind = level_files.find(json_format);
  if (kind == level_files.end()) return std::nullopt;
  return exhibit_of(kind->second.read(file, warnings), kind->second.exports);
}

bool is_control_graph(const std::filesystem::path& file) {
  try {
    return dungeon::adventure_generator(file) != nullptr;
  } catch (const InputError&) {
    return false;
  }
}

bool is_shown_as_it_is(std::string_view json_format) {
  return json_format == "warpweave-grid" || level_files.contains(json_format);
}

}  // namespace warpweave::viewer

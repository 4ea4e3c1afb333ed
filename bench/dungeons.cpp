// Repeats table 5.1 of Twan Veldhuis's "Graph-defined Dungeons" with warpweave's search and with the
// thesis's.

#include <fmt/core.h>

#include <chrono>
#include <ctime>
#include <set>

#include "bench/plain_search.hpp"
#include "host/cli/command.hpp"
#include "host/cli/console.hpp"
#include "host/cli/values.hpp"
#include "host/internals.hpp"

namespace warpweave::bench {
namespace {

namespace graphs = dungeon::graphs;

struct Settings {
  int runs = 100;
  std::uint64_t first_seed = 1;
  int cut_off = 25'000;
};

/// For each module, its number and its doors, in any order.
using Shape = std::multiset<std::pair<int, std::set<std::array<std::int64_t, 4>>>>;

/// Equal for dungeons that differ only by a move or a turn, by the names of their nodes, or by a module that
/// is turned onto itself: the least of the views from all its doors.
Shape shape_of(const graphs::Layout& layout) {
  const auto on_grid = [](double value) { return std::llround(value * 1000); };
  Shape least;
  for (int origin = 0; origin < std::ssize(layout.connectors); ++origin) {
    const graphs::Pose view = layout.door_of(origin).inverse();
    Shape shape;
    for (const auto& [module, pose] : layout.placed) {
      Shape::value_type::second_type doors;
      for (const graphs::Connector& connector : layout.set->modules[module].connectors) {
        const graphs::Pose door = view * pose * connector.frame;
        doors.insert({on_grid(door.at.x), on_grid(door.at.y), on_grid(door.at.z),
                      std::int64_t{connector.kind} * graphs::full_turn + door.yaw});
      }
      shape.emplace(module, std::move(doors));
    }
    if (origin == 0 || shape < least) least = std::move(shape);
  }
  return least;
}

template <class Number>
Number median_of(std::vector<Number> values) {
  std::sort(values.begin(), values.end());
  return (values[(values.size() - 1) / 2] + values[values.size() / 2]) / 2;
}

struct Cell {
  int solved = 0;
  std::vector<double> wall_ms;
  std::vector<double> cpu_ms;
  std::set<std::uint64_t> layouts;
  std::set<Shape> shapes;
  int plain_solved = 0;
  std::vector<int> plain_iterations;

  double slowest_ms() const { return *std::max_element(wall_ms.begin(), wall_ms.end()); }
};

/// Each run has a maker of its own, so that it pays for its propagation and its tables.
void run_once(const LevelGraph& graph, const ModuleSet& modules, std::uint64_t seed, Cell& cell) {
  SolverOptions options;
  options.threads = 1;
  const auto start = std::chrono::steady_clock::now();
  const std::clock_t cpu_start = std::clock();
  const DungeonResult result = DungeonMaker(graph, modules).make(seed, options);
  cell.cpu_ms.push_back(1e3 * static_cast<double>(std::clock() - cpu_start) / CLOCKS_PER_SEC);
  cell.wall_ms.push_back(
      std::chrono::duration<double, std::milli>(std::chrono::steady_clock::now() - start).count());
  if (!result.dungeon) return;
  ++cell.solved;
  cell.layouts.insert(graphs::digest_of(data_of(*result.dungeon)));
  cell.shapes.insert(shape_of(data_of(*result.dungeon)));
}

/// Prints its row too.
Cell run_cell(const std::string& name, int set, const Settings& settings) {
  const std::filesystem::path folder = WARPWEAVE_SOURCE_DIR "/examples/dungeons";
  std::vector<std::string> warnings;
  const LevelGraph graph = LevelGraph::load(folder / (name + ".json"), warnings);
  const ModuleSet modules = ModuleSet::load(folder / fmt::format("set{}.json", set), warnings);
  Cell cell;
  for (int run = 0; run < settings.runs; ++run) run_once(graph, modules, settings.first_seed + run, cell);
  for (int run = 0; run < settings.runs; ++run) {
    const PlainResult plain = plain_search(graph, modules, settings.first_seed + run, settings.cut_off);
    cell.plain_solved += plain.layout && graphs::find_fault(*plain.layout).empty();
    cell.plain_iterations.push_back(plain.iterations);
  }
  cli::print(fmt::format("| {} | {} | {} | {:.2f} | {:.2f} | {:.1f} | {} | {} | {} | {} |\n", name, set,
                         cell.solved, median_of(cell.wall_ms), median_of(cell.cpu_ms), cell.slowest_ms(),
                         cell.layouts.size(), cell.shapes.size(), cell.plain_solved,
                         median_of(cell.plain_iterations)));
  return cell;
}

cli::ExitCode run_table(const Settings& settings) {
  std::vector<std::string> names;
  for (const char* const family : {"linear", "tree"}) {
    for (int nodes = 5; nodes <= 15; nodes += 2) names.push_back(family + std::to_string(nodes));
  }
  names.insert(names.end(), {"loop5", "loop9", "small-loops5", "small-loops9"});
  cli::print(
      "| Graph | Set | Solved | Median, ms | Median CPU, ms | Slowest, ms | Distinct layouts | Distinct "
      "shapes "
      "| Plain search: solved | Plain search: median iterations "
      "|\n|---|---|---|---|---|---|---|---|---|---|\n");
  int failed = 0;
  double median = 0;
  double slowest = 0;
  double slowest_large = 0;
  for (int set = 1; set <= 3; ++set) {
    for (const std::string& name : names) {
      const Cell cell = run_cell(name, set, settings);
      failed += settings.runs - cell.solved;
      median = std::max(median, median_of(cell.wall_ms));
      slowest = std::max(slowest, cell.slowest_ms());
    }
    const Cell large = run_cell("five-loops100", set, settings);
    failed += settings.runs - large.solved;
    slowest_large = std::max(slowest_large, large.slowest_ms());
  }
  const auto report = [](std::string_view figure, double ms, int target) {
    cli::print(fmt::format("{}: {:.2f} ms (target: under {} ms, {})\n", figure, ms, target,
                           ms < target ? "met" : "missed"));
  };
  cli::print(fmt::format("\nRuns without a dungeon: {}\n", failed));
  report("Highest median of the thesis's 48 cells", median, 10);
  report("Slowest run in them", slowest, 1000);
  report("Slowest run of five-loops100", slowest_large, 1000);
  return failed == 0 ? cli::ExitCode::done : cli::ExitCode::out_of_budget;
}

}  // namespace
}  // namespace warpweave::bench

int main(int argc, char** argv) {
  using namespace warpweave::cli;
  using Text = const std::string&;
  warpweave::bench::Settings settings;
  const OptionGroup options = {"Runs",
                               {{"--runs", "N", "Runs of each cell (default 100)",
                                 [&](Text text) { settings.runs = read_int(text, 1, 100'000); }},
                                {"--seed", "S", "The seed of the first (default 1)",
                                 [&](Text text) { settings.first_seed = read_int(text, 0, 1'000'000'000); }},
                                {"--cut-off", "N", "Iterations of the plain search (default 25000)",
                                 [&](Text text) { settings.cut_off = read_int(text, 0, 1'000'000'000); }}}};
  const Command program{"warpweave-bench-dungeons",
                        "Time graph-defined dungeons on one thread",
                        {options},
                        "  warpweave-bench-dungeons --runs 1000 --cut-off 0\n",
                        [&] { return warpweave::bench::run_table(settings); }};
  return static_cast<int>(reporting_errors([&] { return dispatch(program, argc, argv); }));
}

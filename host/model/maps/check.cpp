#include "host/model/maps/check.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "host/formats/input_file.hpp"
#include "host/model/layout.hpp"
#include "host/model/maps/readback.hpp"
#include "host/model/restrictions.hpp"
#include "host/topology/lattice.hpp"

namespace warpweave::model {
using formats::no_value;
using formats::unknown_value;
using formats::Value;
using formats::ValueGrid;
using kernels::Point;
namespace {

constexpr std::size_t max_examples = 10;
/// The largest map for which the solver is asked for one reading of all the tiles that look alike.
constexpr std::int64_t max_cells_to_solve = 1 << 14;

class Checker {
 public:
  Checker(const Model::Data& data, const std::filesystem::path& file, Wrap wrap)
      : data_(data), file_(file), wrap_(wrap) {}

  void check(ReadMap& map) {
    ValueGrid& cells = map.cells;
    if (std::min(cells.width, cells.height) < data_.patterns.n) {
      formats::reject(file_, fmt::format("the map is {} x {} pixels, smaller than N = {}", cells.width,
                                         cells.height, data_.patterns.n));
    }
    grid_ = grid_for(data_, {cells.width, cells.height, cells.depth}, wrap_);
    if (verdict_.maps == 0) learn_readings(map);
    const std::uint64_t earlier_faults = verdict_.faults;
    if (std::all_of(cells.items.begin(), cells.items.end(), [](Value value) { return value == no_value; })) {
      add_fault([] { return std::string("the map was not solved, or is of another model"); });
    } else {
      check_outline(map);
      if (data_.patterns.n > 1) {
        check_restrictions(find_patterns(cells));
      } else {
        check_pairs(cells);
        check_restrictions(cells);
        if (verdict_.faults == earlier_faults) check_as_a_whole(cells);
      }
    }
    ++verdict_.maps;
  }

  Verdict verdict() const {
    Verdict verdict = verdict_;
    for (std::size_t i = 0; verdict.maps > 1 && i < verdict.examples.size(); ++i) {
      verdict.examples[i].insert(0, fmt::format("map {}: ", maps_of_examples_[i]));
    }
    return verdict;
  }

 private:
  template <class Describe>
  void add_fault(Describe describe) {
    if (++verdict_.faults > max_examples) return;
    verdict_.examples.push_back(describe());
    maps_of_examples_.push_back(verdict_.maps);
  }

  std::string place(const Point& at) const {
    if (data_.graph) return fmt::format("cell {}", at.x);
    return data_.is_volume() ? fmt::format("({}, {}, {})", at.x, at.y, at.z)
                             : fmt::format("({}, {})", at.x, at.y);
  }

  std::string subject(Value cell, const Point& at) const {
    const int n = data_.patterns.n;
    if (n == 1) return fmt::format("\"{}\" at {}", data_.rules.name(tiles_[cell].front()), place(at));
    return fmt::format(
        fmt::runtime(data_.is_volume() ? "the {0} x {0} x {0} cube at {1}" : "the {0} x {0} square at {1}"),
        n, place(at));
  }

  /// Finds the tiles that each reading may be, or with overlapping patterns, each pattern of readings.
  void learn_readings(const ReadMap& map) {
    std::vector<std::vector<Value>> readings_of(data_.values.count());
    for (std::size_t reading = 0; reading < map.readings.size(); ++reading) {
      for (const Value value : map.readings[reading]) {
        if (value != no_value) readings_of[value].push_back(reading);
      }
    }
    if (data_.patterns.n == 1) tiles_.resize(map.readings.size());
    for (int tile = 0; tile < data_.rules.tiles(); ++tile) {
      if (data_.patterns.n == 1) {
        for (const Value reading : readings_of[data_.patterns.at(tile)]) tiles_[reading].push_back(tile);
        continue;
      }
      // Patterns lie on square and cubic grids, where each value has one reading.
      ValueGrid pattern = data_.patterns.of(tile);
      for (Value& value : pattern.items) value = readings_of[value].front();
      const std::size_t number = index_.add(pattern);
      tiles_.resize(std::max(tiles_.size(), number + 1));
      tiles_[number].push_back(tile);
    }
  }

  /// Leaves `no_value` just where the mask has no cell.
  void check_outline(ReadMap& map) {
    const Size size = size_of(data_, grid_);
    map.cells.for_each_place([&](int x, int y, int z) {
      Value& cell = map.cells.at(x, y, z);
      if (!data_.mask || data_.mask->covers(size, x, y)) {
        if (cell >= map.readings.size() || (data_.patterns.n == 1 && tiles_[cell].empty()))
          cell = unknown_value;
        if (cell == unknown_value && data_.patterns.n == 1)
          add_fault([&] { return place({x, y, z}) + " holds no tile of the set"; });
        return;
      }
      const bool is_gap = cell == no_value ||
                          (cell < map.readings.size() &&
                           std::count(map.readings[cell].begin(), map.readings[cell].end(), no_value) > 0);
      if (!is_gap) add_fault([&] { return place({x, y, z}) + " lies outside the mask, but is not empty"; });
      cell = no_value;
    });
  }

  /// For a square that the mask cuts: whether a pattern agrees with the rest of it.
  bool is_part_of_a_pattern(const ValueGrid& map, const Point& corner) const {
    const Patterns& known = index_.patterns();
    std::vector<std::pair<std::size_t, Value>> shown;
    kernels::for_each_point(Point{known.n, known.n, known.layers}, [&](const Point& step) {
      const Value value = map.at((corner.x + step.x) % map.width, (corner.y + step.y) % map.height,
                                 (corner.z + step.z) % map.depth);
      if (value != no_value) shown.emplace_back(known.index(0, step.x, step.y, step.z), value);
    });
    for (int pattern = 0; shown.size() < known.volume() && pattern < known.count(); ++pattern) {
      const auto agrees = [&](const auto& one) {
        return known.values[pattern * known.volume() + one.first] == one.second;
      };
      if (std::all_of(shown.begin(), shown.end(), agrees)) return true;
    }
    return false;
  }

  ValueGrid find_patterns(const ValueGrid& map) {
    ValueGrid cells = ValueGrid::box(grid_.width, grid_.height, grid_.depth, no_value);
    cells.for_each_place([&](int x, int y, int z) {
      if (const std::optional<int> pattern = index_.find(map, x, y, z)) {
        cells.at(x, y, z) = *pattern;
      } else if (!data_.mask || !is_part_of_a_pattern(map, {x, y, z})) {
        add_fault([&] { return subject(no_value, {x, y, z}) + " is not in the sample"; });
      }
    });
    return cells;
  }

  void check_restrictions(const ValueGrid& cells) {
    for_each_restriction(
        data_, grid_, [&](const Region& box, std::span<const Tile> allowed, std::string_view rule) {
          const auto is_allowed = [&](Tile tile) {
            return std::binary_search(allowed.begin(), allowed.end(), tile);
          };
          kernels::for_each_point(Point{box.width, box.height, box.depth}, [&](const Point& step) {
            const Point at = step + Point{box.x, box.y, box.z};
            const Value cell = cells.at(at.x, at.y, at.z);
            if (cell >= unknown_value || std::any_of(tiles_[cell].begin(), tiles_[cell].end(), is_allowed))
              return;
            add_fault([&] { return fmt::format("{} breaks the rule of the {}", subject(cell, at), rule); });
          });
        });
  }

  std::string side_phrase(Direction towards, const Point& next) const {
    if (data_.graph)
      return fmt::format("in {}, its \"{}\" neighbour", place(next), data_.compass.names()[towards]);
    if (grid_.lattice == Lattice::square) return towards == direction::right ? "on its right" : "below it";
    return data_.compass.is_vertical(towards) ? "above it" : "to its " + data_.compass.names()[towards];
  }

  void check_pair(const ValueGrid& cells, const Point& at, Direction towards, const Point& next) {
    const Value cell = cells.at(at.x, at.y, at.z);
    const Value neighbour = cells.at(next.x, next.y, next.z);
    if (std::max(cell, neighbour) >= unknown_value) return;
    for (const Tile tile : tiles_[cell]) {
      for (const Tile other : tiles_[neighbour]) {
        if (data_.rules.allows(tile, towards, other)) return;
      }
    }
    add_fault([&] {
      return fmt::format(R"({} may not have "{}" {})", subject(cell, at),
                         data_.rules.name(tiles_[neighbour].front()), side_phrase(towards, next));
    });
  }

  void check_pairs(const ValueGrid& cells) {
    if (data_.graph) {
      for (const Graph::Edge& edge : data_.graph->graph.edges)
        check_pair(cells, {edge.from}, edge.towards, {edge.to});
      return;
    }
    const kernels::Layout layout = layout_of(grid_);
    cells.for_each_place([&](int x, int y, int z) {
      for (Direction towards = 0; towards < layout.directions; towards += 2) {
        const Point next = layout.wrapped(layout.step({x, y, z}, towards));
        if (layout.holds(next)) check_pair(cells, {x, y, z}, towards, next);
      }
    });
  }

  // Each pair may have an allowed reading while no one reading serves them all.
  void check_as_a_whole(const ValueGrid& cells) {
    const auto is_in_doubt = [&](Value cell) { return cell != no_value && tiles_[cell].size() > 1; };
    if (std::none_of(cells.items.begin(), cells.items.end(), is_in_doubt)) return;
    verdict_.pairs_only = true;
    if (std::ssize(cells.items) > max_cells_to_solve) return;
    Problem problem = problem_on(data_, grid_);
    cells.for_each_place([&](int x, int y, int z) {
      if (cells.at(x, y, z) != no_value)
        problem.restrict({.x = x, .y = y, .z = z}, tiles_[cells.at(x, y, z)]);
    });
    SolverOptions options;
    options.backend = Backend::cpu;
    const Map reading = Solver(problem, options).solve(0);
    verdict_.pairs_only = reading.outcome == Outcome::out_of_budget;
    if (reading.outcome != Outcome::impossible) return;
    add_fault([&] { return "no reading of the tiles that look alike fits all over: " + reading.reason; });
  }

  const Model::Data& data_;
  const std::filesystem::path& file_;
  Wrap wrap_;
  Grid grid_;
  PatternIndex index_{data_.patterns.n, data_.patterns.layers};
  /// By the number of a reading, or of a pattern in `index_`. The maps of one file share their readings.
  std::vector<std::vector<Tile>> tiles_;
  Verdict verdict_;
  std::vector<std::uint64_t> maps_of_examples_;
};

}  // namespace

Verdict check_file(const Model::Data& data, const std::filesystem::path& file, Wrap wrap) {
  Checker checker(data, file, wrap);
  read_maps(data, file, [&](ReadMap& map) { checker.check(map); });
  return checker.verdict();
}

}  // namespace warpweave::model

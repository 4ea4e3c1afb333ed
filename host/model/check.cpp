#include "host/model/check.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "host/formats/csv.hpp"
#include "host/formats/input_file.hpp"
#include "host/formats/name_table.hpp"
#include "host/formats/npy.hpp"
#include "host/formats/picture.hpp"
#include "host/formats/words.hpp"
#include "host/model/layout.hpp"
#include "host/model/looks.hpp"
#include "host/model/map_format.hpp"

namespace warpweave::model {
using formats::Value;
using formats::ValueGrid;
namespace {

constexpr std::size_t max_examples = 10;
/// The largest map for which the solver is asked for one reading of all the tiles that look alike.
constexpr std::int64_t max_cells_to_solve = 1 << 14;

/// For each value in a file, the tiles that it may be.
using Readings = std::vector<std::vector<Tile>>;

class Checker {
 public:
  Checker(const Model::Data& data, const std::filesystem::path& file, bool periodic, Readings readings)
      : data_(data),
        file_(file),
        periodic_(periodic),
        readings_(std::move(readings)),
        index_(data.patterns) {}

  void check(const ValueGrid& map) {
    if (std::min(map.width, map.height) < data_.patterns.n) {
      formats::reject(file_, fmt::format("the map is {} x {} pixels, smaller than N = {}", map.width,
                                         map.height, data_.patterns.n));
    }
    const Grid grid = grid_for(data_, {map.width, map.height}, periodic_);
    const Value unsolved = npy_item_bytes(data_) == 1 ? 0xff : formats::no_value;
    if (std::all_of(map.items.begin(), map.items.end(), [&](Value value) { return value == unsolved; })) {
      add_fault([] { return std::string("the map was not solved, or is of another model"); });
    } else if (data_.kind == Model::Kind::overlapping) {
      check_patterns(map, grid);
    } else {
      check_pairs(map, grid);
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

  void check_patterns(const ValueGrid& map, const Grid& grid) {
    for (int y = 0; y < grid.height; ++y) {
      const std::vector<Tile>* const allowed =
          data_.ground ? &data_.ground->allowed_in_row(grid, y) : nullptr;
      for (int x = 0; x < grid.width; ++x) {
        const std::optional<int> tile = index_.find(map, x, y);
        if (tile && (!allowed || std::binary_search(allowed->begin(), allowed->end(), *tile))) continue;
        add_fault([&] {
          return fmt::format("the {0} x {0} square at ({1}, {2}) {3}", data_.patterns.n, x, y,
                             tile ? "breaks the rule of the ground" : "is not in the sample");
        });
      }
    }
  }

  bool is_known(Value value) const { return value < readings_.size(); }

  void check_pair(Value value, int x, int y, Direction towards, Value neighbour) {
    if (!is_known(neighbour)) return;
    for (const Tile tile : readings_[value]) {
      for (const Tile other : readings_[neighbour]) {
        if (data_.rules.allows(tile, towards, other)) return;
      }
    }
    add_fault([&] {
      return fmt::format(R"("{}" at ({}, {}) may not have "{}" {})", data_.rules.name(value), x, y,
                         data_.rules.name(neighbour),
                         towards == direction::right ? "on its right" : "below it");
    });
  }

  void check_pairs(const ValueGrid& map, const Grid& grid) {
    const std::uint64_t earlier_faults = verdict_.faults;
    bool in_doubt = false;
    for (int y = 0; y < map.height; ++y) {
      for (int x = 0; x < map.width; ++x) {
        const Value value = map.at(x, y);
        if (!is_known(value)) {
          add_fault([&] { return fmt::format("({}, {}) holds no tile of the set", x, y); });
          continue;
        }
        in_doubt |= readings_[value].size() > 1;
        const int right = x + 1 < map.width ? x + 1 : 0;
        const int below = y + 1 < map.height ? y + 1 : 0;
        if (right > 0 || grid.wrap_x) check_pair(value, x, y, direction::right, map.at(right, y));
        if (below > 0 || grid.wrap_y) check_pair(value, x, y, direction::down, map.at(x, below));
      }
    }
    if (in_doubt && verdict_.faults == earlier_faults) check_as_a_whole(map, grid);
  }

  // Each pair may have an allowed reading while no one reading serves them all.
  void check_as_a_whole(const ValueGrid& map, const Grid& grid) {
    verdict_.pairs_only = true;
    if (std::ssize(map.items) > max_cells_to_solve) return;
    Problem problem(data_.rules, grid);
    for (int y = 0; y < map.height; ++y) {
      for (int x = 0; x < map.width; ++x) problem.restrict({x, y}, readings_[map.at(x, y)]);
    }
    SolverOptions options;
    options.backend = Backend::cpu;
    const Map reading = Solver(problem, options).solve(0);
    verdict_.pairs_only = reading.outcome == Outcome::out_of_budget;
    if (reading.outcome != Outcome::impossible) return;
    add_fault([&] { return "no reading of the tiles that look alike fits all over: " + reading.reason; });
  }

  const Model::Data& data_;
  const std::filesystem::path& file_;
  bool periodic_;
  Readings readings_;
  PatternIndex index_;
  Verdict verdict_;
  std::vector<std::uint64_t> maps_of_examples_;
};

}  // namespace

Verdict check_file(const Model::Data& data, const std::filesystem::path& file, bool periodic) {
  // A table may begin with a tile's name that looks like a picture's signature, such as "P1".
  const bool is_name_table =
      data.kind == Model::Kind::tiled && formats::lower_case(file.extension().string()) == ".txt";
  if (!is_name_table && formats::is_picture(file)) {
    const Looks looks(data.art);
    Checker checker(data, file, periodic, looks.readings());
    checker.check(looks.read(file));
    return checker.verdict();
  }
  Readings exact(data.art.values());
  for (std::size_t value = 0; value < exact.size(); ++value) exact[value].push_back(value);
  Checker checker(data, file, periodic, std::move(exact));
  if (formats::is_npy(file)) {
    formats::read_npy(file, [&](const ValueGrid& map) { checker.check(map); });
  } else if (is_name_table) {
    checker.check(formats::read_name_table(file, tile_names(data.rules)));
  } else {
    checker.check(formats::read_csv(file));
  }
  return checker.verdict();
}

}  // namespace warpweave::model

#include "host/solve/diagnosis.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "host/control/explanation.hpp"
#include "host/solve/dead_end.hpp"
#include "kernels/common/attempt.hpp"

namespace warpweave {
namespace {

using kernels::Point;

constexpr int tries = 32;

struct Area {
  Point origin;
  Point extent;
};

Area area_around(const kernels::Layout& layout, const Point& centre, int side) {
  Area area;
  for (int axis = 0; axis < kernels::axes; ++axis) {
    area.extent[axis] = std::min(side, layout.size[axis]);
    area.origin[axis] = std::clamp(centre[axis] - side / 2, 0, layout.size[axis] - area.extent[axis]);
  }
  return area;
}

/// Neighbours that allow the hole the same tiles call for the same missing tile.
bool are_alike(const kernels::Instance& instance, const DeadEnd& a, const DeadEnd& b) {
  const auto allow_the_same = [&](const auto& one, const auto& other) {
    const kernels::u64* row = instance.row(one.second, one.first ^ 1);
    return one.first == other.first &&
           std::equal(row, row + instance.words, instance.row(other.second, other.first ^ 1));
  };
  return a.is_restricted == b.is_restricted &&
         std::equal(a.neighbours.begin(), a.neighbours.end(), b.neighbours.begin(), b.neighbours.end(),
                    allow_the_same);
}

/// The first dead end of each kind and how many there are of it, the commonest first.
std::vector<std::pair<const DeadEnd*, int>> kinds_of(const kernels::Instance& instance,
                                                     const std::vector<DeadEnd>& ends) {
  std::vector<std::pair<const DeadEnd*, int>> kinds;
  for (const DeadEnd& end : ends) {
    const auto kind = std::find_if(kinds.begin(), kinds.end(),
                                   [&](const auto& known) { return are_alike(instance, *known.first, end); });
    ++(kind != kinds.end() ? *kind : kinds.emplace_back(&end, 0)).second;
  }
  std::stable_sort(kinds.begin(), kinds.end(),
                   [](const auto& a, const auto& b) { return a.second > b.second; });
  return kinds;
}

std::string where_they_lie(const Problem::Data& problem, const kernels::Shape& shape, const Point& origin,
                           const std::vector<DeadEnd>& ends) {
  constexpr int near = 4;
  std::ptrdiff_t most = 0;
  Point busiest;
  for (const DeadEnd& end : ends) {
    const std::ptrdiff_t count = std::count_if(ends.begin(), ends.end(), [&](const DeadEnd& other) {
      return kernels::distance(shape.places()[end.cell], shape.places()[other.cell], shape.period) <= near;
    });
    if (count <= most) continue;
    most = count;
    busiest = origin + shape.positions[end.cell];
  }
  return fmt::format("{} of {} trials there got stuck, {} near cell {}", ends.size(), tries,
                     2 * most > std::ssize(ends) ? "mostly" : "in scattered places, such as",
                     cell_name(problem, busiest));
}

std::string describe_kind(const Problem::Data& problem, const DeadEnd& end, int count) {
  std::string text = fmt::format("\n  {} {}: no tile {}fits", count, count == 1 ? "time" : "times",
                                 end.is_restricted ? "that may stand there " : "");
  for (size_t i = 0; i < end.neighbours.size(); ++i) {
    const auto& [direction, tile] = end.neighbours[i];
    text += i == 0 ? " with" : i + 1 < end.neighbours.size() ? "," : " and";
    text += fmt::format(" \"{}\" as its {}", problem.rules->name(tile), neighbour_name(problem, direction));
  }
  return text;
}

Trouble trouble_of(const Problem::Data& problem, const kernels::Shape& shape, const Point& origin,
                   const DeadEnd& end) {
  constexpr int side = 11;
  const Point hole = origin + shape.positions[end.cell];
  kernels::Layout searched;
  searched.size = shape.extent;
  const Area shown =
      problem.graph ? Area{{}, shape.extent} : area_around(searched, shape.positions[end.cell], side);
  const Point first = origin + shown.origin;
  Trouble trouble{{hole.x, hole.y, hole.z},
                  {first.x, first.y, shown.extent.x, shown.extent.y, first.z, shown.extent.z},
                  {},
                  {}};
  kernels::for_each_point(shown.extent, [&](const Point& point) {
    const Tile tile = end.tiles[searched.index(shown.origin + point)];
    trouble.tiles.push_back(tile < problem.rules->tiles() ? tile : no_tile);
  });
  for (const auto& [direction, tile] : end.neighbours) trouble.neighbours.push_back({direction, tile});
  return trouble;
}

}  // namespace

void diagnose(const Problem::Data& problem, const kernels::Instance& instance, const Point& last_failure,
              Map& map) {
  map.reason = fmt::format("no map was found in {} attempts; the last failed near cell {}", map.attempts,
                           cell_name(problem, last_failure));
  if (!problem.paths.empty()) map.reason += "; the tiles may be unable to follow a path that winds";

  const kernels::Layout& layout = instance.layout;
  const Area area =
      problem.graph ? Area{{}, layout.size} : area_around(layout, last_failure, layout.size.z > 1 ? 16 : 64);
  const kernels::Shape shape =
      problem.graph ? *problem.graph : kernels::make_shape(layout, area.origin, area.extent, 0);
  DeadEndFinder finder(instance, shape, area.origin);
  Draws draws(map.seed, Draws::Purpose::diagnosing);
  std::vector<DeadEnd> ends;
  for (int i = 0; i < tries; ++i) {
    if (std::optional<DeadEnd> end = finder.find(draws)) ends.push_back(std::move(*end));
  }
  if (ends.empty()) return;

  constexpr size_t most_named = 3;
  const std::vector<std::pair<const DeadEnd*, int>> kinds = kinds_of(instance, ends);
  map.reason += "; " + where_they_lie(problem, shape, area.origin, ends) + ":";
  for (size_t i = 0; i < std::min(kinds.size(), most_named); ++i)
    map.reason += describe_kind(problem, *kinds[i].first, kinds[i].second);
  map.trouble = trouble_of(problem, shape, area.origin, *kinds.front().first);
}

}  // namespace warpweave

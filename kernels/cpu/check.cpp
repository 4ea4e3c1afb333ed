#include "kernels/cpu/check.hpp"

#include <oneapi/tbb/parallel_for.h>

#include <algorithm>
#include <atomic>

namespace warpweave::kernels::cpu {
namespace {

bool graph_is_valid(const Instance& instance, const u16* tiles) {
  const Shape& graph = *instance.graph;
  for (size_t i = 0; i < graph.arcs.size(); ++i) {
    const u32 arc = graph.arcs[i];
    if (arc_cell(arc) == static_cast<u32>(graph.cells)) continue;
    const u64* allowed = instance.row(tiles[i / graph.slots], static_cast<int>(arc_label(arc)));
    if (!contains(allowed, tiles[arc_cell(arc)])) return false;
  }
  return true;
}

bool row_keeps_to_starts(const Instance& instance, const u16* row, const Point& first) {
  const int width = instance.layout.size.x;
  u16 highest = 0;
  for (int x = 0; x < width; ++x) highest = std::max(highest, row[x]);
  if (highest >= instance.tiles) return false;
  const u32* starts = &instance.start_of[instance.start_strides(first)];
  const i64 stride = instance.start_strides.x;
  if (stride == 0 && tile_count(instance.start_domain(*starts), instance.words) == instance.tiles)
    return true;
  bool valid = true;
  for (int x = 0; x < width; ++x) valid &= contains(instance.start_domain(starts[x * stride]), row[x]);
  return valid;
}

/// Checks the cells `first`, `first.x + skip` and so on of one row against their neighbours in one direction.
bool row_fits(const Instance& instance, const u16* tiles, const Point& first, int skip, int direction) {
  const Layout& layout = instance.layout;
  const Point step = layout.steps[layout.parity(first)][direction];
  const Point other = layout.wrapped({0, first.y + step.y, first.z + step.z});
  if (!layout.holds(other)) return true;
  const u16* row = tiles + layout.index({0, first.y, first.z});
  const u16* other_row = tiles + layout.index(other);
  const u64* rules = instance.row(0, direction);
  const size_t rule_stride = static_cast<size_t>(instance.labels) * instance.words;
  const int width = layout.size.x;
  u64 valid = 1;
  int x = first.x;
  const auto across_edge = [&] {
    return !layout.wraps.x || contains(rules + row[x] * rule_stride, other_row[(x + step.x + width) % width]);
  };
  if (x < width && x + step.x < 0) {
    valid &= across_edge();
    x += skip;
  }
  const int end = std::min(width, width - step.x);
  // The usual case gets a loop of its own.
  if (instance.words == 1 && skip == 1 && instance.labels == 4) {
#pragma GCC unroll 4
    for (; x < end; ++x) valid &= rules[size_t{row[x]} * 4] >> other_row[x + step.x];
  }
  for (; x < end; x += skip) {
    const size_t neighbour = other_row[x + step.x];
    valid &= rules[row[x] * rule_stride + neighbour / 64] >> (neighbour % 64);
  }
  return valid != 0 && (x >= width || across_edge());
}

template <class Test>
bool holds_for_all_rows(const Layout& layout, Test test) {
  std::atomic<bool> valid = true;
  const auto test_rows = [&](const tbb::blocked_range<i64>& rows) {
    for (i64 row = rows.begin(); row < rows.end(); ++row) {
      if (!test(Point{0, static_cast<int>(row % layout.size.y), static_cast<int>(row / layout.size.y)}))
        valid = false;
    }
  };
  constexpr int cells_in_task = 1 << 16;
  const tbb::blocked_range<i64> rows(0, i64{layout.size.y} * layout.size.z,
                                     divide_up(cells_in_task, layout.size.x));
  if (rows.is_divisible()) {
    tbb::parallel_for(rows, test_rows);
  } else {
    test_rows(rows);
  }
  return valid;
}

}  // namespace

bool is_valid(const Instance& instance, std::span<const u16> tiles) {
  const Layout& layout = instance.layout;
  if (static_cast<i64>(tiles.size()) != layout.cells()) return false;
  const auto keeps_to_starts = [&](const Point& first) {
    return row_keeps_to_starts(instance, &tiles[layout.index(first)], first);
  };
  if (!holds_for_all_rows(layout, keeps_to_starts)) return false;
  if (instance.graph != nullptr) return graph_is_valid(instance, tiles.data());

  const int skip = layout.stagger.x + 1;
  return holds_for_all_rows(layout, [&](Point first) {
    bool valid = true;
    for (; first.x < skip; ++first.x) {
      for (int direction = 0; direction < layout.directions; direction += 2) {
        valid &= row_fits(instance, tiles.data(), first, skip, direction);
      }
    }
    return valid;
  });
}

}  // namespace warpweave::kernels::cpu

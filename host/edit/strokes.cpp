#include "host/edit/strokes.hpp"

#include <unordered_set>

namespace warpweave {
namespace {

using kernels::u32;

std::vector<Canvas::Change> painted(const Canvas& canvas, std::span<const u32> cells, std::uint16_t brush) {
  std::vector<Canvas::Change> changes;
  for (const u32 cell : cells) changes.emplace_back(cell, Choice{brush, canvas.choice(cell).weights});
  return changes;
}

bool takes(Canvas& canvas, u32 cell, const Choice& choice) {
  const Canvas::Change change{cell, choice};
  return !canvas.change({&change, 1});
}

/// Peels the stroke from its edge, and returns its cells in the opposite order.
std::vector<u32> innermost_first(const Adjacency& adjacency, std::span<const u32> cells) {
  std::unordered_set<u32> inside(cells.begin(), cells.end());
  std::vector<u32> order;
  for (const u32 cell : cells) {
    bool on_edge = false;
    adjacency.for_each(cell,
                       [&](u32 neighbour, int /*direction*/) { on_edge |= !inside.contains(neighbour); });
    if (on_edge) order.push_back(cell);
  }
  for (const u32 cell : order) inside.erase(cell);
  for (size_t next = 0; next < order.size();) {
    adjacency.for_each(order[next++], [&](u32 neighbour, int /*direction*/) {
      if (inside.erase(neighbour) != 0) order.push_back(neighbour);
    });
  }
  std::copy_if(cells.begin(), cells.end(), std::back_inserter(order),
               [&](u32 cell) { return inside.contains(cell); });
  std::reverse(order.begin(), order.end());
  return order;
}

/// A stroke and the rings of cells around it, nearest first.
class Surroundings {
 public:
  Surroundings(const Adjacency& adjacency, std::span<const u32> stroke)
      : adjacency_(adjacency), cells_(stroke.begin(), stroke.end()), reached_(stroke.begin(), stroke.end()) {}

  std::span<const u32> cells() const { return cells_; }

  /// Returns false if there are no more cells.
  bool add_rings(int count) {
    const size_t before = cells_.size();
    for (; count > 0; --count) {
      for (const size_t end = cells_.size(); spread_ < end; ++spread_) {
        adjacency_.for_each(cells_[spread_], [&](u32 neighbour, int /*direction*/) {
          if (reached_.insert(neighbour).second) cells_.push_back(neighbour);
        });
      }
    }
    return cells_.size() > before;
  }

 private:
  const Adjacency& adjacency_;
  std::vector<u32> cells_;
  std::unordered_set<u32> reached_;
  size_t spread_ = 0;
};

/// A cell that cannot have its decision back may still have its brush.
void put_back(Canvas& canvas, std::span<const Canvas::Change> cleared) {
  for (size_t i = cleared.size(); i-- > 0;) {
    const auto& [cell, choice] = cleared[i];
    if (!takes(canvas, cell, choice) && choice.tile != no_tile)
      takes(canvas, cell, {choice.brush, choice.weights});
  }
}

}  // namespace

std::optional<Clash> paint_exactly(Canvas& canvas, std::span<const u32> cells, std::uint16_t brush) {
  return canvas.change(painted(canvas, cells, brush));
}

bool paint_conservatively(Canvas& canvas, const Adjacency& adjacency, std::span<const u32> cells,
                          std::span<const std::uint16_t> brushes) {
  const size_t mark = canvas.journal_size();
  paint_exactly(canvas, cells, 0);
  for (const u32 cell : innermost_first(adjacency, cells)) {
    for (const std::uint16_t brush : brushes) {
      if (takes(canvas, cell, {brush, canvas.choice(cell).weights})) break;
    }
  }
  const auto took_it = [&](u32 cell) { return canvas.choice(cell).brush == brushes.front(); };
  if (std::any_of(cells.begin(), cells.end(), took_it)) return true;
  canvas.roll_back_to(mark);
  return false;
}

std::optional<Clash> paint_destructively(Canvas& canvas, const Adjacency& adjacency,
                                         std::span<const u32> cells, std::uint16_t brush,
                                         const std::function<bool(std::span<const u32>)>& can_fill) {
  // After this many holes that could not be filled, more room is unlikely to help.
  constexpr int most_doubts = 4;
  const size_t mark = canvas.journal_size();
  Surroundings area(adjacency, cells);
  size_t kept_clear = cells.size();
  for (int doubts = 0, round = 0;; ++round) {
    const std::span<const u32> around = area.cells().subspan(cells.size());
    std::vector<Canvas::Change> cleared;
    for (const u32 cell : area.cells().subspan(kept_clear)) cleared.emplace_back(cell, canvas.choice(cell));
    std::vector<Canvas::Change> changes = painted(canvas, cells, brush);
    for (const Canvas::Change& change : painted(canvas, around, 0)) changes.push_back(change);

    std::optional<Clash> clash = canvas.change(changes);
    if (!clash) {
      put_back(canvas, cleared);
      if (can_fill(area.cells())) return std::nullopt;
      if (doubts++ == most_doubts) break;
      // The first doubt only leaves a wider choice of what to put back. Later ones keep the inner rings
      // clear.
      if (doubts > 1) kept_clear = area.cells().size();
    }
    const bool has_grown = area.add_rings(1 + round * round / 8);
    if (!has_grown && clash) return clash;
    if (!has_grown) break;
    canvas.roll_back_to(mark);
  }
  // Clearing more did not help, so it clears the least.
  canvas.roll_back_to(mark);
  return paint_destructively(canvas, adjacency, cells, brush,
                             [](std::span<const u32> /*area*/) { return true; });
}

}  // namespace warpweave

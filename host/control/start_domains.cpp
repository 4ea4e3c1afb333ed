#include "host/control/start_domains.hpp"

#include <deque>

#include "host/control/domain_pool.hpp"

namespace warpweave {
namespace {

using kernels::i64;
using kernels::Point;
using Id = DomainPool::Id;

/// Arc consistency over an array that leaves out the axes along which all cells are alike.
class StartDomains {
 public:
  StartDomains(const Problem::Data& problem, const kernels::Instance& instance,
               const kernels::StopSignal& stop)
      : stop_(stop), instance_(instance), layout_(instance.layout), pool_(instance) {
    const Point restricted = extent_that_varies(layout_, problem.restrictions);
    const Point masked = extent_that_varies(layout_, problem.exclusions);
    resize({std::max(restricted.x, masked.x), std::max(restricted.y, masked.y),
            std::max(restricted.z, masked.z)});
    restrict(problem);
  }

  std::optional<Clash> settle() {
    while (!clash_) {
      propagate();
      const Point needed = extent_needed();
      if (clash_ || stopped_ || needed == extent_) break;
      resize(needed);
    }
    return clash_;
  }

  bool stopped() const { return stopped_; }

  /// Keeps only the domains that some cell ended with.
  void move_to(kernels::Instance& instance) {
    constexpr Id unused = ~Id{0};
    std::vector<Id> renumbered(pool_.size(), unused);
    Id used = 0;
    for (Id& id : ids_) {
      if (renumbered[id] == unused) {
        renumbered[id] = used++;
        instance.start_domains.insert(instance.start_domains.end(), pool_[id].begin(), pool_[id].end());
      }
      id = renumbered[id];
    }
    if (used == 1) {
      instance.start_of = {0};
    } else {
      instance.start_of = std::move(ids_);
      instance.start_strides = strides_;
    }
  }

 private:
  void resize(Point extent) {
    // A hex lattice's steps mix its axes, and a graph's cells are never alike.
    if ((layout_.stagger != Point{} && extent.volume() > 1) || instance_.graph != nullptr)
      extent = layout_.size;
    std::vector<Id> ids;
    ids.reserve(extent.volume());
    kernels::for_each_point(extent, [&](const Point& point) { ids.push_back(ids_[strides_(point)]); });
    ids_ = std::move(ids);
    extent_ = extent;
    strides_ = kernels::strides_of(extent);
  }

  void restrict(const Problem::Data& problem) {
    std::vector<kernels::u64> set(instance_.words);
    const Id gap = instance_.has_gap ? exclude(problem) : DomainPool::empty;
    for (const Patch& patch : problem.restrictions) {
      std::copy(problem.tile_sets[patch.id].begin(), problem.tile_sets[patch.id].end(), set.begin());
      const Id allowed = pool_.add(set);
      for_each_entry(patch, extent_, [&](i64 entry) {
        if (ids_[entry] == gap) return;
        ids_[entry] = pool_.intersection(ids_[entry], allowed);
        if (ids_[entry] == DomainPool::empty && !clash_) clash_.emplace().cell = point_of(entry);
      });
    }
  }

  /// Gives the excluded cells the gap, and takes it from all others. Returns the domain of the gap alone.
  Id exclude(const Problem::Data& problem) {
    std::vector<kernels::u64> tiles(instance_.words);
    std::vector<kernels::u64> gap(instance_.words);
    for (int tile = 0; tile < instance_.tiles; ++tile)
      kernels::insert(tile < problem.rules->tiles() ? tiles.data() : gap.data(), tile);
    std::fill(ids_.begin(), ids_.end(), pool_.add(tiles));
    const Id id = pool_.add(gap);
    for (const Patch& patch : problem.exclusions)
      for_each_entry(patch, extent_, [&](i64 entry) { ids_[entry] = id; });
    return id;
  }

  Point point_of(i64 entry) const {
    return {static_cast<int>(entry % extent_.x), static_cast<int>(entry / extent_.x % extent_.y),
            static_cast<int>(entry / extent_.x / extent_.y)};
  }

  /// Whether a step runs along an axis that is left out and has edges. Cells on an edge have no neighbour
  /// that way, so the step must not narrow what all cells share.
  bool leaves_an_edge(const Point& step) const {
    // On a hex lattice, even an axis of one cell has edges that the two parities meet differently.
    const bool mixed = layout_.stagger != Point{} && extent_ != layout_.size;
    for (int axis = 0; axis < kernels::axes; ++axis) {
      if (step[axis] != 0 && (mixed || extent_[axis] < layout_.size[axis]) && !layout_.wraps[axis])
        return true;
    }
    return false;
  }

  /// Calls `visit(neighbour, label)` for each arc that holds for all the cells that `cell` stands for.
  template <class Visit>
  void for_each_arc(const Point& cell, Visit visit) const {
    if (const kernels::Shape* graph = instance_.graph) {
      for (int slot = 0; slot < graph->slots; ++slot) {
        const kernels::u32 arc = graph->arcs[cell.x * graph->slots + slot];
        const Point neighbour{static_cast<int>(kernels::arc_cell(arc))};
        if (neighbour.x != graph->cells) visit(neighbour, static_cast<int>(kernels::arc_label(arc)));
      }
    }
    for (int direction = 0; direction < layout_.directions; ++direction) {
      const Point neighbour = layout_.wrapped(layout_.step(cell, direction));
      if (layout_.holds(neighbour) && !skipped_[direction]) visit(neighbour, direction);
    }
  }

  /// A quick test that spares the plain stretches of a large map: the cell is like all those around it,
  /// and that domain supports itself.
  bool is_at_rest(const Point& cell, i64 entry) {
    if (instance_.graph != nullptr || layout_.stagger != Point{}) return false;
    const Id id = ids_[entry];
    const std::array<i64, kernels::axes> steps{strides_.x, strides_.y, strides_.z};
    for (int axis = 0; axis < layout_.directions / 2; ++axis) {
      if (cell[axis] == 0 || cell[axis] + 1 == extent_[axis]) return false;
      if (ids_[entry - steps[axis]] != id || ids_[entry + steps[axis]] != id) return false;
    }
    for (int direction = 0; id != resting_ && direction < layout_.directions; ++direction) {
      if (pool_.intersection(id, pool_.support(id, direction)) != id) return false;
    }
    resting_ = id;
    return true;
  }

  void propagate() {
    for (int direction = 0; direction < layout_.directions; ++direction) {
      skipped_[direction] =
          leaves_an_edge(layout_.steps[0][direction]) || leaves_an_edge(layout_.steps[1][direction]);
    }
    // Most of what an edge rules out runs straight across the map, so a scan each way carries it in one go.
    // A queue alone would narrow each cell in many small steps, and keep a domain for each.
    std::vector<bool> waiting(ids_.size(), true);
    i64 last_waiting = -1;
    kernels::for_each_point(extent_, [&](const Point& cell) {
      const i64 entry = strides_(cell);
      waiting[entry] = false;
      if (must_end() || is_at_rest(cell, entry)) return;
      narrow_neighbours(cell, [&](i64 narrowed) {
        waiting[narrowed] = true;
        last_waiting = std::max(last_waiting, narrowed);
      });
    });
    std::deque<i64> behind_the_scan;
    for (i64 scanned = last_waiting; scanned >= 0 && !must_end(); --scanned) {
      if (!waiting[scanned]) continue;
      for (behind_the_scan.push_back(scanned); !behind_the_scan.empty(); behind_the_scan.pop_front()) {
        if (must_end()) return;
        waiting[behind_the_scan.front()] = false;
        narrow_neighbours(point_of(behind_the_scan.front()), [&](i64 narrowed) {
          if (!waiting[narrowed] && narrowed >= scanned) behind_the_scan.push_back(narrowed);
          waiting[narrowed] = true;
        });
      }
    }
  }

  bool must_end() {
    constexpr int steps_between_looks = 1 << 12;
    if (++steps_ % steps_between_looks == 0) stopped_ = stopped_ || stop_.raised();
    return stopped_ || clash_;
  }

  /// Calls `on_narrowed(entry)` for each neighbour that loses tiles.
  template <class OnNarrowed>
  void narrow_neighbours(const Point& cell, OnNarrowed on_narrowed) {
    for_each_arc(cell, [&](const Point& neighbour, int label) {
      if (narrow(cell, neighbour, label)) on_narrowed(strides_(neighbour));
    });
  }

  bool narrow(const Point& cell, const Point& neighbour, int label) {
    const Id source = ids_[strides_(cell)];
    Id& target = ids_[strides_(neighbour)];
    const Id allowed = cell == neighbour ? pool_.fitting_themselves(label) : pool_.support(source, label);
    const Id narrowed = pool_.intersection(target, allowed);
    if (narrowed == target || clash_) return false;
    if (narrowed == DomainPool::empty)
      clash_ = Clash{neighbour, pool_.tiles_of(target), cell, pool_.tiles_of(source), label};
    target = narrowed;
    return true;
  }

  /// The extent with those axes put back along which the skipped steps would have narrowed something.
  Point extent_needed() {
    Point needed = extent_;
    for (int direction = 0; direction < layout_.directions; ++direction) {
      const auto narrows = [&](Id id) { return pool_.intersection(id, pool_.support(id, direction)) != id; };
      if (!skipped_[direction] || std::none_of(ids_.begin(), ids_.end(), narrows)) continue;
      if (layout_.stagger != Point{}) return layout_.size;
      needed[direction / 2] = layout_.size[direction / 2];
    }
    return needed;
  }

  const kernels::StopSignal& stop_;
  bool stopped_ = false;
  kernels::u64 steps_ = 0;
  const kernels::Instance& instance_;
  const kernels::Layout& layout_;
  DomainPool pool_;
  Point extent_{1, 1, 1};
  kernels::Strides strides_;
  std::vector<Id> ids_{DomainPool::full};
  std::array<bool, kernels::max_lattice_directions> skipped_{};
  Id resting_ = DomainPool::empty;  ///< The last domain that was found to support itself.
  std::optional<Clash> clash_;
};

}  // namespace

std::optional<Clash> set_start_domains(const Problem::Data& problem, kernels::Instance& instance,
                                       const kernels::StopSignal& stop) {
  StartDomains domains(problem, instance, stop);
  std::optional<Clash> clash = domains.settle();
  if (!clash && !domains.stopped()) domains.move_to(instance);
  return clash;
}

}  // namespace warpweave

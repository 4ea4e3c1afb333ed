#include "host/edit/canvas.hpp"

#include <fmt/core.h>

#include "warpweave/error.hpp"

namespace warpweave {

using kernels::u32;

Canvas::Canvas(const Problem::Data& problem, const kernels::Instance& instance)
    : problem_(problem),
      instance_(instance),
      adjacency_(problem.adjacency()),
      pool_(instance),
      brushes_of_(instance.layout.cells()),
      weights_of_(instance.layout.cells()),
      tiles_(instance.layout.cells(), no_tile),
      queued_(instance.layout.cells()) {
  for (u32 id = 0; id < instance.start_domains.size() / instance.words; ++id)
    starts_.push_back(pool_.add({instance.start_domain(id), static_cast<size_t>(instance.words)}));
  if (instance.has_gap) gap_ = pool_.only(instance.tiles - 1);
  domains_.reserve(tiles_.size());
  kernels::for_each_point(instance.layout.size, [&](const kernels::Point& point) {
    domains_.push_back(starts_[instance.start_of[instance.start_strides(point)]]);
  });
}

std::uint16_t Canvas::number_of(const Brush& brush) {
  std::vector<kernels::u64> set(instance_.words);
  for (const Tile tile : brush.tiles) {
    problem_.require_tile(tile);
    kernels::insert(set.data(), tile);
  }
  if (kernels::tile_count(set.data(), instance_.words) == problem_.rules->tiles()) return 0;
  const Id domain = pool_.add(set);
  for (size_t i = 0; i < brushes_.size(); ++i) {
    if (brush_domains_[i + 1] == domain && brushes_[i].name == brush.name) return i + 1;
  }
  if (brushes_.size() + 1 == no_tile)
    throw InputError(fmt::format("a sketch can have {} brushes at most", brushes_.size()));
  brushes_.push_back({brush.name, tiles_of(domain)});
  brush_domains_.push_back(domain);
  return brushes_.size();
}

std::vector<Tile> Canvas::tiles_of(Id domain) const {
  return domain == gap_ ? std::vector<Tile>() : pool_.tiles_of(domain);
}

void Canvas::put(const Entry& entry) {
  brushes_of_[entry.cell] = entry.choice.brush;
  weights_of_[entry.cell] = entry.choice.weights;
  tiles_[entry.cell] = entry.choice.tile;
  domains_[entry.cell] = entry.domain;
}

void Canvas::write(u32 cell, const Choice& choice, Id domain) {
  journal_.push_back({cell, this->choice(cell), domains_[cell]});
  put({cell, choice, domain});
}

void Canvas::roll_back_to(std::size_t journal_size) {
  for (; journal_.size() > journal_size; journal_.pop_back()) put(journal_.back());
}

void Canvas::revert(std::vector<Entry>& journal) {
  std::reverse(journal.begin(), journal.end());
  for (Entry& entry : journal)
    put(std::exchange(entry, {entry.cell, choice(entry.cell), domains_[entry.cell]}));
}

/// What the cell could hold if it had no neighbours.
Canvas::Id Canvas::limit_of(u32 cell, const Choice& choice) {
  const Id start = start_of(cell);
  if (start == gap_) return start;
  const Id painted = pool_.intersection(start, brush_domains_[choice.brush]);
  return choice.tile == no_tile ? painted : pool_.intersection(painted, pool_.only(choice.tile));
}

std::optional<Clash> Canvas::change(std::span<const Change> changes) {
  const std::size_t mark = journal_.size();
  std::vector<std::pair<u32, Id>> gains;
  std::vector<u32> touched;
  for (const auto& [cell, wanted] : changes) {
    if (is_excluded(cell) || wanted == choice(cell)) continue;
    const Id limit = limit_of(cell, wanted);
    const Id gained = pool_.difference(limit, limit_of(cell, choice(cell)));
    const Id before = domains_[cell];
    write(cell, wanted, pool_.unite(pool_.intersection(before, limit), gained));
    if (gained != DomainPool::empty) gains.emplace_back(cell, gained);
    if (domains_[cell] != before) touched.push_back(cell);
  }
  restore_support(std::move(gains), touched);
  std::optional<Clash> clash = propagate(touched);
  if (clash) roll_back_to(mark);
  return clash;
}

/// A tile that was removed can be possible again only if a chain of supports leads from it to a tile that a
/// change has allowed. This puts back all such tiles, and perhaps more, which propagation then removes.
void Canvas::restore_support(std::vector<std::pair<u32, Id>> gains, std::vector<u32>& touched) {
  for (size_t next = 0; next < gains.size(); ++next) {
    const u32 cell = gains[next].first;
    const Id gained = gains[next].second;
    adjacency_.for_each(cell, [&](u32 neighbour, int direction) {
      const Id removed = pool_.difference(limit_of(neighbour, choice(neighbour)), domains_[neighbour]);
      const Id regained = pool_.intersection(removed, pool_.support(gained, direction));
      if (regained == DomainPool::empty) return;
      write(neighbour, choice(neighbour), pool_.unite(domains_[neighbour], regained));
      gains.emplace_back(neighbour, regained);
      touched.push_back(neighbour);
    });
  }
}

std::optional<Clash> Canvas::propagate(const std::vector<u32>& touched) {
  std::vector<u32> queue;
  const auto push = [&](u32 cell) {
    if (!queued_[cell]) queue.push_back(cell);
    queued_[cell] = true;
  };
  std::optional<Clash> clash;
  for (const u32 cell : touched) {
    if (domains_[cell] == DomainPool::empty && !clash) clash.emplace().cell = adjacency_.point_of(cell);
    push(cell);
  }
  for (const u32 cell : touched)
    adjacency_.for_each(cell, [&](u32 neighbour, int /*direction*/) { push(neighbour); });
  for (size_t next = 0; next < queue.size();) {
    const u32 cell = queue[next++];
    queued_[cell] = false;
    adjacency_.for_each(cell, [&](u32 neighbour, int direction) {
      if (clash) return;
      const Id narrowed = pool_.intersection(domains_[neighbour], pool_.support(domains_[cell], direction));
      if (narrowed == domains_[neighbour]) return;
      if (narrowed == DomainPool::empty) {
        clash = Clash{adjacency_.point_of(neighbour), tiles_of(domains_[neighbour]),
                      adjacency_.point_of(cell), tiles_of(domains_[cell]), direction};
      }
      write(neighbour, choice(neighbour), narrowed);
      push(neighbour);
    });
  }
  return clash;
}

}  // namespace warpweave

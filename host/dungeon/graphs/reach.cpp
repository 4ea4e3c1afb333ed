#include "host/dungeon/graphs/reach.hpp"

#include <bit>

namespace warpweave::dungeon::graphs {
namespace {

/// A look-up visits two cells along an axis only where it lies within the tolerance of their border.
constexpr int tolerances_in_a_cell = 8;
/// Steps in all stored tables, which is about 100 MB at the worst.
constexpr std::size_t max_stored = std::size_t{1} << 21;

void measure(Passages& passages) {
  double total = 0;
  for (const Passage& passage : passages.all) total += passage.weight;
  for (const Passage& passage : passages.all) {
    const Vec& step = passage.step.at;
    passages.most_run = std::max(passages.most_run, std::sqrt(step.flat_square()));
    passages.most_rise = std::max(passages.most_rise, std::abs(step.y));
    passages.mean_run += step.flat_square() * (passage.weight / total);
    passages.mean_rise += step.y * step.y * (passage.weight / total);
  }
}

}  // namespace

DoorSet::DoorSet(const Tolerance& tolerance, std::size_t room)
    : tolerance_(tolerance),
      cells_in_a_unit_(1 / (tolerances_in_a_cell * std::max(tolerance.distance, 1e-4))),
      sectors_(full_turn / (tolerances_in_a_cell * std::max(tolerance.angle, degree / 8))),
      heads_(std::bit_ceil(room + 1), -1) {}

// Cells and sectors are centred on 0, where many doors lie.
std::int64_t DoorSet::cell(double coordinate) const {
  const double scaled = coordinate * cells_in_a_unit_ + 0.5;
  const auto whole = static_cast<std::int64_t>(scaled);
  return whole - (scaled < static_cast<double>(whole));
}

std::int64_t DoorSet::sector(Angle yaw) const {
  const std::int64_t nearest = (std::int64_t{yaw} * sectors_ + half_turn) / full_turn;
  return nearest == sectors_ ? 0 : nearest;
}

std::size_t DoorSet::bucket(std::int64_t x, std::int64_t y, std::int64_t z, std::int64_t sector,
                            int kind) const {
  std::uint64_t hash = kind;
  for (const std::uint64_t part : {x, y, z, sector}) hash = (std::rotl(hash, 23) ^ part) * 0x9E3779B97F4A7C15;
  return (hash >> 32) & (heads_.size() - 1);
}

bool DoorSet::bucket_holds(std::size_t bucket, const Pose& frame, int kind,
                           const Tolerance& tolerance) const {
  for (int index = heads_[bucket]; index >= 0; index = next_[index]) {
    if (doors_[index].kind == kind && tolerance.covers(doors_[index].frame, frame)) return true;
  }
  return false;
}

void DoorSet::insert(const Pose& frame, int kind) {
  const std::size_t own =
      bucket(cell(frame.at.x), cell(frame.at.y), cell(frame.at.z), sector(frame.yaw), kind);
  if (bucket_holds(own, frame, kind, {0, 0})) return;
  next_.push_back(std::exchange(heads_[own], static_cast<int>(doors_.size())));
  doors_.push_back({frame, kind});
}

bool DoorSet::holds(const Pose& frame, int kind) const {
  const double margin = tolerance_.distance + contact;
  const std::int64_t first = sector(wrapped(frame.yaw - tolerance_.angle));
  const std::int64_t second = sector(wrapped(frame.yaw + tolerance_.angle));
  for (std::int64_t x = cell(frame.at.x - margin); x <= cell(frame.at.x + margin); ++x) {
    for (std::int64_t y = cell(frame.at.y - margin); y <= cell(frame.at.y + margin); ++y) {
      for (std::int64_t z = cell(frame.at.z - margin); z <= cell(frame.at.z + margin); ++z) {
        if (bucket_holds(bucket(x, y, z, first, kind), frame, kind, tolerance_)) return true;
        if (second != first && bucket_holds(bucket(x, y, z, second, kind), frame, kind, tolerance_))
          return true;
      }
    }
  }
  return false;
}

Passages Reach::list_passages(std::span<const kernels::u64> domain, int in_slot, int out_slot) const {
  Passages passages;
  for (int number = 0; number < std::ssize(set_.modules); ++number) {
    if (arrangements_.count(domain, number) == 0) continue;
    const std::vector<Connector>& connectors = set_.modules[number].connectors;
    const std::size_t first = passages.all.size();
    for (int in = 0; in < std::ssize(connectors); ++in) {
      for (int out = -1; out < std::ssize(connectors); ++out) {
        if (out == in || (out < 0) != (out_slot < 0)) continue;
        const Connector& entry = connectors[in];
        const Connector& exit = connectors[out < 0 ? in : out];
        if (!arrangements_.allows(domain, number, in_slot, entry.kind, out_slot, exit.kind)) continue;
        passages.all.push_back(
            {number, in, out, set_.kinds[entry.kind].mate, exit.kind, entry.entry * exit.frame});
      }
    }
    for (std::size_t i = first; i < passages.all.size(); ++i)
      passages.all[i].weight = weight_of(set_.modules[number]) / (passages.all.size() - first);
  }
  measure(passages);
  return passages;
}

const Passages& Reach::passages(int in, int out) const {
  const Canvas& start = arrangements_.start();
  const Canvas::Id domain = start.domain(network_.owner(in));
  const int out_slot = out < 0 ? -1 : network_.slot(out);
  const std::lock_guard lock(mutex_);
  const Passages*& known = passages_[{static_cast<int>(domain), network_.slot(in), out_slot}];
  if (!known) {
    Passages listed = list_passages(start.set_of(domain), network_.slot(in), out_slot);
    std::vector<int> key;
    for (const Passage& passage : listed.all)
      key.insert(key.end(), {passage.module, passage.in, passage.out});
    known = &distinct_.try_emplace(std::move(key), std::move(listed)).first->second;
  }
  return *known;
}

std::vector<const Passages*> Reach::passages(const Ear& ear) const {
  std::vector<const Passages*> row;
  for (std::size_t i = 1; i < ear.size(); ++i) row.push_back(&passages(ear[i - 1] ^ 1, ear[i]));
  return row;
}

std::vector<std::shared_ptr<const DoorSet>> Reach::tables(std::span<const Passages* const> row, int kind,
                                                          std::size_t work) const {
  const std::lock_guard lock(mutex_);
  if (stored_ > max_stored) {
    tables_.clear();
    stored_ = 0;
  }
  std::shared_ptr<const DoorSet>& origin = origins_[kind];
  if (!origin) {
    DoorSet only(tolerance_, 1);
    only.insert({}, kind);
    origin = std::make_shared<const DoorSet>(std::move(only));
  }
  std::vector<std::shared_ptr<const DoorSet>> tables = {origin};
  while (tables.size() < row.size()) {
    const Passages& passages = *row[row.size() - tables.size()];
    const DoorSet& after = *tables.back();
    const std::size_t steps = after.doors().size() * passages.all.size();
    if (steps > work) break;
    std::shared_ptr<const DoorSet>& known = tables_[{&after, &passages}];
    if (!known) {
      DoorSet before(tolerance_, steps);
      for (const Passage& passage : passages.all) {
        const Pose back = passage.step.inverse();
        for (const auto& [frame, door_kind] : after.doors()) {
          if (door_kind == passage.kind_after) before.insert(frame * back, passage.kind_before);
        }
      }
      stored_ += steps + 1;
      known = std::make_shared<const DoorSet>(std::move(before));
    }
    tables.push_back(known);
  }
  return tables;
}

}  // namespace warpweave::dungeon::graphs

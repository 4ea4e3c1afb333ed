#include "host/dungeon/graphs/door_set.hpp"

#include <bit>
#include <utility>

namespace warpweave::dungeon::graphs {
namespace {

/// A look-up visits two cells along an axis only where it lies within the tolerance of their border.
constexpr int tolerances_in_a_cell = 8;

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

}  // namespace warpweave::dungeon::graphs

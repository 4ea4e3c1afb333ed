#pragma once

#include <vector>

#include "host/dungeon/graphs/geometry.hpp"

namespace warpweave::dungeon::graphs {

/// Distinct doors, hashed by their kinds and rounded poses.
class DoorSet {
 public:
  struct Door {
    Pose frame;
    int kind = 0;
  };

  /// `room` bounds the calls of `insert`.
  DoorSet(const Tolerance& tolerance, std::size_t room);

  void insert(const Pose& frame, int kind);
  /// Whether it has one within the tolerance.
  bool holds(const Pose& frame, int kind) const;
  const std::vector<Door>& doors() const { return doors_; }

 private:
  std::int64_t cell(double coordinate) const;
  std::int64_t sector(Angle yaw) const;
  std::size_t bucket(std::int64_t x, std::int64_t y, std::int64_t z, std::int64_t sector, int kind) const;
  bool bucket_holds(std::size_t bucket, const Pose& frame, int kind, const Tolerance& tolerance) const;

  Tolerance tolerance_;
  double cells_in_a_unit_;
  int sectors_;
  std::vector<Door> doors_;
  /// Each bucket is a chain that ends in -1.
  std::vector<int> heads_;
  std::vector<int> next_;
};

}  // namespace warpweave::dungeon::graphs

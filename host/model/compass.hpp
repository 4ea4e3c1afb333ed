#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "warpweave/problem.hpp"

namespace warpweave::model {

/// Turned anticlockwise as seen from above, by quarters or on hexagons by sixths, and then mirrored east to
/// west.
struct Pose {
  int turns = 0;
  bool mirrored = false;

  bool operator==(const Pose& other) const = default;
};

/// The directions of a lattice or a graph: what they are called, and how they turn.
class Compass {
 public:
  explicit Compass(Lattice lattice = Lattice::square);
  /// For graphs: a name for each direction. Two opposite ones may share a name.
  explicit Compass(std::vector<std::string> names) : names_(std::move(names)) {}

  /// Nothing for a graph's compass.
  std::optional<Lattice> lattice() const { return lattice_; }
  bool is_hex() const { return ring_.size() == 6; }
  bool is_cubic() const { return lattice_ == Lattice::cubic; }
  int directions() const { return static_cast<int>(names_.size()); }
  const std::vector<std::string>& names() const { return names_; }
  bool is_vertical(Direction towards) const { return is_cubic() && towards >= direction::next_layer; }

  /// The sides of a cell, clockwise from the north or the north-east. None for a graph.
  const std::vector<Direction>& ring() const { return ring_; }
  int turns() const { return ring_.empty() ? 1 : static_cast<int>(ring_.size()); }

  /// The directions that a keyword means: a name, another word for it, "sides" or "all". None if it is
  /// unknown.
  std::vector<Direction> find(std::string_view word) const;
  /// For a word that `find` does not know: the names, and the nearest.
  std::string advice(std::string_view word) const;

  Pose then(Pose first, Pose second) const;
  Direction posed(Direction towards, Pose pose) const;
  /// Corner i is where side i of the ring starts.
  int posed_corner(int corner, Pose pose) const;

 private:
  int posed_side(int side, Pose pose) const;

  std::optional<Lattice> lattice_;
  std::vector<std::string> names_;
  std::vector<Direction> ring_;
};

constexpr bool staggers_rows(Lattice lattice) {
  return lattice == Lattice::hex_odd_rows || lattice == Lattice::hex_even_rows;
}

/// In the order of Lattice: "square", "cubic", "odd-rows" and so on.
const std::vector<std::string>& lattice_names();
/// Takes the name of a hex layout as a keyword.
std::optional<Lattice> parse_hex_layout(std::string_view name);

}  // namespace warpweave::model

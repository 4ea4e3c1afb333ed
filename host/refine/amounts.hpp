#pragma once

#include <string>

#include "host/refine/workshop.hpp"

namespace warpweave {

/// How many cells of a map each of a problem's amounts counts.
class Tally {
 public:
  Tally(const Problem::Data& problem, std::span<const Tile> tiles);

  /// By how many cells the counts miss their bounds, all together.
  kernels::i64 miss() const;
  /// Above 0 for too many, and below for too few.
  kernels::i64 excess_of(size_t amount) const;
  /// The tally with the attempt that has just worked.
  Tally after(const Reviser& reviser, std::span<const Tile> tiles) const;
  /// The first bound that is missed, or nothing.
  std::string complaint() const;

 private:
  std::span<const Amount> amounts_;
  std::vector<kernels::i64> counts_;
};

/// Solves small spots again, and keeps each that brings the counts nearer their bounds. Returns why it could
/// not meet them, or nothing.
std::string meet_amounts(Workshop& workshop);

}  // namespace warpweave

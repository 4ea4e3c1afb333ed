#pragma once

#include <map>
#include <span>

#include "viewer/sight/pieces.hpp"

namespace warpweave::viewer {

/// New states for some cells, on their way from the solver's thread to a mosaic.
class Patch {
 public:
  struct Entry {
    std::uint32_t cell;
    /// A tile, or from `first_state` on one of the states.
    std::uint32_t content;
  };
  static constexpr std::uint32_t first_state = Rules::max_tiles;

  void decide(std::uint32_t cell, Tile tile) { entries_.push_back({cell, tile}); }

  void set(std::uint32_t cell, CellState state) {
    const auto [entry, is_new] = numbers_.try_emplace(std::move(state), numbers_.size());
    entries_.push_back({cell, first_state + entry->second});
  }

  /// A later entry for a cell holds over an earlier one.
  std::span<const Entry> entries() const { return entries_; }
  /// Each with its number, counted from `first_state`.
  const std::map<CellState, std::uint32_t>& states() const { return numbers_; }

 private:
  std::vector<Entry> entries_;
  std::map<CellState, std::uint32_t> numbers_;
};

}  // namespace warpweave::viewer

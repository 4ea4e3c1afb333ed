#pragma once

#include "kernels/common/instance.hpp"

namespace warpweave::kernels {

/// The tiles of a set that lie in one 32-bit word.
struct alignas(8) SetPiece {
  u32 word;
  u32 bits;
};

/// Tiles that need the same support from one side. In a cell's neighbour towards some label, the group's
/// dependants stay possible for as long as the cell keeps one of its supporters. For overlapping patterns a
/// group is an overlap, and a tile supports one group on each side.
struct alignas(16) SupportGroup {
  SetPiece first_supporters;  ///< Most groups have no more, and then one load answers for them.
  u32 more_supporters;        ///< The pieces from here to `dependants`.
  u32 dependants;             ///< The pieces from here to the next group's `more_supporters`.
};

/// Sparse rules for wide domains, where only the tiles that a cell has lost are looked at.
struct SupportGroups {
  /// Ends with a group that only marks the end of the pieces.
  std::vector<SupportGroup> groups;
  std::vector<u8> labels;  ///< Of each group.
  std::vector<SetPiece> pieces;
  /// The groups that a tile supports towards a label are `links[first_link[tile * labels + label]]` and on,
  /// up to the next entry's.
  std::vector<u32> first_link;
  std::vector<u32> links;
};

SupportGroups make_support_groups(const Instance& instance);

}  // namespace warpweave::kernels

#pragma once

#include "kernels/common/instance.hpp"
#include "kernels/common/support_groups.hpp"

namespace warpweave::kernels::cpu {

/// The support groups (see SupportGroup), laid out so that a cell can count each group's supporters and
/// follow a lost tile without a branch that is hard to predict.
struct SupportCounts {
  /// Links come in fours.
  static constexpr int link_batch = 4;
  /// Sets are padded to whole 256-bit vectors.
  static constexpr int word_batch = 4;
  static constexpr int row_words = 8;

  /// A group's dependants, as pieces of an array of sets, [label][32-bit word]. Either may be empty.
  struct Dependants {
    u32 bits[2];
    u16 word[2];
    u32 more;  ///< If not 0, the rest are in `more_pieces` from here up to an empty piece.
  };

  struct alignas(64) Row {
    u64 word[row_words];
  };

  /// Whether there are `rows`: on a square lattice, with sets that fit a row, when no tile supports two
  /// groups on one side. That holds for overlapping patterns and for tiles matched by edge labels.
  bool has_rows() const { return !rows.empty(); }

  explicit SupportCounts(const Instance& instance);

  int words;
  /// Whether no group has more than 255 supporters.
  bool fits_bytes;
  /// The last group has no dependants. It pads the links.
  size_t groups = 0;
  /// The groups that a tile supports are `links[first_link[tile]]` and on. With `rows`, there is one for
  /// each direction, in order.
  std::vector<u32> first_link;
  std::vector<u32> links;
  /// Each group's dependants, in one of two forms.
  std::vector<Row> rows;
  std::vector<Dependants> dependants;
  std::vector<SetPiece> more_pieces;
};

}  // namespace warpweave::kernels::cpu

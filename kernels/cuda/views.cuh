#pragma once

#include "kernels/common/byte_tables.hpp"
#include "kernels/common/descent.hpp"
#include "kernels/common/support_groups.hpp"
#include "kernels/common/window.hpp"

// What kernels are handed: plain structs of device pointers, whose memory the engine and workspaces own.

namespace warpweave::kernels::cuda {

inline constexpr u32 warp_size = 32;
inline constexpr int max_warps_in_block = 4;
inline constexpr u32 no_winner = 0xFFFFFFFF;

/// A support table's row holds this many labels. Six directions take two tables, one after the other.
inline constexpr int labels_in_row = 4;

/// The 32-bit words in which a domain of `bytes` is kept, so that it loads as whole vectors.
constexpr int table_words(int bytes) { return bytes <= 8 ? divide_up(bytes, 4) : round_up(bytes, 16) / 4; }

struct ShapeView {
  const u32* arcs;
  const Point* positions;
  const Point* places;
  const BorderArc* border;
  u32 cells;
  u32 border_arcs;
  Point period;
};

/// See Instance. Tile sets are read as 32-bit words, `set_stride` apart.
struct InstanceView {
  u32 tiles;
  u32 labels;
  u32 slots;
  u32 set_stride;
  /// The words of a domain in a window.
  u32 words;
  /// The bytes that the support table covers, or 0 if the support groups are used instead.
  u32 table_bytes;
  /// With support groups, a team of 2^team_bits lanes visits a cell.
  u32 team_bits;
  u32 choice_node_count;
  bool is_graph;
  bool has_gap;
  bool has_one_weight_table;
  Measure measure;
  Layout layout;
  Strides start_strides;
  Strides weight_strides;

  const u32* rows;
  const u32* start_domains;
  const u32* start_of;
  const u32* weights;
  const EntropyTerms* terms;
  const u16* weights_of;
  const u16* logs;
  const u32* weights_table;
  const EntropyTerms* terms_table;
  const u8* support_table;
  const SupportGroup* groups;
  const SetPiece* pieces;
  const u32* first_link;
  const u32* links;
  const u32* graph_arcs;
  const u32* demand_sets;  ///< Null if there are none.
  const ChoiceNode* choice_nodes;
  const u32* node_weights;

  __device__ const u32* row(u32 tile, u32 label) const {
    return rows + static_cast<size_t>(tile * labels + label) * set_stride;
  }
  __device__ const u32* start_at(const Point& point) const {
    return start_domains + static_cast<size_t>(start_of[start_strides(point)]) * set_stride;
  }
};

struct Task {
  Window window;
  ShapeView shape;

  __device__ Point map_point(const Layout& layout, u32 cell) const {
    return layout.wrapped(window.origin + shape.positions[cell]);
  }
};

/// Where the parts of one warp's memory start, in bytes. Its domains come first.
struct WarpMemory {
  u32 keys;
  u32 queue;
  u32 list;
  u32 size;
  u32 queue_mask;
  bool in_shared;
};

/// One launch: `runners` warps for each task, each running every `runners`-th attempt.
struct Launch {
  const Task* tasks;
  u32 task_count;
  u32 runners;
  u32 multiprocessors;
  u32 max_cells;
  WarpMemory memory;
  u16* maps;
  const u8* demands;       ///< [map][cell], if the instance has sets for them.
  u8* scratch;             ///< Each warp's memory, unless that is in shared memory.
  u32* winners;            ///< [task]: the lowest attempt that has succeeded so far.
  WindowResult* outcomes;  ///< [task][runner]
  u16* tiles;              ///< [task][runner][max_cells]
  u32* domains;            ///< Null, or [cell][set_stride] for a launch of one warp.
};

}  // namespace warpweave::kernels::cuda

#pragma once

#include "kernels/cuda/frontier.cuh"

namespace warpweave::kernels::cuda {

/// Takes every instance. A round visits several cells, with a few lanes for each. A cell that has many tiles
/// left lists those lost since its last visit, and each lane then takes one arc of one lost tile of any of
/// the cells. A cell that has few left lists those, and each lane takes two words of one of its neighbours.
/// See WarpWave for what the members do.
template <bool InShared>
class SparseDomains {
 public:
  static constexpr int blocks_in_multiprocessor = 4;

  __device__ SparseDomains(const InstanceView& instance, const Task& task, u8* memory, u8* list)
      : instance_(instance),
        task_(task),
        sets_(reinterpret_cast<u32*>(memory)),
        listed_(reinterpret_cast<u16*>(list)),
        words_(instance.words),
        lanes_(instance.slots),
        arcs_(task.shape.arcs + lanes_.slot),
        passes_(divide_up(words_ / 2, lanes_.things)),
        team_bits_(instance.team_bits),
        tile_bits_(32 - leading_zeros((instance.tiles - 1) | 1)),
        first_pair_(
            min(words_ / 2, this_lane() % (1U << team_bits_) * divide_up(words_ / 2, 1U << team_bits_))),
        end_pair_(min(words_ / 2, first_pair_ + divide_up(words_ / 2, 1U << team_bits_))) {}

  /// The domain is followed by its copy from the last visit.
  __device__ __forceinline__ u32* domain(u32 cell) const { return sets_ + cell * 2 * words_; }

  __device__ __forceinline__ void reset(u32 cell, const u32* start) {
    u32* set = domain(cell);
    for (u32 i = 0; i < words_; ++i) set[i] = set[words_ + i] = start[i];
  }

  __device__ __forceinline__ void set_tile(u32 cell, u32 tile) {
    u32* set = domain(cell);
    for (u32 i = 0; i < words_; ++i) set[i] = tile / 32 == i ? 1U << (tile % 32) : 0;
  }

  __device__ __forceinline__ bool decide(u32 cell, u32 random, Frontier<InShared>& frontier) {
    u32* set = domain(cell);
    const u32 nodes = instance_.choice_node_count;
    const size_t table = table_of(cell);
    const u32* weights = instance_.weights + table * instance_.tiles;
    const u32 tile = nodes == 0 ? choose_tile(set, words_, weights, random)
                                : choose_by_descent(set, instance_.choice_nodes, nodes, instance_.tiles,
                                                    weights, instance_.node_weights + table * nodes, random);
    __syncwarp();
    for (u32 i = this_lane(); i < words_; i += warp_size) set[i] = tile / 32 == i ? 1U << (tile % 32) : 0;
    frontier.push(this_lane() == 0, cell);
    return propagate(frontier);
  }

  __device__ __forceinline__ bool all_empty() const { return false; }

  __device__ __forceinline__ bool propagate(Frontier<InShared>& frontier) {
    while (frontier.head != frontier.tail) {
      const u32 wanted = frontier.head + (this_lane() >> team_bits_);
      frontier.head = min(frontier.head + (warp_size >> team_bits_), frontier.tail);
      const bool active = wanted < frontier.head;
      const u32 cell = frontier.at(min(wanted, frontier.head - 1));
      frontier.key(cell) = frontier.visited_key;

      const u32 own = active ? count_tiles(cell) : 0;
      u32 counts = own;
#pragma unroll 1
      for (u32 step = 1; step >> team_bits_ == 0; step *= 2)
        counts += __shfl_xor_sync(all_lanes, counts, step);
      const u32 live = counts & 0xFFFF;
      if (any_lane(active && live == 0)) return false;
      const bool by_live = live * passes_ < live_tiles_for_a_lost * (counts >> 16);

      // One scan places both lists: that of the lost tiles first, and that of the live ones behind it.
      u32 totals = 0;
      const u32 ends = running_sum(by_live ? own << 16 : own >> 16, totals);
      const u32 lost = totals & 0xFFFF;
      const u32 end = by_live ? lost + (ends >> 16) : ends & 0xFFFF;
      if (active) list_tiles(cell, by_live, end);
      __syncwarp();

      const bool leads = by_live && (this_lane() + 1) % (1U << team_bits_) == 0;
      for (u32 leaders = lanes_where(leads); leaders != 0; leaders &= leaders - 1) {
        const u32 leader = lowest_bit(leaders);
        if (!keep_supported(from_lane(cell, leader), from_lane(end, leader), from_lane(live, leader),
                            frontier))
          return false;
      }
      for (u32 first = 0; first < lost; first += lanes_.things) {
        if (!remove_for_lost(cell, first + lanes_.thing, lost, frontier)) return false;
      }
    }
    return true;
  }

  __device__ __forceinline__ u32 key(u32 cell, Measure measure, u32 place) const {
    const u32* set = domain(cell);
    const bool by_table = measure == Measure::entropy && instance_.has_one_weight_table;
    ReadOnly rows(instance_.terms_table);
    EntropyTerms sum = 0;
    u32 tiles = 0;
    u32 last_tile = 0;
#pragma unroll 1
    for (u32 i = 0; i < words_; ++i, rows.advance(4 * byte_values * sizeof(sum))) {
      const u32 word = set[i];
      if (word == 0) continue;
      tiles += __popc(word);
      last_tile = 32 * i + 31 - __clz(word);
      if (!by_table) continue;
      for_each_byte<4>(&word, [&](auto byte, u32 value) {
        sum += rows.at<sizeof(sum)>(value)
                   .template double_word<decltype(byte)::value * byte_values * sizeof(sum)>();
      });
    }
    if (tiles == 1) return settled_key(last_tile);
    if (measure == Measure::entropy && !by_table) {
      const EntropyTerms* terms = instance_.terms + table_of(cell) * instance_.tiles;
      for_tiles_in(set, 0, words_, [&](u32 tile) { sum += __ldg(terms + tile); });
    }
    return undecided_key(level_of(measure, tiles, sum, instance_.logs), place);
  }

 private:
  /// About how many live tiles cost as much as a lost one. On 423 and 437 patterns, 3 and 4 count the
  /// fewest instructions; 2 and 6 take up to 6% more.
  static constexpr u32 live_tiles_for_a_lost = 4;

  /// Which of the instance's tables of weights the cell has.
  __device__ __forceinline__ size_t table_of(u32 cell) const {
    if (instance_.has_one_weight_table) return 0;
    return instance_.weights_of[instance_.weight_strides(task_.map_point(instance_.layout, cell))];
  }

  __device__ __forceinline__ u64* pairs_of(u32 cell) const { return reinterpret_cast<u64*>(domain(cell)); }

  /// Of this lane's words: the tiles in the low half, and those lost since the last visit in the high half.
  __device__ __forceinline__ u32 count_tiles(u32 cell) const {
    u64* set = pairs_of(cell);
    u32 counts = 0;
#pragma unroll 1
    for (u32 i = first_pair_; i < end_pair_; ++i) {
      const u64 now = element<InShared>(set, i);
      counts += __popcll(now) + (__popcll(element<InShared>(set, words_ / 2 + i) ^ now) << 16);
    }
    return counts;
  }

  /// Lists the live or the lost tiles of this lane's words before `end`, and brings the cell's copy up to
  /// date. A lost tile has its team's number above it.
  __device__ __forceinline__ void list_tiles(u32 cell, bool live, u32 end) {
    u32* set = domain(cell);
    u16* next = &element<InShared>(listed_, end);
    const u32 team = live ? 0 : this_lane() >> team_bits_ << tile_bits_;
#pragma unroll 1
    for (u32 i = 2 * first_pair_; i < 2 * end_pair_; ++i) {
      const u32 now = element<InShared>(set, i);
      u32& seen = element<InShared>(set, words_ + i);
      u32 bits = live ? now : seen ^ now;
      seen = now;
      while (bits != 0) {
        const u32 bit = 31 - __clz(bits);
        *--next = static_cast<u16>(team + 32 * i + bit);
        bits ^= 1U << bit;
      }
    }
  }

  __device__ __forceinline__ u32 arc_of(u32 cell) const {
    return arcs_.at(cell, lanes_.slots * sizeof(u32)).word();
  }
  __device__ __forceinline__ u32 label_of(u32 arc) const {
    return instance_.is_graph ? arc_label(arc) : lanes_.slot;
  }

  /// Queues the neighbours that lost tiles. Returns false if one was settled, and so is empty now.
  __device__ __forceinline__ static bool pass_on(u32 removed, u32 arc, Frontier<InShared>& frontier) {
    return !any_lane(frontier.push(removed != 0, arc_cell(arc)) > stale_key);
  }

  /// Narrows the cell's neighbours to what the `count` tiles listed before `end` allow.
  __device__ __forceinline__ bool keep_supported(u32 cell, u32 end, u32 count,
                                                 Frontier<InShared>& frontier) const {
    const u32 arc = arc_of(cell);
    u32* neighbour = domain(arc_cell(arc));
    const u16* tiles = listed_ + (end - count);
    const u32 row_bytes = words_ * sizeof(u32);
    const u32 tile_bytes = instance_.labels * row_bytes;
    u32 removed = 0;
#pragma unroll 1
    for (u32 pair = lanes_.thing; pair < words_ / 2; pair += lanes_.things) {
      const ReadOnly rows =
          ReadOnly(instance_.rows).at(label_of(arc), row_bytes).template at<sizeof(u64)>(pair);
      u64 allowed = 0;
#pragma unroll 4
      for (u32 i = 0; i < count; ++i) allowed |= rows.at(tiles[i], tile_bytes).double_word();
      const auto narrow = [&](u32 word, u32 bits) {
        removed |= atomicAnd(&element<InShared>(neighbour, word), bits) & ~bits;
      };
      narrow(2 * pair, static_cast<u32>(allowed));
      narrow(2 * pair + 1, static_cast<u32>(allowed >> 32));
    }
    return pass_on(removed, arc, frontier);
  }

  /// Passes on the loss of entry `index` of the list, if it has one. `team_cell` is that of this lane's team.
  __device__ __forceinline__ bool remove_for_lost(u32 team_cell, u32 index, u32 count,
                                                  Frontier<InShared>& frontier) const {
    const u32 entry = element<InShared>(listed_, min(index, count - 1));
    const u32 cell = from_lane(team_cell, entry >> tile_bits_ << team_bits_);
    const u32 arc = arc_of(cell);
    u32 removed = 0;
    if (index < count) {
      const u32 tile = entry & ((1U << tile_bits_) - 1);
      const ReadOnly first_link =
          ReadOnly(instance_.first_link).at<sizeof(u32)>(tile * instance_.labels + label_of(arc));
      removed = remove_unsupported(first_link, domain(cell) + words_, domain(arc_cell(arc)));
    }
    return pass_on(removed, arc, frontier);
  }

  /// Takes from the neighbour the dependants of those groups that have lost their last supporter.
  __device__ __forceinline__ u32 remove_unsupported(ReadOnly first_link, u32* seen, u32* neighbour) const {
    const ReadOnly pieces(instance_.pieces);
    const auto piece_at = [&](u32 index) {
      u32 fields[2];
      pieces.at<sizeof(SetPiece)>(index).template load<2>(fields);
      return SetPiece{fields[0], fields[1]};
    };
    u32 removed = 0;
#pragma unroll 1
    for (u32 link = first_link.word(), end = first_link.word<4>(); link < end; ++link) {
      const u32 number = ReadOnly(instance_.links).at<4>(link).word();
      const ReadOnly address = ReadOnly(instance_.groups).at<sizeof(SupportGroup)>(number);
      u32 fields[4];
      address.load<4>(fields);
      const SupportGroup group{{fields[0], fields[1]}, fields[2], fields[3]};
      u32 supported = element<InShared>(seen, group.first_supporters.word) & group.first_supporters.bits;
#pragma unroll 1
      for (u32 i = group.more_supporters; supported == 0 && i < group.dependants; ++i) {
        const SetPiece piece = piece_at(i);
        supported = element<InShared>(seen, piece.word) & piece.bits;
      }
      if (supported != 0) continue;
      const u32 last = address.word<sizeof(SupportGroup) + offsetof(SupportGroup, more_supporters)>();
      u32 i = group.dependants;
#pragma unroll 1
      do {
        const SetPiece piece = piece_at(i);
        removed |= atomicAnd(&element<InShared>(neighbour, piece.word), ~piece.bits) & piece.bits;
      } while (++i < last);
    }
    return removed;
  }

  const InstanceView& instance_;
  const Task& task_;
  u32* sets_;
  u16* listed_;
  u32 words_;
  ArcLanes lanes_;
  ReadOnly arcs_;  ///< This lane's column of the arcs.
  u32 passes_;     ///< That the lanes need to cover a neighbour's words.
  u32 team_bits_;
  u32 tile_bits_;
  /// The 64-bit words of its team's cell that this lane counts and lists.
  u32 first_pair_;
  u32 end_pair_;
};

}  // namespace warpweave::kernels::cuda

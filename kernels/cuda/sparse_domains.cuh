#pragma once

#include "kernels/cuda/frontier.cuh"

namespace warpweave::kernels::cuda {

/// Takes every instance. The warp visits one cell at a time. If the cell has many tiles left, the lanes list
/// those lost since the last visit, and each takes one arc of one of them. If it has few, they list those,
/// and each takes two words of one neighbour. See WarpWave for what the members do.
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
        passes_(divide_up(instance.set_stride / 2, lanes_.things)) {}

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
    const u32 tile = choose_tile(set, words_, instance_.weights + table_of(cell), random);
    __syncwarp();
    for (u32 i = this_lane(); i < words_; i += warp_size) set[i] = tile / 32 == i ? 1U << (tile % 32) : 0;
    frontier.push(this_lane() == 0, cell);
    return propagate(frontier);
  }

  __device__ __forceinline__ bool all_empty() const { return false; }

  __device__ __forceinline__ bool propagate(Frontier<InShared>& frontier) {
    while (frontier.head != frontier.tail) {
      const u32 cell = frontier.at(frontier.head++);
      frontier.key(cell) = frontier.visited_key;
      const u32 counts = count_tiles(cell);
      const u32 live = counts & 0xFFFF;
      const u32 lost = counts >> 16;
      if (live == 0) return false;
      const bool by_live = live * passes_ < live_tiles_for_a_lost * lost;
      list_tiles(cell, by_live);

      const u32 arc = arcs_.at(cell, lanes_.slots * sizeof(u32)).word();
      const u32 label = instance_.is_graph ? arc_label(arc) : lanes_.slot;
      u32* neighbour = domain(arc_cell(arc));
      const u32 removed = by_live ? keep_supported(live, label, neighbour)
                                  : remove_for_lost(lost, label, domain(cell) + words_, neighbour);
      // A settled cell that changes is empty.
      if (any_lane(frontier.push(removed != 0, arc_cell(arc)) > stale_key)) return false;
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
      const EntropyTerms* terms = instance_.terms + table_of(cell);
      for_tiles_in(set, 0, words_, [&](u32 tile) { sum += __ldg(terms + tile); });
    }
    return undecided_key(level_of(measure, tiles, sum, instance_.logs), place);
  }

 private:
  /// About how many live tiles cost as much as a lost one.
  static constexpr u32 live_tiles_for_a_lost = 6;

  /// Where the cell's table starts in the instance's weights and terms.
  __device__ __forceinline__ size_t table_of(u32 cell) const {
    if (instance_.has_one_weight_table) return 0;
    const size_t table =
        instance_.weights_of[instance_.weight_strides(task_.map_point(instance_.layout, cell))];
    return table * instance_.tiles;
  }

  /// The cell's tiles in the low half, and those that it has lost since its last visit in the high half.
  __device__ __forceinline__ u32 count_tiles(u32 cell) const {
    u32* set = domain(cell);
    u32 counts = 0;
#pragma unroll 1
    for (u32 i = this_lane(); i < words_; i += warp_size) {
      const u32 now = element<InShared>(set, i);
      counts += __popc(now) + (__popc(element<InShared>(set, words_ + i) ^ now) << 16);
    }
    return warp_sum(counts);
  }

  /// Fills `listed_` with the live or the lost tiles, and brings the cell's copy up to date.
  __device__ __forceinline__ void list_tiles(u32 cell, bool live) {
    u32* set = domain(cell);
    u32 count = 0;
    u32 first = 0;
#pragma unroll 1
    do {
      const u32 i = first + this_lane();
      u32 bits = 0;
      if (i < words_) {
        const u32 now = element<InShared>(set, i);
        u32& seen = element<InShared>(set, words_ + i);
        bits = live ? now : seen ^ now;
        seen = now;
      }
      u32 total = 0;
      u16* end = &element<InShared>(listed_, count + running_sum(__popc(bits), total));
      count += total;
      while (bits != 0) {
        const u32 bit = 31 - __clz(bits);
        *--end = static_cast<u16>(32 * i + bit);
        bits ^= 1U << bit;
      }
    } while ((first += warp_size) < words_);
    __syncwarp();
  }

  /// Narrows this lane's words of the neighbour to what the listed tiles allow. Returns what it removed.
  __device__ __forceinline__ u32 keep_supported(u32 count, u32 label, u32* neighbour) const {
    const u32 row_bytes = instance_.set_stride * sizeof(u32);
    const u32 tile_bytes = instance_.labels * row_bytes;
    u32 removed = 0;
#pragma unroll 1
    for (u32 pair = lanes_.thing; pair < instance_.set_stride / 2; pair += lanes_.things) {
      const ReadOnly rows = ReadOnly(instance_.rows).at(label, row_bytes).template at<sizeof(u64)>(pair);
      u64 allowed = 0;
#pragma unroll 4
      for (u32 i = 0; i < count; ++i) allowed |= rows.at(listed_[i], tile_bytes).double_word();
      const auto narrow = [&](u32 word, u32 bits) {
        removed |= atomicAnd(&element<InShared>(neighbour, word), bits) & ~bits;
      };
      narrow(2 * pair, static_cast<u32>(allowed));
      if (2 * pair + 1 < words_) narrow(2 * pair + 1, static_cast<u32>(allowed >> 32));
    }
    return removed;
  }

  __device__ __forceinline__ u32 remove_for_lost(u32 count, u32 label, u32* seen, u32* neighbour) const {
    const ReadOnly first_links = ReadOnly(instance_.first_link).at<sizeof(u32)>(label);
    u32 removed = 0;
#pragma unroll 1
    for (u32 i = lanes_.thing; i < count; i += lanes_.things) {
      removed |= remove_unsupported(
          first_links.at(element<InShared>(listed_, i), instance_.labels * sizeof(u32)), seen, neighbour);
    }
    return removed;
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
};

}  // namespace warpweave::kernels::cuda

#pragma once

#include "kernels/cuda/frontier.cuh"

namespace warpweave::kernels::cuda {

/// For lattices of up to `8 * Bytes` tiles and one weight table. Each lane takes one arc of one frontier
/// cell, with the whole domain in its registers. See WarpWave for what the members do.
template <int Bytes, bool InShared>
class TableDomains {
  static constexpr int words = table_words(Bytes);
  static constexpr int used_words = divide_up(Bytes, 4);

  struct alignas(words < 4 ? 4 * words : 16) Set {
    u32 word[words];
  };

  static constexpr u32 row_bytes = labels_in_row * sizeof(Set);

 public:
  /// Sets the registers that a thread may have: 128 for four blocks, 168 for three, 255 for two.
  static constexpr int blocks_in_multiprocessor = Bytes <= 12 ? 4 : Bytes <= 16 ? 3 : 2;

  __device__ TableDomains(const InstanceView& instance, const Task& task, u8* memory, u8* /*list*/)
      : instance_(instance),
        sets_(reinterpret_cast<Set*>(memory)),
        lanes_(instance.slots),
        arcs_(task.shape.arcs + lanes_.slot),
        supports_(reinterpret_cast<const Set*>(instance.support_table) +
                  lanes_.slot / labels_in_row * (Bytes * byte_values * labels_in_row) +
                  lanes_.slot % labels_in_row),
        terms_(instance.terms_table),
        own_weight_(this_lane() < instance.tiles ? instance.weights[this_lane()] : 0) {}

  __device__ __forceinline__ u32* domain(u32 cell) const { return sets_[cell].word; }

  __device__ __forceinline__ void reset(u32 cell, const u32* start) {
    Set set;
#pragma unroll
    for (int i = 0; i < words; ++i) set.word[i] = i < instance_.set_stride ? start[i] : 0;
    set_of(cell) = set;
  }

  __device__ __forceinline__ void set_tile(u32 cell, u32 tile) {
    Set set;
#pragma unroll
    for (int i = 0; i < words; ++i) set.word[i] = words == 1 || tile / 32 == i ? 1U << (tile % 32) : 0;
    set_of(cell) = set;
  }

  __device__ __forceinline__ bool decide(u32 cell, u32 random, Frontier<InShared>& frontier) {
    const u32 tile = choose(cell, random);
    set_tile(cell, tile);
    frontier.key(cell) = settled_key(tile);
    __syncwarp();
    // One row answers for a single tile, so the first round needs neither the ring nor the bytes.
    Set allowed;
    supports_.at<row_bytes>(tile / 8 * byte_values + (1U << tile % 8)).template load<words>(allowed.word);
    return run_rounds(look_at(cell, allowed, lanes_.thing == 0), frontier);
  }

  __device__ __forceinline__ bool propagate(Frontier<InShared>& frontier) {
    return run_rounds(Arc{}, frontier);
  }

  /// An empty cell is noticed when it empties a neighbour, and a window is all of one piece.
  __device__ __forceinline__ bool all_empty() const {
    u32 any = 0;
#pragma unroll
    for (int i = 0; i < used_words; ++i) any |= sets_[0].word[i];
    return any == 0;
  }

  __device__ __forceinline__ u32 key(u32 cell, Measure measure, u32 place) const {
    const Set set = set_of(cell);
    u32 tiles = 0;
    u32 last_tile = 0;
#pragma unroll
    for (int i = 0; i < used_words; ++i) {
      tiles += __popc(set.word[i]);
      if (used_words == 1 || set.word[i] != 0) last_tile = 32 * i + 31 - __clz(set.word[i]);
    }
    EntropyTerms sum = 0;
    if (measure == Measure::entropy) {
      for_each_byte<Bytes>(set.word, [&](auto byte, u32 value) {
        sum += terms_.at<sizeof(sum)>(value)
                   .template double_word<decltype(byte)::value * byte_values * sizeof(sum)>();
      });
    }
    const u32 level = level_of(measure, tiles, sum, instance_.logs);
    return tiles == 1 ? settled_key(last_tile) : undecided_key(level, place);
  }

 private:
  /// What one lane has found out about one neighbour.
  struct Arc {
    Set allowed{};
    u32 neighbour = 0;
    bool changes = false;
    bool empties = false;
  };

  __device__ __forceinline__ Set& set_of(u32 cell) const { return element<InShared>(sets_, cell); }

  /// Takes a word at a time. Unrolled further, the loads of a wide domain would not fit in the registers.
  __device__ __forceinline__ Set support_of(u32 cell) const {
    Set allowed{};
    ReadOnly rows = supports_;
#pragma unroll(used_words <= 4 ? used_words : 1)
    for (int word = 0; word < used_words; ++word, rows.advance(4 * byte_values * row_bytes)) {
      const u32 bits = set_of(cell).word[word];
      for_each_byte<(Bytes < 4 ? Bytes : 4)>(&bits, [&](auto byte, u32 value) {
        Set row;
        rows.at<row_bytes>(value).template load<words, decltype(byte)::value * byte_values * row_bytes>(
            row.word);
#pragma unroll
        for (int i = 0; i < used_words; ++i) allowed.word[i] |= row.word[i];
      });
    }
    return allowed;
  }

  __device__ __forceinline__ Arc look_at(u32 cell, const Set& allowed, bool active) const {
    const u32 neighbour = arcs_.at(cell, lanes_.slots * sizeof(u32)).word();
    const Set set = set_of(neighbour);
    u32 lost = 0;
    u32 left = 0;
#pragma unroll
    for (int i = 0; i < used_words; ++i) {
      lost |= set.word[i] ^ (set.word[i] & allowed.word[i]);
      left |= set.word[i] & allowed.word[i];
    }
    const bool changes = active && lost != 0;
    return {allowed, neighbour, changes, changes && left == 0};
  }

  /// A round reads, votes, and only then writes. Most arcs change nothing, so it often ends at the vote.
  /// A lane with no cell of its own goes through the motions on the ring's last, which costs no branch.
  __device__ __forceinline__ bool run_rounds(Arc arc, Frontier<InShared>& frontier) {
    while (true) {
      if (any_lane(arc.changes)) {
        if (any_lane(arc.empties)) return false;
        __syncwarp();
        u32 earlier = stale_key;
        if (arc.changes) {
          Set& set = set_of(arc.neighbour);
#pragma unroll
          for (int i = 0; i < used_words; ++i) atomicAnd(&set.word[i], arc.allowed.word[i]);
          earlier = frontier.mark(arc.neighbour);
        }
        frontier.append(earlier < stale_key, arc.neighbour);
        __syncwarp();
      }
      if (frontier.head == frontier.tail) break;
      const u32 wanted = frontier.head + lanes_.thing;
      frontier.head = min(frontier.head + lanes_.things, frontier.tail);
      const u32 cell = frontier.at(min(wanted, frontier.head - 1));
      frontier.key(cell) = frontier.visited_key;
      arc = look_at(cell, support_of(cell), wanted < frontier.head);
    }
    __syncwarp();
    return true;
  }

  /// Up to 32 tiles, each lane weighs one. Past that, each weighs a byte and then one bit of the chosen byte.
  __device__ __forceinline__ u32 choose(u32 cell, u32 random) const {
    const u32 lane = this_lane();
    u32 value = 0;
    u32 weight = 0;
    if constexpr (Bytes <= 4) {
      weight = (set_of(cell).word[0] & (1U << lane)) != 0 ? own_weight_ : 0;
    } else if (lane < Bytes) {
      value = reinterpret_cast<const u8*>(&sets_[cell])[lane];
      weight = __ldg(&instance_.weights_table[lane * byte_values + value]);
    }
    u32 total = 0;
    const u32 sum = running_sum(weight, total);
    if (total == 0) return choose_tile(domain(cell), used_words, instance_.weights, random);
    const u32 threshold = choice_threshold(random, total);
    const u32 first = __popc(lanes_where(sum <= threshold));
    if (Bytes <= 4) return first;

    const u32 rest = threshold - from_lane(sum - weight, first);
    const u32 low_bits = from_lane(value, first) & ((2U << lane) - 1);
    return 8 * first +
           __popc(lanes_where(__ldg(&instance_.weights_table[first * byte_values + low_bits]) <= rest));
  }

  const InstanceView& instance_;
  Set* sets_;
  ArcLanes lanes_;
  ReadOnly arcs_;      ///< This lane's column of the arcs.
  ReadOnly supports_;  ///< This lane's column of the support table.
  ReadOnly terms_;
  u32 own_weight_;  ///< Of the tile that has this lane's number.
};

}  // namespace warpweave::kernels::cuda

// Domains of any width, narrowed through counts of supporters.

#if defined(WARPWEAVE_COUNTED_DOMAINS_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef WARPWEAVE_COUNTED_DOMAINS_INL
#undef WARPWEAVE_COUNTED_DOMAINS_INL
#else
#define WARPWEAVE_COUNTED_DOMAINS_INL
#endif

#include <hwy/highway.h>

#include <memory>
#include <utility>

#include "kernels/common/keys.hpp"
#include "kernels/cpu/aligned.hpp"
#include "kernels/cpu/cell_queue.hpp"
#include "kernels/cpu/support_counts.hpp"
#include "kernels/cpu/weighted_choice.hpp"

HWY_BEFORE_NAMESPACE();
namespace warpweave::kernels::cpu::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

/// Takes every instance whose counts fit in `Count`. A visit looks only at the tiles that the cell has lost
/// since its last visit, or counts afresh if it has fewer left than that. A cell therefore costs no more than
/// it has tiles, however often it is visited.
/// `WithRows` must be the tables' `has_rows()`.
template <class Count, bool WithRows>
class CountedDomains {
  using Tag = hn::CappedTag<u64, SupportCounts::word_batch>;
  static constexpr size_t lanes = hn::MaxLanes(Tag());

 public:
  static constexpr bool keys_are_cheap = false;
  using Tables = SupportCounts;
  using Arcs = std::reference_wrapper<const Shape>;

  CountedDomains(const Instance& instance, const Tables& tables)
      : instance_(instance),
        tables_(tables),
        any_words_(tables.words),
        groups_(tables.groups),
        start_counts_(groups_),
        gathered_(words() + 1),
        listed_groups_(groups_ + tables.links.size() / 0x7F + 4),
        marks_(instance.labels * words()) {}

  void resize(int cells) {
    if (summaries_.size() < static_cast<size_t>(cells)) {
      sets_.resize(2 * words() * (cells + 1));
      counts_.reset(new Count[groups_ * cells]);  // Left unset, so that untouched cells take no memory.
      summaries_.resize(cells);
    }
    std::fill_n(domain(cells), words(), 0);
  }

  void set_start(u32 begin, u32 end, const u64* set, size_t table) {
    Summary summary{.start = set};
    for_each_tile(set, instance_.words, [&](int tile) {
      summary.terms += instance_.terms[table + tile];
      ++summary.tiles;
    });
    std::fill(summaries_.begin() + begin, summaries_.begin() + end, summary);
    for (size_t copy = 2 * begin; copy < 2 * end; ++copy)
      std::copy_n(set, instance_.words, &sets_[copy * words()]);
  }

  void set_tile(size_t cell, u32 tile) {
    std::fill_n(domain(cell), words(), 0);
    insert(domain(cell), tile);
  }

  HWY_INLINE bool narrow(size_t cell, const u64* __restrict allowed) {
    u64* __restrict set = domain(cell);
    u64 lost = 0;
    for (int i = 0, end = instance_.words; i < end; ++i) {
      lost |= set[i] & ~allowed[i];
      set[i] &= allowed[i];
    }
    return lost != 0;
  }

  HWY_INLINE bool visit(size_t cell, const Shape& shape, size_t table, CellQueue& queue) {
    Summary& summary = summaries_[cell];
    const u32 lost = gather_lost(cell);
    summary.tiles -= lost;
    if (summary.tiles == 0) return false;
    const u32* arcs = &shape.arcs[cell * shape.slots];
    if (summary.tiles == 1) {
      // The counts may go stale: this cell can only become empty now.
      const u32 tile = only_tile(cell);
      for (int slot = 0; slot < shape.slots; ++slot) {
        const u32 neighbour = arc_cell(arcs[slot]);
        queue.push_if(narrow(neighbour, instance_.row(tile, shape.label(arcs[slot], slot))), neighbour);
      }
      return true;
    }

    Count* counts = &counts_[cell * groups_];
    const u64* start = std::exchange(summary.start, nullptr);
    const EntropyTerms* terms = &instance_.terms[table];
    if (summary.tiles < lost) {
      std::fill_n(counts, groups_, 0);
      summary.terms = pass_on<+1>(gather_live(cell), counts, terms, shape, arcs, queue);
    } else {
      if (start != nullptr) copy_start_counts(start, counts);
      summary.terms -= pass_on<-1>(lost, counts, terms, shape, arcs, queue);
    }
    return true;
  }

  HWY_INLINE u32 key(size_t cell, Measure measure, size_t /*table*/, u32 place) {
    const Summary& summary = summaries_[cell];
    if (summary.tiles == 1) return settled_key(only_tile(cell));
    return undecided_key(level_of(measure, summary.tiles, summary.terms, log_table.data()), place);
  }

  u32 choose(size_t cell, size_t table, u32 random) {
    return choose_tile(domain(cell), instance_.words, &instance_.weights[table], random);
  }

  void copy(size_t cell, u64* set) const { std::copy_n(&sets_[2 * cell * words()], instance_.words, set); }

 private:
  /// Of a cell's domain as it was at the last visit.
  struct Summary {
    EntropyTerms terms = 0;
    u32 tiles = 0;
    const u64* start = nullptr;  ///< Until the cell's counts have been set up, its starting domain.
  };

  struct GatheredWord {
    u64 bits;
    size_t first_tile;
  };

  size_t words() const { return WithRows ? SupportCounts::row_words : any_words_; }
  u64* domain(size_t cell) { return &sets_[2 * cell * words()]; }

  u32 only_tile(size_t cell) {
    const u64* set = domain(cell);
    size_t word = 0;
    while (set[word] == 0) ++word;
    return word * 64 + std::countr_zero(set[word]);
  }

  /// Fills `gathered_` with the words in which the cell has lost tiles. Returns how many it has lost.
  HWY_INLINE u32 gather_lost(size_t cell) {
    const size_t used_words = instance_.words;
    const u64* __restrict now = domain(cell);
    u64* __restrict seen = domain(cell) + words();
    GatheredWord* end = gathered_.data();
    u32 count = 0;
    for (size_t i = 0; i < used_words; ++i) {
      const u64 lost = std::exchange(seen[i], now[i]) ^ now[i];
      *end = {lost, 64 * i};
      end += lost != 0;
      count += std::popcount(lost);
    }
    return count;
  }

  /// The same for the tiles that the cell has left.
  HWY_INLINE u32 gather_live(size_t cell) {
    const u64* now = domain(cell);
    GatheredWord* end = gathered_.data();
    for (size_t i = 0, used_words = instance_.words; i < used_words; ++i) {
      *end = {now[i], 64 * i};
      end += now[i] != 0;
    }
    return summaries_[cell].tiles;
  }

  void copy_start_counts(const u64* start, Count* counts) {
    if (std::exchange(counted_start_, start) != start) {
      std::fill(start_counts_.begin(), start_counts_.end(), 0);
      for_each_tile(start, instance_.words, [&](int tile) {
        for (u32 link = tables_.first_link[tile]; link < tables_.first_link[tile + 1]; ++link)
          ++start_counts_[tables_.links[link]];
      });
    }
    std::copy(start_counts_.begin(), start_counts_.end(), counts);
  }

  /// Calls `visit` for each gathered tile, with no branch but the loop's. Returns the sum of their terms.
  template <class Visit>
  HWY_INLINE EntropyTerms for_each_gathered(u32 count, const EntropyTerms* terms, Visit visit) const {
    const GatheredWord* word = gathered_.data();
    u64 bits = word->bits;
    EntropyTerms sum = 0;
    for (; count > 0; --count) {
      const size_t tile = word->first_tile + __builtin_ctzll(bits);
      bits &= bits - 1;
      const u64 used_up = -static_cast<u64>(bits == 0);
      bits |= word[1].bits & used_up;
      word -= static_cast<i64>(used_up);
      sum += terms[tile];
      visit(tile);
    }
    return sum;
  }

  /// Adds `Step` to the counts of the gathered tiles' groups, and narrows the neighbours. Counting down, they
  /// lose the dependants of the groups that reach 0. Counting up from 0, they keep only the dependants of
  /// the groups that are counted. Returns the sum of the tiles' terms.
  template <int Step>
  HWY_INLINE EntropyTerms pass_on(u32 gathered, Count* counts, const EntropyTerms* terms, const Shape& shape,
                                  const u32* arcs, CellQueue& queue) {
    if constexpr (WithRows) return pass_on_by_rows<Step>(gathered, counts, terms, arcs, queue);
    return pass_on_by_pieces<Step>(gathered, counts, terms, shape, arcs, queue);
  }

  /// Narrows one vector of a set by the marked dependants. Returns the tiles that it removed.
  template <int Step, class VectorTag>
  HWY_INLINE static hn::Vec<VectorTag> apply(VectorTag tag, u64* set, hn::Vec<VectorTag> marked) {
    const auto before = hn::Load(tag, set);
    const auto after = Step < 0 ? hn::AndNot(marked, before) : hn::And(marked, before);
    hn::Store(after, tag, set);
    return hn::Xor(before, after);
  }

  /// The dependants add up in registers.
  template <int Step>
  HWY_INLINE EntropyTerms pass_on_by_rows(u32 gathered, Count* counts, const EntropyTerms* terms,
                                          const u32* arcs, CellQueue& queue) {
    const hn::CappedTag<u64, SupportCounts::row_words> tag;
    constexpr size_t row_lanes = hn::MaxLanes(tag);
    constexpr size_t parts = SupportCounts::row_words / row_lanes;
    constexpr size_t sides = SupportCounts::link_batch;
    hn::Vec<decltype(tag)> marks[sides * parts];
    for (auto& part : marks) part = hn::Zero(tag);

    const u32* links = tables_.links.data();
    const SupportCounts::Row* no_row = &tables_.rows.back();
    const auto last_group = static_cast<i64>(groups_ - 1);
    const EntropyTerms sum = for_each_gathered(
        gathered, terms, [&](size_t tile) HWY_ATTR __attribute__((always_inline)) {
#pragma GCC unroll 4
          for (size_t side = 0; side < sides; ++side) {
            const i64 group = links[tile * sides + side];
            const i64 count = counts[group] + i64{Step};
            counts[group] = static_cast<Count>(count);
            const i64 is_marked = Step > 0 ? -1 : (count - 1) >> 63;
            const u64* row = no_row[(group - last_group) & is_marked].word;
            for (size_t i = 0; i < parts; ++i) {
              marks[side * parts + i] = hn::Or(marks[side * parts + i], hn::Load(tag, row + i * row_lanes));
            }
          }
        });

#pragma GCC unroll 4
    for (size_t side = 0; side < sides; ++side) {
      u64* set = domain(arcs[side]);
      auto removed = hn::Zero(tag);
      for (size_t i = 0; i < parts; ++i)
        removed = hn::Or(removed, apply<Step>(tag, set + i * row_lanes, marks[side * parts + i]));
      queue.push_if(!hn::AllTrue(tag, hn::Eq(removed, hn::Zero(tag))), arcs[side]);
    }
    return sum;
  }

  /// Lists the groups whose count reaches or leaves 0, and then marks their dependants in memory.
  template <int Step>
  HWY_INLINE EntropyTerms pass_on_by_pieces(u32 gathered, Count* counts, const EntropyTerms* terms,
                                            const Shape& shape, const u32* arcs, CellQueue& queue) {
    const u32* first_link = tables_.first_link.data();
    const u32* links = tables_.links.data();
    u32* listed = listed_groups_.data();
    size_t listed_count = 0;
    const EntropyTerms sum = for_each_gathered(
        gathered, terms, [&](size_t tile) HWY_ATTR __attribute__((always_inline)) {
          const u32* link = links + first_link[tile];
          const u32* end = links + first_link[tile + 1];
          do {
#pragma GCC unroll 4
            for (int i = 0; i < SupportCounts::link_batch; ++i) {
              const u32 group = *link++;
              const u64 before = counts[group];
              counts[group] = static_cast<Count>(before + Step);
              listed[listed_count] = group;
              listed_count += (before - (Step < 0 ? 2 : 1)) >> 63;
            }
          } while (link != end);
        });
    mark_dependants({listed, listed_count});

    for (int slot = 0; slot < shape.slots; ++slot) {
      const u32 neighbour = arc_cell(arcs[slot]);
      u64* set = domain(neighbour);
      const u64* marked = &marks_[shape.label(arcs[slot], slot) * words()];
      auto removed = hn::Zero(Tag());
      for (size_t i = 0, end = words(); i < end; i += lanes)
        removed = hn::Or(removed, apply<Step>(Tag(), set + i, hn::Load(Tag(), marked + i)));
      queue.push_if(!hn::AllTrue(Tag(), hn::Eq(removed, hn::Zero(Tag()))), neighbour);
    }
    std::fill(marks_.begin(), marks_.end(), 0);
    return sum;
  }

  HWY_INLINE void mark_dependants(std::span<const u32> groups) {
    using HalfWord [[gnu::may_alias]] = u32;
    auto* marks = reinterpret_cast<HalfWord*>(marks_.data());
    const SupportCounts::Dependants* all_dependants = tables_.dependants.data();
    const SetPiece* more_pieces = tables_.more_pieces.data();
    for (const u32 group : groups) {
      const SupportCounts::Dependants dependants = all_dependants[group];
      marks[dependants.word[0]] |= dependants.bits[0];
      marks[dependants.word[1]] |= dependants.bits[1];
      if (dependants.more == 0) continue;
      for (const SetPiece* piece = more_pieces + dependants.more; piece->bits != 0; ++piece)
        marks[piece->word] |= piece->bits;
    }
  }

  const Instance& instance_;
  const Tables& tables_;
  size_t any_words_;
  size_t groups_;

  /// For each cell its domain, then the domain as it was at the cell's last visit.
  AlignedVector<u64> sets_;
  std::unique_ptr<Count[]> counts_;  ///< [cell][group]: the supporters that the cell had at its last visit.
  std::vector<Summary> summaries_;

  const u64* counted_start_ = nullptr;
  std::vector<Count> start_counts_;
  std::vector<GatheredWord> gathered_;
  std::vector<u32> listed_groups_;  ///< The padding group's count may pass 0 again and again.
  AlignedVector<u64> marks_;        ///< [label][word]. All 0 between visits.
};

}  // namespace warpweave::kernels::cpu::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif

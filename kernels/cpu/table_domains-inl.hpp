// Domains of a few words, narrowed through byte tables.

#if defined(WARPWEAVE_TABLE_DOMAINS_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef WARPWEAVE_TABLE_DOMAINS_INL
#undef WARPWEAVE_TABLE_DOMAINS_INL
#else
#define WARPWEAVE_TABLE_DOMAINS_INL
#endif

#include <hwy/aligned_allocator.h>
#include <hwy/highway.h>

#include <array>
#include <cstring>
#include <type_traits>

#include "kernels/common/byte_tables.hpp"
#include "kernels/common/keys.hpp"
#include "kernels/cpu/cell_queue.hpp"
#include "kernels/cpu/weighted_choice.hpp"

HWY_BEFORE_NAMESPACE();
namespace warpweave::kernels::cpu::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

template <class Tag, class Vector>
HWY_INLINE bool has_bits_outside(Tag tag, Vector set, Vector kept) {
#if HWY_ARCH_X86 && HWY_TARGET <= HWY_AVX2
  // Highway has no name for this one instruction, which saves a tenth of a visit.
  if constexpr (sizeof(Vector) == 16) return _mm_testc_si128(kept.raw, set.raw) == 0;
  if constexpr (sizeof(Vector) == 32) return _mm256_testc_si256(kept.raw, set.raw) == 0;
#endif
  return !hn::AllTrue(tag, hn::Eq(set, hn::And(set, kept)));
}

/// For lattices of up to `8 * Bytes` tiles and one weight table. A table row holds what one byte of a domain
/// allows in all directions side by side, so one vector OR a byte serves them all.
template <int Bytes, int Directions>
class TableDomains {
  using Word = std::conditional_t<Bytes <= 4, u32, u64>;
  static constexpr int used_words = divide_up<int>(Bytes, sizeof(Word));
  static constexpr int words = static_cast<int>(std::bit_ceil<u32>(used_words));
  static constexpr int row_words = words * (Directions == 4 ? 4 : 8);

  struct alignas(words * sizeof(Word)) Domain {
    Word word[words];
  };

 public:
  static constexpr bool keys_are_cheap = words == 1;

  struct Tables {
    explicit Tables(const Instance& instance)
        : supports(hwy::AllocateAligned<Word>(Bytes * byte_values * row_words)),
          weights(make_sums_table(instance.weights, instance.tiles, Bytes)),
          terms(make_sums_table(instance.terms, instance.tiles, Bytes)) {
      if (!supports) throw std::bad_alloc();
      fill_support_table(instance, {Bytes, sizeof(Domain), row_words / words},
                         reinterpret_cast<u8*>(supports.get()));
    }
    hwy::AlignedFreeUniquePtr<Word[]> supports;
    std::vector<u32> weights;
    std::vector<EntropyTerms> terms;
  };

  struct Arcs {
    explicit Arcs(const Shape& shape) : arcs(shape.arcs.data()) {}
    const u32* arcs;
  };

  TableDomains(const Instance& instance, const Tables& tables)
      : supports_(tables.supports.get()),
        weights_(tables.weights.data()),
        terms_(tables.terms.data()),
        instance_(instance) {}

  void resize(int cells) {
    domains_.resize(std::max<size_t>(domains_.size(), cells + 1));
    domains_[cells] = {};
  }

  void set_start(u32 begin, u32 end, const u64* set, size_t /*table*/) {
    std::fill(&domains_[begin], &domains_[end], from_set(set));
  }

  HWY_INLINE void set_tile(size_t cell, u32 tile) {
    constexpr u32 word_bits = 8 * sizeof(Word);
    for (u32 i = 0; i < words; ++i) {
      domains_[cell].word[i] = static_cast<Word>(words == 1 || tile / word_bits == i) << (tile % word_bits);
    }
  }

  HWY_INLINE bool narrow(size_t cell, const u64* allowed) {
    return narrow(domains_[cell], from_set(allowed).word);
  }

  HWY_INLINE bool visit(size_t cell, const Arcs& arcs, size_t /*table*/, CellQueue& queue) {
    Domain* domains = domains_.data();
    const Domain& domain = domains[cell];
    Word any = 0;
    for (const Word word : domain.word) any |= word;
    if (any == 0) return false;

    alignas(64) Word allowed[row_words];
    look_up(domain, allowed);
#pragma GCC unroll 6
    for (int direction = 0; direction < Directions; ++direction) {
      const size_t neighbour = arcs.arcs[cell * Directions + direction];
      queue.push_if(narrow(domains[neighbour], allowed + direction * words), neighbour);
    }
    return true;
  }

  HWY_INLINE u32 key(size_t cell, Measure measure, size_t /*table*/, u32 place) {
    const Domain& domain = domains_[cell];
    if constexpr (words == 1) {
      // Small tile sets meet the same few domains again and again.
      const Word word = domain.word[0];
      Remembered& slot = remembered_[static_cast<int>(measure)][slot_of(word)];
      if (HWY_UNLIKELY(slot.domain != word)) slot = {word, work_out_key(domain, measure)};
      return slot.key | (is_settled(slot.key) ? 0 : place);
    } else {
      const u32 key = work_out_key(domain, measure);
      return key | (is_settled(key) ? 0 : place);
    }
  }

  HWY_INLINE u32 choose(size_t cell, size_t /*table*/, u32 random) const {
    const Domain& domain = domains_[cell];
    u32 before[Bytes + 1] = {};
#pragma GCC unroll 32
    for (int byte = 0; byte < Bytes; ++byte)
      before[byte + 1] = before[byte] + weights_[byte * byte_values + byte_of(domain, byte)];
    if (HWY_UNLIKELY(before[Bytes] == 0)) {
      u64 set[divide_up(Bytes, 8)] = {};
      std::memcpy(set, &domain, Bytes);
      return choose_tile(set, divide_up(Bytes, 8), instance_.weights.data(), random);
    }

    // Counting the running sums that do not pass the threshold finds the byte, then the bit, with no branch.
    const u32 threshold = choice_threshold(random, before[Bytes]);
    u32 byte = 0;
#pragma GCC unroll 32
    for (int i = 1; i < Bytes; ++i) byte += before[i] <= threshold;
    const u32 rest = threshold - before[byte];
    const u32 value = reinterpret_cast<const u8*>(&domain)[byte];
    const u32* rows = weights_ + byte * byte_values;
    u32 bit = 0;
#pragma GCC unroll 7
    for (u32 i = 1; i < 8; ++i) bit += rows[value & ((1U << i) - 1)] <= rest;
    return 8 * byte + bit;
  }

  void copy(size_t cell, u64* set) const {
    std::fill_n(set, instance_.words, 0);
    std::memcpy(set, &domains_[cell], std::min(sizeof(Domain), instance_.words * sizeof(u64)));
  }

 private:
  struct Remembered {
    Word domain = 0;
    u32 key = 0;
  };
  static constexpr int remembered_bits = 10;

  HWY_INLINE static u32 slot_of(Word domain) {
    constexpr auto golden = static_cast<Word>(sizeof(Word) == 4 ? 0x9E3779B1 : 0x9E3779B97F4A7C15);
    return static_cast<u32>((domain * golden) >> (8 * sizeof(Word) - remembered_bits));
  }

  HWY_INLINE static size_t byte_of(const Domain& domain, int byte) {
    return reinterpret_cast<const u8*>(&domain)[byte];
  }

  HWY_INLINE Domain from_set(const u64* set) const {
    Domain domain{};
    for (int i = 0; i < words; ++i) {
      if (words <= 2 || i < instance_.words) domain.word[i] = static_cast<Word>(set[i]);
    }
    return domain;
  }

  HWY_INLINE static bool narrow(Domain& domain, const Word* allowed) {
    if constexpr (words == 1) {
      const Word before = domain.word[0];
      domain.word[0] &= allowed[0];
      return domain.word[0] < before;
    } else if constexpr (HWY_MAX_BYTES >= sizeof(Domain) && HWY_TARGET != HWY_SCALAR) {
      const hn::CappedTag<Word, words> tag;
      const auto before = hn::Load(tag, domain.word);
      const auto kept = hn::LoadU(tag, allowed);
      hn::Store(hn::And(before, kept), tag, domain.word);
      return has_bits_outside(tag, before, kept);
    } else {
      Word lost = 0;
      for (int i = 0; i < words; ++i) {
        lost |= domain.word[i] & ~allowed[i];
        domain.word[i] &= allowed[i];
      }
      return lost != 0;
    }
  }

  HWY_INLINE void look_up(const Domain& domain, Word* allowed) const {
    const hn::CappedTag<Word, row_words> tag;
    constexpr size_t lanes = hn::MaxLanes(tag);
    constexpr auto parts = divide_up<size_t>(Directions * words, lanes);
    hn::Vec<decltype(tag)> sums[parts];
#pragma GCC unroll 32
    for (int byte = 0; byte < Bytes; ++byte) {
      const Word* row = supports_ + byte_of(domain, byte) * row_words + byte * byte_values * row_words;
      for (size_t part = 0; part < parts; ++part) {
        const auto loaded = hn::Load(tag, row + part * lanes);
        sums[part] = byte == 0 ? loaded : hn::Or(sums[part], loaded);
      }
    }
    for (size_t part = 0; part < parts; ++part) hn::Store(sums[part], tag, allowed + part * lanes);
  }

  /// The key at place 0.
  HWY_INLINE u32 work_out_key(const Domain& domain, Measure measure) const {
    u32 tiles = 0;
    for (int i = 0; i < used_words; ++i) tiles += std::popcount(domain.word[i]);
    if (tiles == 1) {
      u32 tile = 0;
      for (int i = 0; i < used_words; ++i)
        tile = domain.word[i] != 0 ? 64 * i + std::countr_zero(domain.word[i]) : tile;
      return settled_key(tile);
    }
    EntropyTerms sum = 0;
    if (measure == Measure::entropy) {
#pragma GCC unroll 32
      for (int byte = 0; byte < Bytes; ++byte) sum += terms_[byte * byte_values + byte_of(domain, byte)];
    }
    return undecided_key(level_of(measure, tiles, sum, log_table.data()), 0);
  }

  const Word* supports_;
  const u32* weights_;
  const EntropyTerms* terms_;
  const Instance& instance_;
  std::vector<Domain> domains_;
  Remembered remembered_[3][words == 1 ? 1 << remembered_bits : 1];
};

}  // namespace warpweave::kernels::cpu::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif

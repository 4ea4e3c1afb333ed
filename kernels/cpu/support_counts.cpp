#include "kernels/cpu/support_counts.hpp"

#include <algorithm>
#include <span>

namespace warpweave::kernels::cpu {
namespace {

std::span<const SetPiece> dependants_of(const SupportGroups& sparse, size_t group) {
  return {sparse.pieces.data() + sparse.groups[group].dependants,
          sparse.pieces.data() + sparse.groups[group + 1].more_supporters};
}

void fill_rows(const SupportGroups& sparse, SupportCounts& counts) {
  const auto padding = static_cast<u32>(counts.groups - 1);
  counts.rows.resize(counts.groups);
  for (u32 group = 0; group < padding; ++group) {
    for (const SetPiece& piece : dependants_of(sparse, group)) {
      counts.rows[group].word[piece.word / 2] |= u64{piece.bits} << (piece.word % 2 * 32);
    }
  }
  for (u32 side = 0; side < sparse.first_link.size(); ++side) {
    if (side % SupportCounts::link_batch == 0) counts.first_link.push_back(side);
    if (side + 1 == sparse.first_link.size()) break;
    const u32 link = sparse.first_link[side];
    counts.links.push_back(link == sparse.first_link[side + 1] ? padding : sparse.links[link]);
  }
}

void fill_pieces(const Instance& instance, const SupportGroups& sparse, SupportCounts& counts) {
  const auto padding = static_cast<u32>(counts.groups - 1);
  counts.dependants.resize(counts.groups);
  counts.more_pieces.resize(1);
  for (u32 group = 0; group < padding; ++group) {
    SupportCounts::Dependants& dependants = counts.dependants[group];
    const std::span<const SetPiece> pieces = dependants_of(sparse, group);
    const u32 first_word = 2 * sparse.labels[group] * counts.words;
    // An empty piece gets a word of its own, so that its store does not hold up the other.
    dependants.word[1] = static_cast<u16>(first_word + (pieces[0].word ^ 1));
    for (size_t i = 0; i < std::min<size_t>(2, pieces.size()); ++i) {
      dependants.bits[i] = pieces[i].bits;
      dependants.word[i] = static_cast<u16>(first_word + pieces[i].word);
    }
    if (pieces.size() <= 2) continue;
    dependants.more = static_cast<u32>(counts.more_pieces.size());
    for (const SetPiece& piece : pieces.subspan(2))
      counts.more_pieces.push_back({first_word + piece.word, piece.bits});
    counts.more_pieces.push_back({});
  }

  for (int tile = 0; tile < instance.tiles; ++tile) {
    const size_t first = counts.first_link.emplace_back(counts.links.size());
    counts.links.insert(counts.links.end(), sparse.links.begin() + sparse.first_link[tile * instance.labels],
                        sparse.links.begin() + sparse.first_link[(tile + 1) * instance.labels]);
    const size_t own = std::max<size_t>(1, counts.links.size() - first);
    counts.links.resize(first + round_up<size_t>(own, SupportCounts::link_batch), padding);
  }
  counts.first_link.push_back(static_cast<u32>(counts.links.size()));
}

/// The most tiles that one tile allows on one side, and so the highest count of supporters.
int most_neighbours(const Instance& instance) {
  int most = 0;
  for (size_t row = 0; row < instance.rows.size(); row += instance.words) {
    most = std::max(most, tile_count(&instance.rows[row], instance.words));
  }
  return most;
}

bool can_use_rows(const Instance& instance, const SupportGroups& sparse, int words) {
  const auto has_several = [](u32 first, u32 next) { return next - first > 1; };
  return instance.layout.directions == SupportCounts::link_batch && words == SupportCounts::row_words &&
         std::adjacent_find(sparse.first_link.begin(), sparse.first_link.end(), has_several) ==
             sparse.first_link.end();
}

}  // namespace

SupportCounts::SupportCounts(const Instance& instance)
    : words(round_up(instance.words, word_batch)), fits_bytes(most_neighbours(instance) <= 0xFF) {
  const SupportGroups sparse = make_support_groups(instance);
  groups = sparse.labels.size() + 1;
  if (fits_bytes && can_use_rows(instance, sparse, words)) {
    fill_rows(sparse, *this);
  } else {
    fill_pieces(instance, sparse, *this);
  }
}

}  // namespace warpweave::kernels::cpu

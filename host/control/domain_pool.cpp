#include "host/control/domain_pool.hpp"

namespace warpweave {

DomainPool::DomainPool(const kernels::Instance& instance)
    : instance_(instance), sets_(instance.words), scratch_(instance.words) {
  add(scratch_);
  for (int tile = 0; tile < instance.tiles; ++tile) kernels::insert(scratch_.data(), tile);
  add(scratch_);
  for (int label = 0; label < instance.labels; ++label) {
    std::fill(scratch_.begin(), scratch_.end(), 0);
    for (int tile = 0; tile < instance.tiles; ++tile) {
      if (kernels::contains(instance.row(tile, label), tile)) kernels::insert(scratch_.data(), tile);
    }
    fitting_themselves_.push_back(add(scratch_));
  }
}

DomainPool::Id DomainPool::only(kernels::u16 tile) {
  singles_.resize(instance_.tiles, empty);
  if (singles_[tile] == empty) {
    std::fill(scratch_.begin(), scratch_.end(), 0);
    kernels::insert(scratch_.data(), tile);
    singles_[tile] = add(scratch_);
  }
  return singles_[tile];
}

std::vector<kernels::u16> DomainPool::tiles_of(Id id) const {
  std::vector<kernels::u16> tiles;
  kernels::for_each_tile(sets_[id].data(), instance_.words, [&](int tile) { tiles.push_back(tile); });
  return tiles;
}

std::optional<DomainPool::FilledWords> DomainPool::few_filled_words(int tile, int label) {
  // An indexed word costs about as much as this many in a plain run.
  constexpr int cost_of_a_word = 8;
  if (instance_.words < cost_of_a_word) return std::nullopt;
  row_indices_.resize(static_cast<size_t>(instance_.tiles) * instance_.labels);
  RowIndex& index = row_indices_[static_cast<size_t>(label) * instance_.tiles + tile];
  const auto is_short = [&] { return index.count * cost_of_a_word <= instance_.words; };
  if (index.count < 0) {
    const kernels::u64* row = instance_.row(tile, label);
    index.first = static_cast<kernels::u32>(filled_words_.size());
    for (int word = 0; word < instance_.words; ++word) {
      if (row[word] != 0) filled_words_.push_back(static_cast<kernels::u16>(word));
    }
    index.count = static_cast<int>(filled_words_.size() - index.first);
    if (!is_short()) filled_words_.resize(index.first);
  }
  if (!is_short()) return std::nullopt;
  return FilledWords(filled_words_).subspan(index.first, index.count);
}

DomainPool::Id DomainPool::find_support(Id id, int label) {
  std::fill(scratch_.begin(), scratch_.end(), 0);
  kernels::for_each_tile(sets_[id].data(), instance_.words, [&](int tile) {
    const kernels::u64* row = instance_.row(tile, label);
    if (const std::optional<FilledWords> filled = few_filled_words(tile, label)) {
      for (const kernels::u16 word : *filled) scratch_[word] |= row[word];
    } else {
      for (int word = 0; word < instance_.words; ++word) scratch_[word] |= row[word];
    }
  });
  supports_.resize(static_cast<size_t>(size()) * instance_.labels, unknown);
  return supports_[static_cast<size_t>(id) * instance_.labels + label] = add(scratch_);
}

}  // namespace warpweave

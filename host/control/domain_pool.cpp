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

DomainPool::Id DomainPool::find_support(Id id, int label) {
  std::fill(scratch_.begin(), scratch_.end(), 0);
  kernels::for_each_tile(sets_[id].data(), instance_.words, [&](int tile) {
    const kernels::u64* row = instance_.row(tile, label);
    for (int word = 0; word < instance_.words; ++word) scratch_[word] |= row[word];
  });
  supports_.resize(static_cast<size_t>(size()) * instance_.labels, unknown);
  return supports_[static_cast<size_t>(id) * instance_.labels + label] = add(scratch_);
}

}  // namespace warpweave

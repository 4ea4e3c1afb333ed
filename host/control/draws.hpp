#pragma once

#include <span>
#include <utility>

#include "kernels/common/random.hpp"

namespace warpweave {

/// Random numbers for the host's steps, in turn. They are the same on every machine.
class Draws {
 public:
  /// Each keeps its numbers apart from the others' and from those of a map's sweeps, which count up from 0.
  enum class Purpose : kernels::u32 {
    chiselling = 0xFFFFFF00,
    refining,
    revising,
    diagnosing,
    placing_modules,
    drawing_mazes,
    training_mazes,
    planning_adventures,
    growing = 0xFFFFFF80
  };

  Draws(kernels::u64 seed, Purpose purpose, kernels::u32 number = 0)
      : stream_{seed, static_cast<kernels::u32>(purpose), number, 0} {}

  kernels::u32 next() {
    if (drawn_ % 4 == 0) block_ = stream_.block(static_cast<kernels::u32>(drawn_ / 4));
    return block_.word[drawn_++ % 4];
  }

  /// `bound` is 1 to 2^32.
  kernels::u32 below(kernels::u64 bound) { return static_cast<kernels::u32>(next() * bound >> 32); }

  template <class Item>
  void shuffle(std::span<Item> items) {
    for (std::size_t count = items.size(); count > 1; --count)
      std::swap(items[count - 1], items[below(count)]);
  }

 private:
  kernels::RandomStream stream_;
  kernels::RandomBlock block_{};
  kernels::u64 drawn_ = 0;
};

}  // namespace warpweave

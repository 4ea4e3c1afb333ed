#include "bench/baseline.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

namespace warpweave::bench {
namespace {

double unit_interval(std::mt19937_64& random) { return static_cast<double>(random() >> 11) * 0x1p-53; }

}  // namespace

Baseline::Baseline(const kernels::Instance& instance)
    : instance_(instance),
      shape_(kernels::make_shape(instance.layout, {}, instance.layout.size, 0)),
      tiles_(instance.tiles),
      directions_(instance.labels),
      cells_(shape_.cells),
      possible_(cells_.size() * tiles_),
      supporters_(possible_.size() * directions_) {
  for (int tile = 0; tile < instance.tiles; ++tile) {
    // The classic formula has no place for a weight of 0.
    const double weight = std::max(1.0, static_cast<double>(instance.weights[tile]));
    weights_.push_back(weight);
    weighted_logs_.push_back(weight * std::log(weight));
    for (int direction = 0; direction < instance.labels; ++direction) {
      std::vector<int>& list = allowed_.emplace_back();
      kernels::for_each_tile(instance.row(tile, direction), instance.words,
                             [&](int other) { list.push_back(other); });
    }
  }
}

std::vector<kernels::u16> Baseline::attempt(std::uint64_t seed) {
  std::mt19937_64 random(seed);
  reset();
  for (propagate(); !contradiction_; propagate()) {
    const int cell = next_cell(random);
    if (cell >= 0) {
      decide(cell, random);
      continue;
    }
    std::vector<kernels::u16> map;
    for (auto first = possible_.begin(); first != possible_.end(); first += instance_.tiles) {
      map.push_back(std::find(first, first + instance_.tiles, 1) - first);
    }
    return map;
  }
  return {};
}

void Baseline::reset() {
  Cell full{instance_.tiles};
  std::vector<int> supporters;
  for (size_t tile = 0; tile < tiles_; ++tile) {
    full.weight += weights_[tile];
    full.weighted_logs += weighted_logs_[tile];
    for (size_t direction = 0; direction < directions_; ++direction) {
      supporters.push_back(static_cast<int>(allowed_[tile * directions_ + (direction ^ 1)].size()));
    }
  }
  full.entropy = std::log(full.weight) - full.weighted_logs / full.weight;
  std::fill(cells_.begin(), cells_.end(), full);
  std::fill(possible_.begin(), possible_.end(), 1);
  pending_.clear();
  contradiction_ = false;
  for (int cell = 0; cell < shape_.cells; ++cell) {
    std::copy(supporters.begin(), supporters.end(), &supporters_[cell * supporters.size()]);
    const kernels::u64* start = instance_.start_at(shape_.positions[cell]);
    if (kernels::tile_count(start, instance_.words) == instance_.tiles) continue;
    for (int tile = 0; tile < instance_.tiles; ++tile) {
      if (!kernels::contains(start, tile)) ban(cell, tile);
    }
  }
}

int Baseline::next_cell(std::mt19937_64& random) const {
  double least = std::numeric_limits<double>::infinity();
  int best = -1;
  for (int number = 0; number < shape_.cells; ++number) {
    const Cell& cell = cells_[number];
    if (cell.tiles == 1) continue;
    if (instance_.measure == kernels::Measure::position) return number;
    const double value = instance_.measure == kernels::Measure::entropy ? cell.entropy : cell.tiles;
    if (value > least) continue;
    const double noisy = value + 1e-6 * unit_interval(random);
    if (noisy < least) {
      least = noisy;
      best = number;
    }
  }
  return best;
}

void Baseline::decide(int cell, std::mt19937_64& random) {
  const char* possible = &possible_[cell * tiles_];
  double rest = unit_interval(random) * cells_[cell].weight;
  int chosen = 0;
  for (int tile = 0; tile < instance_.tiles && rest >= 0; ++tile) {
    if (!possible[tile]) continue;
    chosen = tile;
    rest -= weights_[tile];
  }
  for (int tile = 0; tile < instance_.tiles; ++tile) {
    if (possible[tile] && tile != chosen) ban(cell, tile);
  }
}

void Baseline::ban(int cell, int tile) {
  possible_[cell * tiles_ + tile] = 0;
  std::fill_n(&supporters_[(cell * tiles_ + tile) * directions_], directions_, 0);
  pending_.push_back({cell, tile});
  Cell& sums = cells_[cell];
  sums.weight -= weights_[tile];
  sums.weighted_logs -= weighted_logs_[tile];
  if (--sums.tiles == 0) contradiction_ = true;
  if (sums.tiles > 1 && instance_.measure == kernels::Measure::entropy) {
    sums.entropy = std::log(sums.weight) - sums.weighted_logs / sums.weight;
  }
}

void Baseline::propagate() {
  while (!pending_.empty() && !contradiction_) {
    const Ban banned = pending_.back();
    pending_.pop_back();
    for (size_t direction = 0; direction < directions_; ++direction) {
      const auto neighbour = static_cast<int>(shape_.arcs[banned.cell * directions_ + direction]);
      if (neighbour == shape_.cells) continue;
      int* supporters = &supporters_[neighbour * tiles_ * directions_ + direction];
      for (const int tile : allowed_[banned.tile * directions_ + direction]) {
        if (--supporters[tile * directions_] == 0) ban(neighbour, tile);
      }
    }
  }
}

}  // namespace warpweave::bench

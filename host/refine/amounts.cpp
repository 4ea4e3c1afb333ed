#include "host/refine/amounts.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

namespace warpweave {

using kernels::i64;
using kernels::u32;
using kernels::u64;

namespace {

class Adjuster {
 public:
  explicit Adjuster(Workshop& workshop) : workshop_(workshop), tally_(workshop.problem, workshop.map.tiles) {
    for (const Amount& amount : workshop.problem.amounts) {
      std::vector<u64>& others = others_.emplace_back(amount.tiles);
      for (u64& word : others) word = ~word;
    }
  }

  std::string run() {
    const size_t amounts = others_.size();
    const i64 patience = i64{3000} * workshop_.effort;
    for (i64 idle = 0; tally_.miss() > 0 && idle < patience && !workshop_.stop.raised();) {
      size_t amount = workshop_.draws.below(amounts);
      while (tally_.excess_of(amount) == 0) amount = (amount + 1) % amounts;
      idle = adjust(amount, idle) ? 0 : idle + 1;
    }
    return tally_.complaint();
  }

 private:
  /// A random cell that could change to a tile of `wanted`.
  std::optional<u32> find_cell(const u64* wanted) {
    const std::vector<Tile>& tiles = workshop_.map.tiles;
    const kernels::Instance& instance = workshop_.instance;
    const auto could_change = [&](u32 cell) {
      if (tiles[cell] == no_tile || kernels::contains(wanted, tiles[cell])) return false;
      const u64* start = instance.start_at(workshop_.problem.adjacency().point_of(cell));
      for (int word = 0; word < instance.words; ++word) {
        if ((start[word] & wanted[word]) != 0) return true;
      }
      return false;
    };
    // A scan favours the cell after a long gap, so it serves only where such cells are rare.
    constexpr size_t random_tries = 64;
    u32 cell = 0;
    for (size_t i = 0; i < random_tries + tiles.size(); ++i) {
      cell = i < random_tries ? workshop_.draws.below(tiles.size()) : cell + 1 < tiles.size() ? cell + 1 : 0;
      if (could_change(cell)) return cell;
    }
    return std::nullopt;
  }

  /// The longer nothing has worked, the wider the spots that it tries.
  bool adjust(size_t amount, i64 idle) {
    const i64 excess = tally_.excess_of(amount);
    const u64* wanted = excess > 0 ? others_[amount].data() : workshop_.problem.amounts[amount].tiles.data();
    const std::optional<u32> centre = find_cell(wanted);
    if (!centre) return false;
    Draws& draws = workshop_.draws;
    constexpr std::array radii = {1, 2, 3, 4, 6, 9};
    const int core = static_cast<int>(draws.below(std::abs(excess) > 32 ? 3 : 2));
    workshop_.select({&*centre, 1}, core + radii.at(draws.below(std::min<u64>(radii.size(), 2 + idle / 4))));

    Reviser& reviser = workshop_.reviser;
    const bool holds_gains = draws.below(4) != 0;
    const bool holds_ways = draws.below(2) != 0;
    for (u32 place = 0; place < reviser.selected(); ++place) {
      if (reviser.steps_to(place) <= core ||
          (holds_gains && kernels::contains(wanted, reviser.before(place)))) {
        reviser.wish(place, wanted);
      } else if (holds_ways && workshop_.regions) {
        const kernels::u8 way = workshop_.regions->way_in_use(reviser.cells_and_rim()[place]);
        if (way != 0) reviser.wish(place, workshop_.instance.demand_set(way));
      }
    }
    if (!reviser.attempt()) return false;
    Tally after = tally_.after(reviser, workshop_.map.tiles);
    const bool is_nearer = after.miss() < tally_.miss();
    // A change that is no nearer may make room for one that is.
    if (!workshop_.keep_if(after.miss() <= tally_.miss())) return false;
    tally_ = std::move(after);
    return is_nearer;
  }

  Workshop& workshop_;
  Tally tally_;
  std::vector<std::vector<u64>> others_;  ///< For each amount, the tiles that it does not count.
};

}  // namespace

Tally::Tally(const Problem::Data& problem, std::span<const Tile> tiles) : amounts_(problem.amounts) {
  for (const Amount& amount : amounts_)
    counts_.push_back(
        std::count_if(tiles.begin(), tiles.end(), [&](Tile tile) { return amount.counts(tile); }));
}

i64 Tally::excess_of(size_t amount) const {
  return counts_[amount] - std::clamp(counts_[amount], amounts_[amount].least, amounts_[amount].most);
}

i64 Tally::miss() const {
  i64 sum = 0;
  for (size_t amount = 0; amount < counts_.size(); ++amount) sum += std::abs(excess_of(amount));
  return sum;
}

Tally Tally::after(const Reviser& reviser, std::span<const Tile> tiles) const {
  Tally tally = *this;
  for (size_t i = 0; i < counts_.size(); ++i) {
    for (u32 place = 0; place < reviser.selected(); ++place)
      tally.counts_[i] += amounts_[i].counts(tiles[reviser.cells_and_rim()[place]]) -
                          amounts_[i].counts(reviser.before(place));
  }
  return tally;
}

std::string Tally::complaint() const {
  for (size_t i = 0; i < counts_.size(); ++i) {
    if (excess_of(i) == 0) continue;
    return fmt::format("\"{}\" is wanted in at {} {} cells, and the nearest found was {}", amounts_[i].name,
                       excess_of(i) > 0 ? "most" : "least", counts_[i] - excess_of(i), counts_[i]);
  }
  return "";
}

std::string meet_amounts(Workshop& workshop) { return Adjuster(workshop).run(); }

}  // namespace warpweave

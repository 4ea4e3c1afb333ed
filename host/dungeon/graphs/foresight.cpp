#include "host/dungeon/graphs/foresight.hpp"

namespace warpweave::dungeon::graphs {

void Foresight::begin(std::span<const int> path, double strictness, std::size_t table_work) {
  strictness_ = strictness;
  table_work_ = table_work;
  path_.assign(path.begin(), path.end());
  pending_.clear();
}

/// The shortest that leaves by the half and keeps off the move's path. Empty if there is none nearby.
Ear Foresight::nearest_ear(int half) const {
  constexpr std::size_t most_seen = 64;
  // Each half that was taken, and the index of the one before it.
  std::vector<std::pair<int, int>> seen = {{half, -1}};
  for (int next = 0; next < std::ssize(seen) && seen.size() < most_seen; ++next) {
    const int node = network_.across(seen[next].first);
    if (board_.is_placed(node)) {
      Ear ear;
      for (int index = next; index >= 0; index = seen[index].second) ear.push_back(seen[index].first);
      return {ear.rbegin(), ear.rend()};
    }
    if (std::any_of(path_.begin(), path_.end(), [&](int own) { return network_.across(own) == node; }))
      continue;
    for (const int onward : network_.halves_of(node)) {
      const int other = network_.across(onward);
      const auto leads_there = [&](const auto& old) { return network_.across(old.first) == other; };
      if (blueprint_.in_core[other] && other != network_.owner(half) &&
          std::none_of(seen.begin(), seen.end(), leads_there)) {
        seen.emplace_back(onward, next);
      }
    }
  }
  return {};
}

const Foresight::Pending& Foresight::pending_from(int half) {
  const auto [found, is_new] = pending_.try_emplace(half);
  Pending& pending = found->second;
  if (!is_new) return pending;
  pending.ear = nearest_ear(half);
  pending.row = blueprint_.reach.passages(pending.ear);
  if (!pending.row.empty()) pending.stride = strides_of(pending.row)[0];
  return pending;
}

// A short ear is looked up. Of a longer one, it is enough that its doors are not too far apart.
bool Foresight::looks_closable(const Pending& pending, int from, int to) const {
  constexpr std::size_t longest_looked_up = 4;
  constexpr double most_strain = 1.5;
  const int end = network_.across(pending.ear.back());
  const Pose door = board_.view_from(end, to) * board_.door(network_.owner(pending.ear[0]), from);
  std::shared_ptr<const DoorSet> table;
  if (pending.row.size() <= longest_looked_up) {
    const auto tables = blueprint_.reach.tables(pending.row, board_.mate_of(end, to), table_work_);
    if (tables.size() == pending.row.size()) table = tables.back();
  }
  return std::any_of(pending.row[0]->all.begin(), pending.row[0]->all.end(), [&](const Passage& passage) {
    const Pose next = door * passage.step;
    return table ? table->holds(next, passage.kind_after)
                 : pending.stride.strain(next) * strictness_ < most_strain;
  });
}

bool Foresight::approves(int node, int out, const Runways::Door& goal) {
  const std::span<const int> halves = network_.halves_of(node);
  if (strictness_ == 0 || halves.size() <= 2) return true;
  return std::all_of(halves.begin(), halves.end(), [&](int half) {
    if (board_.is_placed(network_.across(half)) || !blueprint_.in_core[network_.across(half)]) return true;
    const Pending& pending = pending_from(half);
    if (pending.ear.empty()) return true;
    const int last = pending.ear.back() ^ 1;
    for (const int to : board_.free_connectors(last)) {
      if (goal == Runways::Door{network_.owner(last), to}) continue;
      for (const int from : board_.free_connectors(half)) {
        if (from != out && looks_closable(pending, from, to)) return true;
      }
    }
    return false;
  });
}

}  // namespace warpweave::dungeon::graphs

#include "host/dungeon/graphs/reach.hpp"

namespace warpweave::dungeon::graphs {
namespace {

/// Steps in all stored tables, which is about 100 MB at the worst.
constexpr std::size_t max_stored = std::size_t{1} << 21;

void measure(Passages& passages) {
  double total = 0;
  for (const Passage& passage : passages.all) total += passage.weight;
  for (const Passage& passage : passages.all) {
    const Vec& step = passage.step.at;
    passages.most_run = std::max(passages.most_run, std::sqrt(step.flat_square()));
    passages.most_rise = std::max(passages.most_rise, std::abs(step.y));
    passages.mean_run += step.flat_square() * (passage.weight / total);
    passages.mean_rise += step.y * step.y * (passage.weight / total);
  }
}

}  // namespace

bool Stride::reaches(const Pose& door, double tolerance) const {
  const double run = most_run + tolerance + contact;
  return door.at.flat_square() <= run * run && std::abs(door.at.y) <= most_rise + tolerance + contact;
}

// A random walk ends at a distance d with a chance of about exp(-d^2 / the sum of its mean squares). Steps
// keep their heading for a while, so the distance is taken from ahead of the door to short of the goal.
double Stride::strain(const Pose& door) const {
  const Vec gap = door * Vec{step, 0, 0} + Vec{step, 0, 0};
  return gap.flat_square() / (mean_run + contact) + gap.y * gap.y / (2 * mean_rise + contact);
}

std::vector<Stride> strides_of(std::span<const Passages* const> row) {
  std::vector<Stride> strides(row.size());
  for (std::size_t i = row.size() - 1; i > 0; --i) {
    const Stride& after = strides[i];
    const double mean_run = after.mean_run + row[i]->mean_run;
    strides[i - 1] = {after.most_run + row[i]->most_run, after.most_rise + row[i]->most_rise, mean_run,
                      after.mean_rise + row[i]->mean_rise, std::sqrt(mean_run / (row.size() - i))};
  }
  return strides;
}

Passages Reach::list_passages(std::span<const kernels::u64> domain, int in_slot, int out_slot) const {
  Passages passages;
  for (int number = 0; number < std::ssize(set_.modules); ++number) {
    if (arrangements_.count(domain, number) == 0) continue;
    const std::vector<Connector>& connectors = set_.modules[number].connectors;
    const std::size_t first = passages.all.size();
    for (int in = 0; in < std::ssize(connectors); ++in) {
      for (int out = -1; out < std::ssize(connectors); ++out) {
        if (out == in || (out < 0) != (out_slot < 0)) continue;
        const Connector& entry = connectors[in];
        const Connector& exit = connectors[out < 0 ? in : out];
        if (!arrangements_.allows(domain, number, in_slot, entry.kind, out_slot, exit.kind)) continue;
        passages.all.push_back(
            {number, in, out, set_.kinds[entry.kind].mate, exit.kind, entry.entry * exit.frame});
      }
    }
    for (std::size_t i = first; i < passages.all.size(); ++i)
      passages.all[i].weight = weight_of(set_.modules[number]) / (passages.all.size() - first);
  }
  measure(passages);
  return passages;
}

const Passages& Reach::passages(int in, int out) const {
  const Canvas& start = arrangements_.start();
  const Canvas::Id domain = start.domain(network_.owner(in));
  const int out_slot = out < 0 ? -1 : network_.slot(out);
  const std::lock_guard lock(mutex_);
  const Passages*& known = passages_[{static_cast<int>(domain), network_.slot(in), out_slot}];
  if (!known) {
    Passages listed = list_passages(start.set_of(domain), network_.slot(in), out_slot);
    std::vector<int> key;
    for (const Passage& passage : listed.all)
      key.insert(key.end(), {passage.module, passage.in, passage.out});
    known = &distinct_.try_emplace(std::move(key), std::move(listed)).first->second;
  }
  return *known;
}

std::vector<const Passages*> Reach::passages(const Ear& ear) const {
  std::vector<const Passages*> row;
  for (std::size_t i = 1; i < ear.size(); ++i) row.push_back(&passages(ear[i - 1] ^ 1, ear[i]));
  return row;
}

std::vector<std::shared_ptr<const DoorSet>> Reach::tables(std::span<const Passages* const> row, int kind,
                                                          std::size_t work) const {
  const std::lock_guard lock(mutex_);
  if (stored_ > max_stored) {
    tables_.clear();
    stored_ = 0;
  }
  std::shared_ptr<const DoorSet>& origin = origins_[kind];
  if (!origin) {
    DoorSet only(tolerance_, 1);
    only.insert({}, kind);
    origin = std::make_shared<const DoorSet>(std::move(only));
  }
  std::vector<std::shared_ptr<const DoorSet>> tables = {origin};
  while (tables.size() < row.size()) {
    const Passages& passages = *row[row.size() - tables.size()];
    const DoorSet& after = *tables.back();
    const std::size_t steps = after.doors().size() * passages.all.size();
    if (steps > work) break;
    std::shared_ptr<const DoorSet>& known = tables_[{&after, &passages}];
    if (!known) {
      DoorSet before(tolerance_, steps);
      for (const Passage& passage : passages.all) {
        const Pose back = passage.step.inverse();
        for (const auto& [frame, door_kind] : after.doors()) {
          if (door_kind == passage.kind_after) before.insert(frame * back, passage.kind_before);
        }
      }
      stored_ += steps + 1;
      known = std::make_shared<const DoorSet>(std::move(before));
    }
    tables.push_back(known);
  }
  return tables;
}

}  // namespace warpweave::dungeon::graphs

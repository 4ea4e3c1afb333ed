#include "host/dungeon/graphs/runways.hpp"

namespace warpweave::dungeon::graphs {
namespace {

/// In steps.
constexpr int longest_runway = 5;

int nodes_beyond(const Network& network, int half) {
  std::vector<int> seen = {network.owner(half), network.across(half)};
  for (std::size_t next = 1; next < seen.size() && std::ssize(seen) <= longest_runway; ++next) {
    for (const int onward : network.halves_of(seen[next])) {
      if (std::find(seen.begin(), seen.end(), network.across(onward)) == seen.end())
        seen.push_back(network.across(onward));
    }
  }
  return std::min(static_cast<int>(seen.size()) - 1, longest_runway);
}

}  // namespace

Runways::Runways(const Blueprint& blueprint, const Board& board)
    : blueprint_(blueprint), board_(board), waiting_(blueprint.network.halves()) {
  int pairs = 0;
  for (const Module& module : blueprint.set->modules) {
    for (std::size_t i = 1; i < module.connectors.size(); ++i, ++pairs)
      step_ += (module.connectors[i].frame.at - module.connectors[i - 1].frame.at).length();
  }
  step_ /= std::max(pairs, 1);
}

void Runways::begin(std::span<const int> path, double scale) {
  scale_ = scale;
  path_.assign(path.begin(), path.end());
  strips_.clear();
  if (scale == 0) return;
  const Network& network = blueprint_.network;
  for (const int half : board_.frontier()) {
    // Once for each node.
    const std::span<const int> earlier = network.halves_of(network.owner(half)).first(network.slot(half));
    if (std::all_of(earlier.begin(), earlier.end(), [&](int one) { return board_.connectors()[one] >= 0; }))
      lay(network.owner(half), -1);
  }
}

// Which edge will take which connector is still open, so each gets the least that any needs.
void Runways::lay(int node, int out) {
  int steps = 0;
  for (const int half : blueprint_.network.halves_of(node)) {
    const auto is_same_edge = [&](int other) { return other / 2 == half / 2; };
    if (board_.connectors()[half] >= 0 || std::any_of(path_.begin(), path_.end(), is_same_edge)) continue;
    if (waiting_[half] == 0) waiting_[half] = nodes_beyond(blueprint_.network, half);
    steps = steps == 0 ? waiting_[half] : std::min(steps, waiting_[half]);
  }
  const Vec half{steps * step_ * scale_ * 0.45, step_ / 10, step_ / 10};
  for (int number = 0; steps > 0 && number < std::ssize(board_.module_of(node).connectors); ++number) {
    const bool is_level = blueprint_.set->kinds[board_.connector(node, number).kind].slope == 0;
    if (number == out || !board_.is_free(node, number) || !is_level) continue;
    strips_.push_back({{node, number}, {false, board_.door(node, number) * Pose{{half.x, 0, 0}}, half}});
  }
}

bool Runways::blocks(int node, const Strip& strip) const {
  const Module& module = board_.module_of(node);
  const Pose& pose = board_.placed()[node].pose;
  const Vec gap = pose * module.middle - strip.box.pose.at;
  const double aside = gap.x * strip.box.pose.sin + gap.z * strip.box.pose.cos;
  const double reach = module.radius + strip.box.half.x + step_;
  if (std::abs(aside) > module.radius + strip.box.half.z || gap.square() > reach * reach) return false;
  return node != strip.door.first &&
         std::any_of(module.colliders.begin(), module.colliders.end(),
                     [&](const Collider& collider) { return overlap(collider, pose, strip.box, {}); });
}

bool Runways::is_clear(const Strip& strip) const {
  const double length = 2 * strip.box.half.x;
  const double radius = board_.largest_radius();
  const int balls = static_cast<int>(std::min(length / (2 * radius), 64.0)) + 1;
  for (int ball = 0; ball < balls; ++ball) {
    const Vec middle = strip.box.pose * Vec{length * ((ball + 0.5) / balls - 0.5), 0, 0};
    if (board_.any_near(middle, std::min(radius, length / (2 * balls)),
                        [&](int node) { return blocks(node, strip); }))
      return false;
  }
  return true;
}

bool Runways::add(int node, int out, const Door& goal) {
  if (scale_ == 0) return true;
  for (const Strip& strip : strips_) {
    if (strip.door != goal && board_.is_free(strip.door.first, strip.door.second) && blocks(node, strip))
      return false;
  }
  const std::size_t first = strips_.size();
  lay(node, out);
  if (std::all_of(strips_.begin() + first, strips_.end(), [&](const Strip& own) { return is_clear(own); }))
    return true;
  strips_.resize(first);
  return false;
}

void Runways::remove(int node) {
  while (!strips_.empty() && strips_.back().door.first == node) strips_.pop_back();
}

}  // namespace warpweave::dungeon::graphs

#include "host/dungeon/graphs/board.hpp"

#include <fmt/core.h>

#include "host/dungeon/graphs/graph_words.hpp"

namespace warpweave::dungeon::graphs {

Board::Board(const Blueprint& blueprint)
    : blueprint_(blueprint),
      network_(blueprint.network),
      canvas_(blueprint.arrangements.start()),
      placed_(network_.nodes()),
      connectors_(network_.halves(), -1),
      used_(network_.nodes()),
      stamps_(network_.nodes()),
      side_(8),
      balls_(network_.nodes()) {
  // Modules that overlap are then at most half a cell apart, so four cells hold all that can touch one.
  for (const Module& module : blueprint.set->modules) cell_size_ = std::max(cell_size_, 4 * module.radius);
  if (cell_size_ == 0) cell_size_ = 1;
  while (side_ * side_ < network_.nodes()) side_ *= 2;
  heads_.assign(side_ * side_, -1);
}

std::string Board::put_kept() {
  const LevelGraph& graph = *blueprint_.graph;
  std::vector<int> kept;
  for (int node = 0; node < network_.nodes(); ++node) {
    if (!blueprint_.is_kept(node)) continue;
    kept.push_back(node);
    if (put(node, blueprint_.kept[node])) continue;
    if (obstacle_ >= 0) {
      return fmt::format("the kept nodes {} overlap, and are not neighbours",
                         names_of(graph, std::array{obstacle_, node}));
    }
    std::vector<int> neighbours;
    for (const int half : network_.halves_of(node)) {
      if (is_placed(network_.across(half))) neighbours.push_back(network_.across(half));
    }
    return fmt::format(
        "the kept node \"{}\" does not meet the kept {} as the graph now says; keep fewer nodes",
        graph.nodes[node].name, names_of(graph, neighbours));
  }
  return commit(kept) ? "" : "the plugs that the kept nodes have left do not suit the rest; keep fewer nodes";
}

std::vector<int> Board::free_connectors(int half) const {
  const int node = network_.owner(half);
  std::vector<int> found;
  for (int number = 0; number < std::ssize(module_of(node).connectors); ++number) {
    if (is_free(node, number) && allows_kind(half, connector(node, number).kind)) found.push_back(number);
  }
  return found;
}

bool Board::allows_module(int node, int module) const {
  return blueprint_.arrangements.count(canvas_.set_of(canvas_.domain(node)), module) > 0;
}

bool Board::allows_kind(int half, int kind) const {
  const Canvas::Id domain = canvas_.domain(blueprint_.arrangements.cell_of_half(half));
  return kernels::contains(canvas_.set_of(domain).data(), kind);
}

std::uint64_t Board::entropy(int node) {
  const Canvas::Id domain = canvas_.domain(node);
  if (domain >= entropies_.size()) entropies_.resize(domain + 1);
  if (entropies_[domain] == 0)
    entropies_[domain] = 1 + blueprint_.arrangements.entropy(canvas_.set_of(domain));
  return entropies_[domain] - 1;
}

int Board::bucket_of(double x, double z) const {
  const auto wrap = [&](double value) { return static_cast<std::int64_t>(std::floor(value)) & (side_ - 1); };
  return static_cast<int>(wrap(z) * side_ + wrap(x));
}

int Board::bucket_of(int node) const {
  const Vec middle = balls_[node].middle * (1 / cell_size_);
  return bucket_of(middle.x, middle.z);
}

bool Board::collides(int node, const Placed& place) {
  const Module& module = blueprint_.set->modules[place.module];
  if (module.colliders.empty()) return false;
  return any_near(place.pose * module.middle, module.radius, [&](int other) {
    if (network_.are_neighbours(node, other) ||
        !overlap(module, place.pose, module_of(other), placed_[other].pose))
      return false;
    obstacle_ = other;
    return true;
  });
}

void Board::join(int half, int own, int other) {
  connectors_[half] = own;
  connectors_[half ^ 1] = other;
  used_[network_.owner(half)] |= 1U << own;
  used_[network_.across(half)] |= 1U << other;
}

bool Board::join_where_it_fits(int half) {
  const int node = network_.owner(half);
  const int neighbour = network_.across(half);
  for (const int own : free_connectors(half)) {
    const Pose facing = door(node, own).about_face();
    const int mate = mate_of(node, own);
    for (int other = 0; other < std::ssize(module_of(neighbour).connectors); ++other) {
      if (!is_free(neighbour, other) || connector(neighbour, other).kind != mate ||
          !blueprint_.tolerance.covers(facing, door(neighbour, other))) {
        continue;
      }
      join(half, own, other);
      return true;
    }
  }
  return false;
}

void Board::part(int node) {
  for (const int half : network_.halves_of(node)) {
    if (connectors_[half] < 0) continue;
    used_[network_.across(half)] &= ~(1U << connectors_[half ^ 1]);
    connectors_[half] = connectors_[half ^ 1] = -1;
  }
  used_[node] = 0;
  placed_[node].module = -1;
}

bool Board::put(int node, const Placed& place, int half, int own, int other) {
  if (collides(node, place)) return false;
  placed_[node] = place;
  if (half >= 0) join(half, own, other);
  for (const int next : network_.halves_of(node)) {
    if (next == half || !is_placed(network_.across(next)) || join_where_it_fits(next)) continue;
    part(node);
    return false;
  }
  balls_[node] = {place.pose * module_of(node).middle, module_of(node).radius};
  balls_[node].next = std::exchange(heads_[bucket_of(node)], node);
  stamps_[node] = ++clock_;
  return true;
}

bool Board::put(int node, const Placed& place) { return put(node, place, -1, -1, -1); }

bool Board::put_across(int half, int from_connector, const Passage& passage) {
  const Pose& entry = blueprint_.set->modules[passage.module].connectors[passage.in].entry;
  return put(network_.across(half), {passage.module, door(network_.owner(half), from_connector) * entry},
             half ^ 1, passage.in, from_connector);
}

void Board::lift(int node) {
  int* link = &heads_[bucket_of(node)];
  while (*link != node) link = &balls_[*link].next;
  *link = balls_[node].next;
  part(node);
  if (obstacle_ == node) obstacle_ = -1;
}

// An edge is pinned by its first half, from which the other follows.
bool Board::change(std::span<const int> nodes, bool are_placed) {
  const Arrangements& arrangements = blueprint_.arrangements;
  changes_.clear();
  for (const int node : nodes) {
    changes_.emplace_back(node, are_placed ? arrangements.choice_of(placed_[node].module) : Choice{});
    for (const int half : network_.halves_of(node)) {
      const int first = half & ~1;
      if (connectors_[first] < 0) continue;
      const auto kind = static_cast<Tile>(connector(network_.owner(first), connectors_[first]).kind);
      changes_.emplace_back(arrangements.cell_of_half(first), are_placed ? Choice{.tile = kind} : Choice{});
    }
  }
  std::sort(changes_.begin(), changes_.end(), [](const auto& a, const auto& b) { return a.first < b.first; });
  changes_.erase(std::unique(changes_.begin(), changes_.end()), changes_.end());
  const bool holds = !canvas_.change(changes_);
  canvas_.take_journal();
  return holds;
}

void Board::update_frontier(std::span<const int> nodes) {
  for (const int node : nodes) {
    for (const int own : network_.halves_of(node)) {
      for (const int half : {own, own ^ 1}) {
        if (is_placed(network_.owner(half)) && !is_placed(network_.across(half))) {
          frontier_.insert(half);
        } else {
          frontier_.erase(half);
        }
      }
    }
  }
}

bool Board::commit(std::span<const int> nodes) {
  if (!change(nodes, true)) return false;
  update_frontier(nodes);
  return true;
}

void Board::remove(std::span<const int> nodes) {
  change(nodes, false);
  for (const int node : nodes) lift(node);
  update_frontier(nodes);
}

}  // namespace warpweave::dungeon::graphs

#include "host/dungeon/graphs/arrangements.hpp"

#include <fmt/core.h>

#include "host/dungeon/graphs/misfits.hpp"
#include "host/internals.hpp"
#include "warpweave/error.hpp"

namespace warpweave::dungeon::graphs {
namespace {

constexpr Direction to_other_half = 0;
constexpr Direction to_slot(int slot) { return 2 + 2 * slot; }

Graph cells_of(const Network& network) {
  Graph cells{network.nodes() + network.halves(), {}};
  for (int half = 0; half < network.halves(); ++half) {
    const int cell = network.nodes() + half;
    cells.edges.push_back({network.owner(half), cell, to_slot(network.slot(half))});
    if (half % 2 == 0) cells.edges.push_back({cell, cell + 1, to_other_half});
  }
  return cells;
}

/// The logarithm of the number of ways to swap connectors of one kind.
std::uint64_t log_of_swaps(const std::vector<int>& kinds) {
  std::uint64_t sum = 0;
  for (auto kind = kinds.begin(); kind != kinds.end(); ++kind)
    sum += kernels::fixed_log2(std::count(kinds.begin(), kind, *kind) + 1);
  return sum;
}

}  // namespace

bool suits(const LevelGraph::Node& node, const Module& module) {
  return node.labels.empty() ||
         std::any_of(node.labels.begin(), node.labels.end(),
                     [&](const std::string& label) { return module.has_label(label); });
}

bool suits(const LevelGraph& graph, int half, const Kind& kind) {
  const LevelGraph::Edge& edge = graph.edges[half / 2];
  if (!edge.plugs.empty() && std::find(edge.plugs.begin(), edge.plugs.end(), kind.plug) == edge.plugs.end())
    return false;
  if (edge.gender == LevelGraph::Gender::any) return true;
  if (edge.gender == LevelGraph::Gender::none) return kind.gender == Gender::none;
  if (edge.gender == LevelGraph::Gender::either) return kind.gender != Gender::none;
  return kind.gender == (gender_from(graph, half) == LevelGraph::Gender::forward ? Gender::out : Gender::in);
}

Arrangements::Arrangements(const LevelGraph& graph, const Network& network, const ModuleSet::Data& set,
                           std::span<const int> fixed, std::vector<std::string>& warnings)
    : graph_(graph), network_(network), set_(set) {
  enumerate(fixed);
  std::vector<std::vector<Tile>> kinds(network.halves());
  for (int half = 0; half < network.halves(); ++half) kinds[half] = kinds_for(half);
  std::vector<std::vector<Tile>> tiles(network.nodes());
  std::vector<int> misfits;
  for (int node = 0; node < network.nodes(); ++node) {
    tiles[node] = tiles_for(node, fixed[node], kinds);
    if (tiles[node].empty()) misfits.push_back(node);
  }
  if (!misfits.empty()) {
    contradiction_ = explain_misfits(graph, network, set, fixed, misfits);
    return;
  }
  warn_of_unknown_words(graph, set, warnings);

  Problem& problem = problem_.emplace(make_rules(), cells_of(network));
  for (int node = 0; node < network.nodes(); ++node) problem.restrict({.x = node}, tiles[node]);
  for (int half = 0; half < network.halves(); ++half)
    problem.restrict({.x = network.nodes() + half}, kinds[half]);
  compiled_ = compile(data_of(problem), Heuristic::entropy);
  if (!compiled_.usable()) {
    // The solver's own words would be of cells and tiles.
    const std::optional<Clash> clash =
        set_start_domains(data_of(problem), compiled_.instance, kernels::StopSignal());
    contradiction_ = clash ? explain(*clash) : compiled_.contradiction;
    return;
  }
  Canvas& canvas = start_.emplace(data_of(problem), compiled_.instance);
  for (std::size_t module = 0; module < set.modules.size(); ++module) {
    Brush brush;
    for (int tile = first_tiles_[module]; tile < first_tiles_[module + 1]; ++tile)
      brush.tiles.push_back(tile);
    brushes_.push_back(canvas.number_of(brush));
  }
}

void Arrangements::enumerate(std::span<const int> fixed) {
  const auto require_room = [&](const std::string& cause) {
    if (tiles_.size() <= max_tiles) return;
    throw InputError(
        fmt::format("{}: {} takes the set past {} ways to give plugs to neighbours; use fewer "
                    "kinds of connector",
                    set_.files[0].string(), cause, max_tiles));
  };
  tiles_.resize(set_.kinds.size());
  require_room("the number of plug types");
  for (const Module& module : set_.modules) {
    Arrangement arrangement{static_cast<int>(first_tiles_.size())};
    first_tiles_.push_back(static_cast<int>(tiles_.size()));
    bool is_wanted = false;
    for (int node = 0; node < network_.nodes() && !is_wanted; ++node) {
      is_wanted = network_.halves_of(node).size() == module.connectors.size() &&
                  (fixed[node] < 0 || fixed[node] == arrangement.module) && suits(graph_.nodes[node], module);
    }
    if (!is_wanted) continue;
    for (const Connector& connector : module.connectors) arrangement.kinds.push_back(connector.kind);
    std::sort(arrangement.kinds.begin(), arrangement.kinds.end());
    const std::string cause = "the module \"" + module.name + '"';
    do {
      tiles_.push_back(arrangement);
      require_room(cause);
    } while (std::next_permutation(arrangement.kinds.begin(), arrangement.kinds.end()));
  }
  first_tiles_.push_back(static_cast<int>(tiles_.size()));
}

Rules Arrangements::make_rules() const {
  std::size_t slots = 0;
  for (const Arrangement& arrangement : tiles_) slots = std::max(slots, arrangement.kinds.size());
  Rules rules(static_cast<int>(tiles_.size()), to_slot(static_cast<int>(slots)));
  for (int kind = 0; kind < std::ssize(set_.kinds); ++kind) {
    if (set_.kinds[kind].mate >= 0) rules.allow(kind, to_other_half, set_.kinds[kind].mate);
  }
  for (int tile = 0; tile < rules.tiles(); ++tile) {
    for (int slot = 0; slot < std::ssize(tiles_[tile].kinds); ++slot)
      rules.allow(tile, to_slot(slot), tiles_[tile].kinds[slot]);
  }
  return rules;
}

std::vector<Tile> Arrangements::kinds_for(int half) const {
  std::vector<Tile> kinds;
  for (std::size_t kind = 0; kind < set_.kinds.size(); ++kind) {
    if (suits(graph_, half, set_.kinds[kind])) kinds.push_back(kind);
  }
  return kinds;
}

std::vector<Tile> Arrangements::tiles_for(int node, int fixed,
                                          const std::vector<std::vector<Tile>>& kinds) const {
  const std::span<const int> halves = network_.halves_of(node);
  std::vector<Tile> tiles;
  for (int module = 0; module < std::ssize(set_.modules); ++module) {
    if (set_.modules[module].connectors.size() != halves.size() || (fixed >= 0 && fixed != module) ||
        !suits(graph_.nodes[node], set_.modules[module])) {
      continue;
    }
    for (int tile = first_tiles_[module]; tile < first_tiles_[module + 1]; ++tile) {
      const auto admits = [&](int half) {
        const int kind = tiles_[tile].kinds[network_.slot(half)];
        return std::binary_search(kinds[half].begin(), kinds[half].end(), kind);
      };
      if (std::all_of(halves.begin(), halves.end(), admits)) tiles.push_back(tile);
    }
  }
  return tiles;
}

std::string Arrangements::explain(const Clash& clash) const {
  // One side of the clash is a half. The other is its node, or the other half of its edge.
  const bool is_first = clash.cell.x >= network_.nodes();
  const int half = (is_first ? clash.cell.x : clash.neighbour.x) - network_.nodes();
  const std::vector<Tile>& of_half = is_first ? clash.tiles : clash.neighbour_tiles;
  const std::vector<Tile>& of_other = is_first ? clash.neighbour_tiles : clash.tiles;
  if (std::min(clash.cell.x, clash.neighbour.x) >= network_.nodes())
    return explain_unequal_halves(graph_, network_, set_, half, of_half, of_other);
  std::vector<int> modules;
  for (const Tile tile : of_other) {
    if (modules.empty() || modules.back() != tiles_[tile].module) modules.push_back(tiles_[tile].module);
  }
  return explain_unmet_half(graph_, network_, set_, half, of_half, modules);
}

int Arrangements::count(std::span<const kernels::u64> domain, int module) const {
  int found = 0;
  for (int tile = first_tiles_[module]; tile < first_tiles_[module + 1]; ++tile)
    found += kernels::contains(domain.data(), tile);
  return found;
}

bool Arrangements::allows(std::span<const kernels::u64> domain, int module, int slot, int kind,
                          int other_slot, int other_kind) const {
  for (int tile = first_tiles_[module]; tile < first_tiles_[module + 1]; ++tile) {
    if (!kernels::contains(domain.data(), tile)) continue;
    const std::vector<int>& kinds = tiles_[tile].kinds;
    if (kinds[slot] == kind && (other_slot < 0 || kinds[other_slot] == other_kind)) return true;
  }
  return false;
}

// A module is chosen by its weight, and then each of its arrangements is as likely as the next.
std::uint64_t Arrangements::entropy(std::span<const kernels::u64> domain) const {
  double heaviest = 1e-300;
  for (int module = 0; module < std::ssize(set_.modules); ++module) {
    if (count(domain, module) > 0) heaviest = std::max(heaviest, set_.modules[module].weight);
  }
  std::int64_t total = 0;
  std::int64_t weighted_logs = 0;
  for (int module = 0; module < std::ssize(set_.modules); ++module) {
    const int tiles = count(domain, module);
    if (tiles == 0) continue;
    const auto weight = 1 + static_cast<kernels::u32>(set_.modules[module].weight / heaviest * 0xFFFF);
    const std::int64_t ways = kernels::fixed_log2(tiles) + log_of_swaps(tiles_[first_tiles_[module]].kinds);
    total += weight;
    weighted_logs += weight * (ways - kernels::fixed_log2(weight));
  }
  return total == 0 ? 0 : std::max<std::int64_t>(0, kernels::fixed_log2(total) + weighted_logs / total);
}

}  // namespace warpweave::dungeon::graphs

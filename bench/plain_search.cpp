#include "bench/plain_search.hpp"

#include <numeric>

#include "host/control/draws.hpp"
#include "host/dungeon/graphs/arrangements.hpp"
#include "host/internals.hpp"

namespace warpweave::bench {
namespace {

namespace graphs = dungeon::graphs;

class PlainSearch {
 public:
  PlainSearch(const LevelGraph& graph, const ModuleSet& modules, std::uint64_t seed)
      : set_(data_of(modules)),
        network_(graph),
        draws_(seed, Draws::Purpose::placing_modules),
        layout_{shared_data_of(modules),
                std::make_shared<const LevelGraph>(graph),
                set_.tolerance,
                seed,
                std::vector<graphs::Placed>(network_.nodes()),
                std::vector<int>(network_.halves())},
        arrangements_(network_.nodes()),
        domains_(network_.nodes()) {
    for (int node = 0; node < network_.nodes(); ++node) list_arrangements(node);
  }

  PlainResult run(int cut_off) {
    for (int node = 0; node < network_.nodes(); ++node) {
      if (!propagate(node)) return {};
    }
    int iterations = 0;
    while (std::ssize(decisions_) < network_.nodes()) {
      if (iterations == cut_off) return {std::nullopt, iterations};
      ++iterations;
      const int node = next_node();
      const int choice = domains_[node][draws_.below(domains_[node].size())];
      if (place(node, arrangements_[node][choice])) {
        decisions_.push_back({node, choice, domains_});
        domains_[node] = {choice};
      } else {
        std::erase(domains_[node], choice);
      }
      for (int changed = node; !propagate(changed); changed = undo()) {
        if (decisions_.empty()) return {std::nullopt, iterations};
      }
    }
    return {layout_, iterations};
  }

 private:
  struct Arrangement {
    int module = 0;
    /// By slot.
    std::vector<int> connectors;
  };
  using Domains = std::vector<std::vector<int>>;
  struct Decision {
    int node = 0;
    int choice = 0;
    Domains before;
  };

  bool is_placed(int node) const { return layout_.placed[node].module >= 0; }
  int kind_at(int half, const Arrangement& arrangement) const {
    return set_.modules[arrangement.module].connectors[arrangement.connectors[network_.slot(half)]].kind;
  }

  void list_arrangements(int node) {
    const std::span<const int> halves = network_.halves_of(node);
    for (int module = 0; module < std::ssize(set_.modules); ++module) {
      if (set_.modules[module].connectors.size() != halves.size() ||
          !graphs::suits(layout_.graph->nodes[node], set_.modules[module])) {
        continue;
      }
      Arrangement arrangement{module, std::vector<int>(halves.size())};
      std::iota(arrangement.connectors.begin(), arrangement.connectors.end(), 0);
      const auto admits = [&](int half) {
        return graphs::suits(*layout_.graph, half, set_.kinds[kind_at(half, arrangement)]);
      };
      do {
        if (std::all_of(halves.begin(), halves.end(), admits)) arrangements_[node].push_back(arrangement);
      } while (std::next_permutation(arrangement.connectors.begin(), arrangement.connectors.end()));
    }
    domains_[node].resize(arrangements_[node].size());
    std::iota(domains_[node].begin(), domains_[node].end(), 0);
  }

  bool propagate(int changed) {
    std::vector<bool> is_met;
    for (std::vector<int> stack = {changed}; !stack.empty();) {
      const int node = stack.back();
      stack.pop_back();
      if (domains_[node].empty()) return false;
      for (const int half : network_.halves_of(node)) {
        is_met.assign(set_.kinds.size(), false);
        for (const int choice : domains_[node]) {
          const int mate = set_.kinds[kind_at(half, arrangements_[node][choice])].mate;
          if (mate >= 0) is_met[mate] = true;
        }
        const int other = network_.across(half);
        const auto is_unmet = [&](int choice) {
          return !is_met[kind_at(half ^ 1, arrangements_[other][choice])];
        };
        if (std::erase_if(domains_[other], is_unmet) > 0) stack.push_back(other);
      }
    }
    return true;
  }

  int next_node() {
    int best = -1;
    std::pair<std::size_t, kernels::u32> least;
    for (int node = 0; node < network_.nodes(); ++node) {
      const std::span<const int> halves = network_.halves_of(node);
      const auto leads_to_placed = [&](int half) { return is_placed(network_.across(half)); };
      if (is_placed(node) ||
          (!decisions_.empty() && std::none_of(halves.begin(), halves.end(), leads_to_placed)))
        continue;
      const std::pair entropy(domains_[node].size(), draws_.next());
      if (best >= 0 && entropy >= least) continue;
      best = node;
      least = entropy;
    }
    return best;
  }

  bool place(int node, const Arrangement& arrangement) {
    const graphs::Module& module = set_.modules[arrangement.module];
    bool is_aligned = false;
    graphs::Pose pose;
    for (const int half : network_.halves_of(node)) {
      layout_.connectors[half] = arrangement.connectors[network_.slot(half)];
      if (!is_placed(network_.across(half))) continue;
      const graphs::Connector& connector = module.connectors[layout_.connectors[half]];
      const graphs::Pose door = layout_.door_of(half ^ 1);
      if (!std::exchange(is_aligned, true)) pose = door * connector.entry;
      if (!set_.tolerance.covers(pose * connector.frame, door.about_face())) return false;
    }
    for (const Decision& earlier : decisions_) {
      if (!network_.are_neighbours(node, earlier.node) &&
          graphs::overlap(module, pose, layout_.module_of(earlier.node), layout_.placed[earlier.node].pose)) {
        return false;
      }
    }
    layout_.placed[node] = {arrangement.module, pose};
    return true;
  }

  /// Rules the last decision out, and gives its node.
  int undo() {
    Decision last = std::move(decisions_.back());
    decisions_.pop_back();
    domains_ = std::move(last.before);
    std::erase(domains_[last.node], last.choice);
    layout_.placed[last.node] = {};
    return last.node;
  }

  const ModuleSet::Data& set_;
  graphs::Network network_;
  Draws draws_;
  graphs::Layout layout_;
  std::vector<std::vector<Arrangement>> arrangements_;
  /// Indices of each node's arrangements.
  Domains domains_;
  std::vector<Decision> decisions_;
};

}  // namespace

PlainResult plain_search(const LevelGraph& graph, const ModuleSet& modules, std::uint64_t seed, int cut_off) {
  return PlainSearch(graph, modules, seed).run(cut_off);
}

}  // namespace warpweave::bench

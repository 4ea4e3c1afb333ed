#pragma once

#include "host/dungeon/graphs/module_set.hpp"
#include "host/dungeon/graphs/network.hpp"
#include "host/edit/canvas.hpp"
#include "host/solve/compile.hpp"

namespace warpweave::dungeon::graphs {

/// Labels, plugs and genders as a Problem on a graph, for the solver's arc consistency.
///
/// Each node is a cell, and so is each half of an edge. A half's tiles are the kinds of connector. A node's
/// tiles are its arrangements: a module, and a kind for each slot. Arrangements that only swap connectors of
/// one kind have the same supports, so they share a tile. Direction 0 leads from a half to the other half,
/// and direction 2 + 2s from a node to the half in its slot s.
class Arrangements {
 public:
  static constexpr int max_tiles = 4096;

  /// `fixed` has the module that each node must take, or -1. It refers to `graph`, `network` and `set`.
  /// Throws InputError past `max_tiles`.
  Arrangements(const LevelGraph& graph, const Network& network, const ModuleSet::Data& set,
               std::span<const int> fixed, std::vector<std::string>& warnings);
  Arrangements(const Arrangements&) = delete;
  Arrangements& operator=(const Arrangements&) = delete;

  /// If not empty, why there is no dungeon. The members below must then not be called.
  const std::string& contradiction() const { return contradiction_; }

  /// The domains after the first propagation. An attempt works on a copy.
  const Canvas& start() const { return *start_; }
  kernels::u32 cell_of_half(int half) const { return network_.nodes() + half; }
  /// Holds a node's cell to one module.
  Choice choice_of(int module) const { return {.brush = brushes_[module]}; }

  /// How many of the module's tiles a node's domain has.
  int count(std::span<const kernels::u64> domain, int module) const;
  /// Whether one of them has these kinds in these slots. An `other_slot` of -1 asks nothing.
  bool allows(std::span<const kernels::u64> domain, int module, int slot, int kind, int other_slot,
              int other_kind) const;
  /// Of all the arrangements that a node's domain stands for, in fixed point.
  std::uint64_t entropy(std::span<const kernels::u64> domain) const;

 private:
  struct Arrangement {
    int module = -1;
    std::vector<int> kinds = {};
  };

  void enumerate(std::span<const int> fixed);
  Rules make_rules() const;
  std::vector<Tile> kinds_for(int half) const;
  std::vector<Tile> tiles_for(int node, int fixed, const std::vector<std::vector<Tile>>& kinds) const;
  std::string explain(const Clash& clash) const;

  const LevelGraph& graph_;
  const Network& network_;
  const ModuleSet::Data& set_;
  /// By tile. The kinds come first, and have no module.
  std::vector<Arrangement> tiles_;
  /// Each module's tiles end where the next one's begin.
  std::vector<int> first_tiles_;
  std::vector<std::uint16_t> brushes_;
  std::string contradiction_;
  std::optional<Problem> problem_;
  CompiledProblem compiled_;
  std::optional<Canvas> start_;
};

/// Whether the node's labels admit the module.
bool suits(const LevelGraph::Node& node, const Module& module);
/// Whether the edge of that half admits a connector of that kind there.
bool suits(const LevelGraph& graph, int half, const Kind& kind);

}  // namespace warpweave::dungeon::graphs

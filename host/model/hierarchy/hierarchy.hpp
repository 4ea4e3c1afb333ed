#pragma once

#include <functional>
#include <span>

#include "host/model/hierarchy/declaration.hpp"

namespace warpweave::model {

/// Meta-tiles over a model's tiles, its *terminals*. The graph is unfolded into a tree, depth first, and the
/// solver's tiles are that tree's *leaves*: each a terminal together with its collapse path.
struct Hierarchy {
  struct Edge {
    std::string name;
    double weight = 1;
    /// It leads to a meta-tile, or else to some terminals.
    std::optional<int> meta = {};
    std::vector<Tile> terminals = {};
  };
  struct Node {
    std::string name;
    formats::Color color = 0;
    /// None if a subset has left it no tile.
    std::vector<Edge> edges = {};
    bool has_rules = false;
  };
  struct Leaf {
    Tile terminal = 0;
    /// The meta-tiles above it, from the root down.
    std::vector<std::uint16_t> path;
  };
  /// The parts of the model that unfolding replaces.
  struct Flat {
    Rules rules{1};
    Patterns patterns;
    std::optional<Ground> ground;
    std::vector<Border> borders;
  };

  /// The root first, and each before its children.
  std::vector<Node> nodes;
  std::vector<Leaf> leaves;
  Flat flat;

  std::optional<int> find(std::string_view name) const;
  /// The leaves beneath a meta-tile, in rising order.
  std::vector<Tile> leaves_of(int meta) const;
  bool has_rules() const;
};

/// What a model's words mean. Both throw InputError for an unknown word.
struct Vocabulary {
  std::function<std::vector<Tile>(const Word&)> terminals;
  /// Allows in `pairs`, which has the terminals as its tiles, each pair that the rule speaks of.
  std::function<void(const ScopedRule&, Rules& pairs)> mark;
};

/// Makes the leaves the tiles of `data`. Throws InputError.
void unfold(const DeclaredHierarchy& declared, const Vocabulary& vocabulary, Input& input, Model::Data& data);

/// Unfolds the hierarchy file of `input` over a model that was learnt from an example. Throws InputError.
void lay_hierarchy_over(Input& input, Model::Data& data);

/// The model as it was before unfolding, without the scoped rules.
Model::Data without_hierarchy(Model::Data data);

/// The product of the normalised weights on the way to each leaf. Terminals share their edge by `own`.
std::vector<double> leaf_weights(std::span<const Hierarchy::Node> nodes, std::span<const double> own);

/// One for each of the solver's tiles, with or without a hierarchy. Throws InputError.
std::vector<double> weights_under(const Model::Data& data, std::span<const Weight> changes);

}  // namespace warpweave::model

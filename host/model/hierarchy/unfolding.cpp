#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>

#include "host/formats/words.hpp"
#include "host/model/hierarchy/brushes.hpp"
#include "host/model/hierarchy/hierarchy.hpp"
#include "host/model/limits.hpp"
#include "host/model/palette.hpp"
#include "host/model/rule_blocks.hpp"

namespace warpweave::model {
namespace {

class Unfolder {
 public:
  Unfolder(const DeclaredHierarchy& declared, const Vocabulary& vocabulary, Model::Data& data)
      : declared_(declared), vocabulary_(vocabulary), data_(data), leaves_of_(data.rules.tiles()) {
    tree_.flat = {std::move(data.rules), std::move(data.patterns), data.ground, data.borders};
  }

  Hierarchy unfold(Input& input) {
    tree_.nodes.resize(declared_.size());
    std::size_t terminals = 0;
    for (int meta = static_cast<int>(declared_.size()) - 1; meta >= 0; --meta) {
      look_up(meta);
      // Each is a leaf at least once.
      for (const Hierarchy::Edge& edge : tree_.nodes[meta].edges) terminals += edge.terminals.size();
      require_few_paths(0, terminals);
    }
    adopt_strays(input);
    require_few_leaves();
    std::vector<std::uint16_t> path;
    descend(0, path);
    make_tiles();
    copy_rules();
    for (int meta = 0; meta < std::ssize(declared_); ++meta) apply_scoped_rules(meta);
    renumber_restrictions();
    return std::move(tree_);
  }

 private:
  const Rules& flat() const { return tree_.flat.rules; }

  double weight_beneath(const Hierarchy::Edge& edge) const {
    double sum = 0;
    for (const Tile terminal : edge.terminals) sum += flat().weights()[terminal];
    if (edge.meta) {
      for (const Hierarchy::Edge& inner : tree_.nodes[*edge.meta].edges) sum += inner.weight;
    }
    constexpr double heaviest = 1e300;
    return std::min(sum, heaviest);
  }

  /// Its children have been looked up.
  void look_up(int meta) {
    const DeclaredMetaTile& declared = declared_[meta];
    if (!values_named(data_, declared.name.text).empty()) reject_taken_name(declared.name);
    Hierarchy::Node& node =
        tree_.nodes[meta] = {declared.name.text,
                             declared.color.value_or(color_for_number(flat().tiles() + meta)),
                             {},
                             !declared.rules.empty()};
    for (const DeclaredMetaTile::Child& child : declared.children) {
      node.edges.push_back({child.name.text, 1, child.meta,
                            child.meta ? std::vector<Tile>() : vocabulary_.terminals(child.name)});
    }
    leave_each_terminal_to_its_narrowest(node.edges);
    leave_only_the_rest_to_a_star(node.edges);
    for (std::size_t edge = 0; edge < node.edges.size(); ++edge)
      node.edges[edge].weight = declared.children[edge].weight.value_or(weight_beneath(node.edges[edge]));
    std::erase_if(node.edges, [&](const Hierarchy::Edge& edge) {
      return edge.meta ? tree_.nodes[*edge.meta].edges.empty() : edge.terminals.empty();
    });
  }

  static void leave_each_terminal_to_its_narrowest(std::vector<Hierarchy::Edge>& edges) {
    std::set<std::pair<std::size_t, std::size_t>> order;
    for (std::size_t edge = 0; edge < edges.size(); ++edge) order.emplace(edges[edge].terminals.size(), edge);
    std::set<Tile> taken;
    for (const auto& [size, edge] : order)
      std::erase_if(edges[edge].terminals, [&](Tile terminal) { return !taken.insert(terminal).second; });
  }

  void leave_only_the_rest_to_a_star(std::vector<Hierarchy::Edge>& edges) const {
    const auto star =
        std::find_if(edges.begin(), edges.end(), [](const auto& edge) { return edge.name == "*"; });
    if (star == edges.end()) return;
    std::set<Tile> beneath;
    std::set<int> reached;
    for (std::vector<const std::vector<Hierarchy::Edge>*> open{&edges}; !open.empty();) {
      const std::vector<Hierarchy::Edge>& next = *open.back();
      open.pop_back();
      for (const Hierarchy::Edge& edge : next) {
        if (edge.meta && reached.insert(*edge.meta).second) open.push_back(&tree_.nodes[*edge.meta].edges);
        if (&next != &edges) beneath.insert(edge.terminals.begin(), edge.terminals.end());
      }
    }
    std::erase_if(star->terminals, [&](Tile terminal) { return beneath.contains(terminal); });
  }

  void adopt_strays(Input& input) {
    std::vector<bool> is_named(flat().tiles());
    for (const Hierarchy::Node& node : tree_.nodes) {
      for (const Hierarchy::Edge& edge : node.edges) {
        for (const Tile terminal : edge.terminals) is_named[terminal] = true;
      }
    }
    Hierarchy::Edge others{"(others)", 0};
    std::set<std::string> names;
    for (int terminal = 0; terminal < flat().tiles(); ++terminal) {
      if (is_named[terminal]) continue;
      others.terminals.push_back(terminal);
      const Look& look = data_.values.looks[tree_.flat.patterns.at(terminal)];
      names.insert(look.tile.empty() ? look.name : look.tile);
    }
    if (names.empty()) return;
    tree_.nodes.front().edges.push_back(std::move(others));
    input.warnings.push_back(
        fmt::format("{}: no meta-tile holds \"{}\"{}, which will appear only where nothing else fits",
                    declared_.front().name.place, *names.begin(),
                    names.size() > 1 ? " and " + formats::counted(names.size() - 1, "other tile") : ""));
  }

  void require_few_leaves() const {
    std::vector<std::size_t> leaves(tree_.nodes.size());
    for (int meta = static_cast<int>(leaves.size()) - 1; meta >= 0; --meta) {
      for (const Hierarchy::Edge& edge : tree_.nodes[meta].edges)
        leaves[meta] += edge.meta ? leaves[*edge.meta] : edge.terminals.size();
      require_few_paths(meta, leaves[meta]);
    }
  }

  void require_few_paths(int meta, std::size_t paths) const {
    const std::size_t most = max_patterns(tree_.flat.patterns.volume());
    if (paths <= most) return;
    const Word& name = declared_[meta].name;
    reject_word(name,
                fmt::format("the paths from \"{}\" to a tile are more than the {} that can be solved; give "
                            "tiles and meta-tiles fewer parents",
                            name.text, most));
  }

  // NOLINTNEXTLINE(misc-no-recursion): the depth is limited.
  void descend(int meta, std::vector<std::uint16_t>& path) {
    path.push_back(meta);
    for (const Hierarchy::Edge& edge : tree_.nodes[meta].edges) {
      const auto first = static_cast<int>(tree_.leaves.size());
      if (edge.meta) descend(*edge.meta, path);
      for (const Tile terminal : edge.terminals) {
        leaves_of_[terminal].push_back(tree_.leaves.size());
        tree_.leaves.push_back({terminal, path});
      }
      const auto end = static_cast<int>(tree_.leaves.size());
      if (end - first > 1 && tree_.nodes[meta].edges.size() > 1) groups_.push_back({first, end});
    }
    path.pop_back();
  }

  void make_tiles() {
    const Patterns& patterns = tree_.flat.patterns;
    const std::vector<double> weights = leaf_weights(tree_.nodes, flat().weights());
    data_.rules = Rules(static_cast<int>(tree_.leaves.size()), flat().directions());
    data_.patterns = {patterns.n, patterns.layers, {}};
    std::set<std::string> names;
    for (int tile = 0; tile < data_.rules.tiles(); ++tile) {
      const Hierarchy::Leaf& leaf = tree_.leaves[tile];
      std::string name;
      for (std::size_t level = 1; level < leaf.path.size(); ++level)
        name += tree_.nodes[leaf.path[level]].name + '/';
      name += flat().name(leaf.terminal);
      if (!names.insert(name).second) {
        reject_word(declared_[leaf.path.back()].name,
                    fmt::format("\"{}\" is both a tile and a path to another; rename one", name));
      }
      data_.rules.set_name(tile, std::move(name));
      data_.rules.set_weight(tile, weights[tile]);
      const std::vector<formats::Value> values = patterns.of(leaf.terminal).items;
      data_.patterns.values.insert(data_.patterns.values.end(), values.begin(), values.end());
    }
    for (const Rules::Group& group : groups_) data_.rules.add_group(group);
  }

  /// The leaves of the terminals that `pairs` lets follow `terminal`.
  std::vector<Tile> leaves_beside(const Rules& pairs, Tile terminal, Direction towards) const {
    std::vector<Tile> leaves;
    for (const Tile other : neighbours_of(pairs, terminal, towards))
      leaves.insert(leaves.end(), leaves_of_[other].begin(), leaves_of_[other].end());
    return leaves;
  }

  void copy_rules() {
    for (int terminal = 0; terminal < flat().tiles(); ++terminal) {
      for (Direction towards = 0; towards < flat().directions(); towards += 2)
        set_pairs(data_.rules, leaves_of_[terminal], towards, leaves_beside(flat(), terminal, towards));
    }
  }

  // Parents come first, so a meta-tile's rules override those that it inherits.
  void apply_scoped_rules(int meta) {
    const DeclaredMetaTile& declared = declared_[meta];
    if (declared.rules.empty()) return;
    if (data_.patterns.n > 1)
      reject_word(declared.name, "overlapping patterns take no scoped rules; use --model adjacent");
    std::vector<bool> is_inside(tree_.leaves.size());
    std::map<Tile, std::vector<Tile>> held;
    for (const Tile leaf : tree_.leaves_of(meta)) {
      is_inside[leaf] = true;
      held[tree_.leaves[leaf].terminal].push_back(leaf);
    }
    const auto is_out_of_scope = [&](Tile leaf) {
      return !is_inside[leaf] && held.contains(tree_.leaves[leaf].terminal);
    };
    Rules& pairs = marks_ ? *marks_ : marks_.emplace(flat().tiles(), flat().directions());
    for (const bool allows : {true, false}) {
      for (const auto& [terminal, leaves] : held) clear_neighbours_of(pairs, terminal);
      for (const ScopedRule& rule : declared.rules) {
        if (rule.allows == allows) vocabulary_.mark(rule, pairs);
      }
      for (const auto& [terminal, leaves] : held) {
        for (Direction towards = 0; towards < pairs.directions(); ++towards) {
          std::vector<Tile> others = leaves_beside(pairs, terminal, towards);
          std::erase_if(others, is_out_of_scope);
          set_pairs(data_.rules, leaves, towards, others, allows);
        }
      }
    }
  }

  void renumber(std::vector<Tile>& tiles) const {
    std::vector<Tile> leaves;
    for (const Tile tile : tiles)
      leaves.insert(leaves.end(), leaves_of_[tile].begin(), leaves_of_[tile].end());
    std::sort(leaves.begin(), leaves.end());
    tiles = std::move(leaves);
  }

  void renumber_restrictions() {
    for (Border& border : data_.borders) renumber(border.tiles);
    if (!data_.ground) return;
    Ground& ground = *data_.ground;
    for (auto* tiles : {&ground.last_row_wrapped, &ground.last_row, &ground.other_rows, &ground.above_band})
      renumber(*tiles);
  }

  const DeclaredHierarchy& declared_;
  const Vocabulary& vocabulary_;
  Model::Data& data_;
  Hierarchy tree_;
  /// By terminal.
  std::vector<std::vector<Tile>> leaves_of_;
  std::vector<Rules::Group> groups_;
  /// The pairs of terminals that scoped rules speak of. Only the rows of one meta-tile's terminals are true.
  std::optional<Rules> marks_;
};

}  // namespace

void unfold(const DeclaredHierarchy& declared, const Vocabulary& vocabulary, Input& input,
            Model::Data& data) {
  data.hierarchy = std::make_shared<const Hierarchy>(Unfolder(declared, vocabulary, data).unfold(input));
}

}  // namespace warpweave::model

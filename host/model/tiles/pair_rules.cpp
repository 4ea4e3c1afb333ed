#include "host/model/tiles/pair_rules.hpp"

#include "host/model/hierarchy/hierarchy.hpp"
#include "host/model/rule_blocks.hpp"
#include "host/model/tiles/tile_names.hpp"

namespace warpweave::model {

std::vector<Tile> neighbours_in_pose(const Variants& variants, const Picks& picks, Pose pose) {
  std::vector<Tile> neighbours;
  for (const Pick& pick : picks) {
    const bool moves = pick.variant && variants.count_of(pick.tile) > 1;
    for (const Tile variant : variants.picked(pick)) {
      if (const std::optional<int> moved = moves ? variants.posed(variant, pose) : variant)
        neighbours.push_back(*moved);
    }
  }
  return neighbours;
}

void apply_rule(const PairRule& rule, const Compass& compass, const Variants& variants, Rules& rules,
                bool allowed) {
  for (const Pose pose : variants.poses()) {
    const std::vector<Tile> neighbours = neighbours_in_pose(variants, rule.neighbours, pose);
    std::vector<Tile> tiles;
    for (const Pick& pick : rule.tiles) {
      const std::vector<Tile> stated = variants.picked(pick);
      if (stated.empty()) continue;
      if (const std::optional<int> tile = variants.posed(stated.front(), pose)) tiles.push_back(*tile);
    }
    for (const Direction towards : rule.directions)
      set_pairs(rules, tiles, compass.posed(towards, pose), neighbours, allowed);
  }
}

void add_hierarchy(const TileSet& set, const Variants& variants, Input& input, Model::Data& data) {
  const DeclaredHierarchy declared =
      input.options.hierarchy.empty() ? set.hierarchy : read_hierarchy_file(set.compass, input);
  if (declared.empty()) return;
  const TileNames names(set.tiles, declared);
  const auto terminals = [&](const Word& word) {
    return neighbours_in_pose(variants, names.resolve(word.text, word.place), {});
  };
  const auto mark = [&](const ScopedRule& rule, Rules& pairs) {
    apply_rule({names.resolve(rule.tiles), rule.directions, names.resolve(rule.neighbours)}, set.compass,
               variants, pairs, true);
  };
  unfold(declared, {terminals, mark}, input, data);
}

}  // namespace warpweave::model

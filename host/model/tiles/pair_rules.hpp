#pragma once

#include "host/model/tiles/variants.hpp"

/// Rules that name tiles, turned and mirrored along with those.
namespace warpweave::model {

/// The variants that the picks stand for once their rule has turned or mirrored.
std::vector<Tile> neighbours_in_pose(const Variants& variants, const Picks& picks, Pose pose);

/// Allows or forbids its pairs.
void apply_rule(const PairRule& rule, const Compass& compass, const Variants& variants, Rules& rules,
                bool allowed);

/// Unfolds the hierarchy file of `input`, or else the set's own hierarchy, if any. Throws InputError.
void add_hierarchy(const TileSet& set, const Variants& variants, Input& input, Model::Data& data);

}  // namespace warpweave::model

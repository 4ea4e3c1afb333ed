#pragma once

#include "host/model/tiles/variants.hpp"

/// Which variants fit together by what their sides show: sockets, corner labels, and pixels or voxels.
namespace warpweave::model {

/// Two sides fit if they have one of these kinds in common, and agree in each kind that both have.
void allow_fitting_faces(const TileSet& set, const Variants& variants, Rules& rules);

/// Whether the variant's side fits the socket or the corner label that the border gives the outside.
bool fits_outside(const TileSet& set, const Variant& variant, Direction towards,
                  const DeclaredBorder& border);

}  // namespace warpweave::model

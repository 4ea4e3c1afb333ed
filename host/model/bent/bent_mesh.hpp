#pragma once

#include "host/formats/mesh.hpp"
#include "host/grid/bend.hpp"
#include "host/model/compass.hpp"

namespace warpweave::grid {

/// Splits the triangles of simple textured surfaces, so that the texture follows a bend.
formats::Mesh ready_to_bend(formats::Mesh mesh);

/// Adds `mesh`, which is centred on x and z, in a pose and bent to a cell. `joined` is empty, or has only
/// such copies of the same mesh.
void add_bent(const Bend& bend, const formats::Vector& cell_size, const std::array<int, 3>& cell,
              model::Pose pose, const formats::Mesh& mesh, formats::Mesh& joined);

}  // namespace warpweave::grid

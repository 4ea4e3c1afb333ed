#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "warpweave/model.hpp"

namespace warpweave::bench {

struct Workload {
  std::string name;
  Problem problem;
  Heuristic heuristic = Heuristic::entropy;
  std::optional<Model> model;  ///< For a job, so that it can be made at other sizes.

  /// The same job, square and without wrap.
  Workload at_size(int side) const;
};

/// The jobs of a list, as "NUMBER-NAME". Those with a `limit` make no map and are left out.
std::vector<Workload> load_jobs(const std::filesystem::path& list);

/// Tiles with random edge labels, about four of which fit any corner, so that the count alone varies.
Workload labelled_tiles(int tiles, int side);

/// Pipes in space with no loose ends and at most four arms: 51 tiles.
Workload pipes_in_space(int side, int depth);

}  // namespace warpweave::bench

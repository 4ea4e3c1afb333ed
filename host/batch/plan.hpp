#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>

#include "host/batch/output_names.hpp"
#include "host/batch/range.hpp"
#include "host/dungeon/expressive_range.hpp"
#include "warpweave/model.hpp"

namespace warpweave::batch {

/// Which maps to make, and where they go.
struct Plan {
  static constexpr std::uint64_t max_count = std::uint64_t{1} << 40;

  /// What messages call a map.
  std::string noun = "map";
  /// Map `i` has the seed `seed + i`.
  std::uint64_t seed = 0;
  std::uint64_t count = 1;
  Shard shard;
  SolverOptions solver;
  /// Lets each rank take a GPU by its local rank, in place of `solver.device`.
  bool device_by_rank = false;

  /// Draws each map as it stands after this many decisions.
  std::optional<int> limit;
  bool black_background = false;

  /// Without it, the maps are discarded.
  std::optional<OutputNames> output;
  /// Also writes each map as a table of names, with the extension .txt. Not with `limit`.
  bool name_tables = false;
  /// Each of these three is left out if empty.
  std::filesystem::path manifest;
  std::filesystem::path sheet;
  std::filesystem::path range;
  /// The axes of the expressive range, across and up.
  std::array<dungeon::Measure, 2> measures = {dungeon::Measure::solution_length, dungeon::Measure::linearity};
  /// The walkable tiles that the range goes by, unless the problem has its own.
  std::vector<std::string> walkable;
  /// A CSV file for each map, with the collapse path of each cell. Not with `limit`.
  std::optional<OutputNames> collapse_paths;
  /// A picture of the first dead end that the leading rank meets. Left out if empty.
  std::filesystem::path trouble;
  /// Whether the problem asks for more than its model does, which the manifest must then record.
  bool is_steered = false;
  /// Keeps the maps that the manifest lists, where they are intact.
  bool resume = false;
  /// Starts again even where that loses an unfinished batch or another shard.
  bool overwrite = false;

  /// The indices of this shard's maps.
  Range maps() const { return shard.of(count); }
  /// True if the maps of a batch or a shard share one .npy file.
  bool is_one_array() const;
};

/// Throws InputError for a plan that cannot be carried out.
void validate(const Plan& plan);
/// Throws InputError if the plan's maps would share one of these names.
void require_file_for_each(const OutputNames& names, const Plan& plan, std::string_view other_way = {});

}  // namespace warpweave::batch

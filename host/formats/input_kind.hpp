#pragma once

#include <filesystem>

namespace warpweave::formats {

enum class InputKind {
  picture,
  voxels,
  csv_map,
  text_map,
  merrell_model,
  xml_tile_set,
  json_tile_set,
  tiled_map,
  tiled_tile_set,
  job_list
};

/// Ends a message about a level graph that was given in place of another file.
inline constexpr const char* level_graph_advice =
    R"(; a level graph is for "warpweave dungeon" and "warpweave adventure")";

/// By the content, and by the name only where text could be several things. Throws InputError.
InputKind input_kind(const std::filesystem::path& file);

constexpr bool is_tile_set(InputKind kind) {
  return kind == InputKind::xml_tile_set || kind == InputKind::json_tile_set ||
         kind == InputKind::tiled_tile_set;
}

}  // namespace warpweave::formats

#pragma once

#include "host/dungeon/level.hpp"
#include "warpweave/dungeon.hpp"

/// Graph-defined dungeons as levels, for batches and the viewer.
namespace warpweave::dungeon {

struct DungeonInputs {
  /// JSON or DOT.
  std::filesystem::path graph = {};
  std::filesystem::path modules = {};
  /// A saved dungeon, which becomes `options.earlier`. May be empty.
  std::filesystem::path earlier = {};
  /// An item of `keep` or `redo` that is no node's name is a list of names with commas between them.
  DungeonOptions options = {};
};

/// Throws InputError.
std::unique_ptr<Generator> dungeon_generator(const DungeonInputs& inputs);

/// Opens a .json of its levels, whose format is "warpweave-dungeon". Throws InputError.
std::shared_ptr<const Level> read_dungeon(const std::filesystem::path& file,
                                          std::vector<std::string>& warnings);

}  // namespace warpweave::dungeon

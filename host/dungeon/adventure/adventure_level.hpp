#pragma once

#include "host/dungeon/level.hpp"
#include "warpweave/adventure.hpp"

/// Adventures as levels, for batches and the viewer.
namespace warpweave::dungeon {

/// `graph` is a control graph, in JSON or DOT. Throws InputError.
std::unique_ptr<Generator> adventure_generator(const std::filesystem::path& graph,
                                               const AdventureOptions& options = {});

/// Opens a .json of its levels, whose "format" is "warpweave-adventure". Throws InputError.
std::shared_ptr<const Level> read_adventure(const std::filesystem::path& file,
                                            std::vector<std::string>& warnings);

}  // namespace warpweave::dungeon

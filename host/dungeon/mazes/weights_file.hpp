#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "host/dungeon/mazes/layers.hpp"

/// The format "warpweave-maze-network".
namespace warpweave::dungeon {

/// Throws InputError.
MazeNetwork::Data read_weights(const std::filesystem::path& file, std::vector<std::string>& warnings);
void write_weights(const MazeNetwork::Data& network, const std::filesystem::path& file);

/// Those of weights.json in this folder.
MazeNetwork::Data shipped_weights();

std::uint64_t hash_of_weights(const MazeNetwork::Data& network);

}  // namespace warpweave::dungeon

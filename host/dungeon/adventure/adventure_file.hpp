#pragma once

#include "host/dungeon/adventure/terms.hpp"
#include "host/dungeon/measures.hpp"
#include "host/formats/json_node.hpp"

namespace warpweave::dungeon::adventure {

/// Length and linearity are sums over the rooms' mazes, as in the thesis, whatever their puzzles.
Measures measures_of(const Adventure& adventure);

/// The tiles must fill all levels.
std::string to_json(const Adventure& adventure);

/// Every spot and index of the result is in range. Throws InputError.
Adventure from_json(const formats::JsonNode& root, std::vector<std::string>& warnings);

/// Throws an InputError, which names `file`, unless `from_json` would take the adventure's JSON.
void require_in_range(const Adventure& adventure, const std::filesystem::path& file);

}  // namespace warpweave::dungeon::adventure

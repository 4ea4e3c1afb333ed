#pragma once

#include <filesystem>
#include <span>
#include <string>
#include <vector>

#include "host/dungeon/measures.hpp"
#include "warpweave/mazes.hpp"

namespace warpweave::dungeon {

inline constexpr int max_mazes_of_a_file = 100;

/// A maze always covers the same square, so its spread is that of its solution.
Measures measures_of(const Maze& maze);

/// The format "warpweave-mazes".
std::string mazes_as_json(std::span<const Maze> mazes);
/// Solutions are found anew, so they hold for a file that was edited too. Throws InputError.
std::vector<Maze> read_maze_file(const std::filesystem::path& file, std::vector<std::string>& warnings);

/// Rows of `.`, `#` and `o`, with `S`, `O` and `E` for the placement, and an empty line between two mazes.
std::string mazes_as_text(std::span<const Maze> mazes);

}  // namespace warpweave::dungeon

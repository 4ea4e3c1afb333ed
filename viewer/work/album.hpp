#pragma once

#include "host/dungeon/level.hpp"
#include "viewer/work/document.hpp"

namespace warpweave::viewer {

/// A finished map or level.
struct Exhibit {
  std::shared_ptr<Sight> sight;
  std::string facts = {};
  std::vector<std::string> formats = {};
  /// Empty if there are no formats.
  std::function<void(const std::filesystem::path&)> save = {};
};

/// Numbered exhibits: the maps of a file or a batch, or the levels of a generator, by seed.
struct Album {
  /// Nothing for a generator.
  std::optional<std::uint64_t> count;
  std::function<std::string(std::uint64_t number)> label;
  /// It may throw, and runs on the worker's thread.
  std::function<Exhibit(std::uint64_t number, const SolverOptions&)> make;
  std::vector<std::filesystem::path> files = {};
  std::vector<std::string> warnings = {};
};

/// Each of these throws InputError.
Album album_of_levels(const Opening& opening);
Album album_of_saved_maps(const Opening& opening);
/// Nothing unless the file is a saved level.
std::optional<Exhibit> saved_level(const std::filesystem::path& file, std::string_view json_format,
                                   std::vector<std::string>& warnings);

/// Whether adventures can be made of a level graph.
bool is_control_graph(const std::filesystem::path& file);
/// Whether a JSON file of this format is a saved level or grid.
bool is_shown_as_it_is(std::string_view json_format);

}  // namespace warpweave::viewer

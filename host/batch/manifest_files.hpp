#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>
#include <vector>

/// The files that make up a batch's manifest while it runs, and after it was cut short.
namespace warpweave::batch {

std::filesystem::path lock_name(const std::filesystem::path& manifest);

/// The manifest's ".partial" if there is one, else the manifest itself, else an empty path.
std::filesystem::path latest_manifest(const std::filesystem::path& manifest);

/// The first seed of the latest batch in `manifest`, if there is one.
std::optional<std::uint64_t> recorded_seed(const std::filesystem::path& manifest);

/// In each of these, `file` is a manifest or its ".partial".
std::filesystem::path part_name(const std::filesystem::path& file, int rank);
std::vector<std::filesystem::path> parts_of(const std::filesystem::path& file);
void remove_parts(const std::filesystem::path& file);

/// How far a batch has come.
struct Tally {
  std::uint64_t recorded = 0;
  std::uint64_t maps = 0;

  bool is_finished() const { return recorded >= maps; }
};

/// Counts the parts in. Throws InputError if `file` is no manifest.
Tally tally_of(const std::filesystem::path& file);

/// True if the latest batch in `manifest` can be read, and has maps left to make.
bool is_unfinished(const std::filesystem::path& manifest);

}  // namespace warpweave::batch

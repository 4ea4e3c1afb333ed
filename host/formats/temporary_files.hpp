#pragma once

#include <filesystem>

/// The temporary files that have a name just now, so that a process that ends at once can take them along.
/// Nothing here locks or allocates.
namespace warpweave::formats {

/// `owner` has at most one such file. Past a few dozen owners at once, a file is not noted.
void note_temporary_file(const void* owner, const std::filesystem::path& file);
void forget_temporary_file(const void* owner);

/// A signal handler may call it.
void remove_temporary_files();

}  // namespace warpweave::formats

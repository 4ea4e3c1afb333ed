#pragma once

#include <filesystem>
#include <fstream>
#include <string>
#include <string_view>

namespace warpweave::formats {

/// Throws an InputError that reads "FILE: CAUSE".
[[noreturn]] void reject(const std::filesystem::path& file, std::string_view cause);
/// Throws an InputError that reads "FILE:LINE: CAUSE".
[[noreturn]] void reject(const std::filesystem::path& file, int line, std::string_view cause);

/// Throws InputError unless `file` is a regular file that can be read and is not empty.
std::ifstream open_input(const std::filesystem::path& file);
/// The first `count` bytes, or all if there are fewer.
std::string read_start(const std::filesystem::path& file, std::size_t count);
/// Refuses a file of more than 1 GiB.
std::string read_file(const std::filesystem::path& file);

/// The file that `name` in `folder` means on Windows too, where letter case is free and `\` is a separator.
std::filesystem::path find_named_file(const std::filesystem::path& folder, std::string name);
/// As `find_named_file`, for a name in a file of `folder` that may also be absolute.
std::filesystem::path find_linked_file(const std::filesystem::path& folder, const std::string& name);
/// `; did you mean "x"?` if a file beside the missing one has nearly its name.
std::string similar_file(const std::filesystem::path& missing);

}  // namespace warpweave::formats

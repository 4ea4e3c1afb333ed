#include "host/formats/input_file.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cerrno>
#include <vector>

#include "host/formats/words.hpp"
#include "warpweave/error.hpp"

namespace warpweave::formats {
namespace fs = std::filesystem;
namespace {

std::vector<std::string> names_in(const fs::path& folder) {
  std::vector<std::string> names;
  std::error_code error;
  for (fs::directory_iterator entry(folder.empty() ? "." : folder, error), end; entry != end;
       entry.increment(error)) {
    names.push_back(entry->path().filename());
  }
  std::sort(names.begin(), names.end());
  return names;
}

}  // namespace

void reject(const fs::path& file, std::string_view cause) {
  throw InputError(fmt::format("{}: {}", file.string(), cause));
}

void reject(const fs::path& file, int line, std::string_view cause) {
  throw InputError(fmt::format("{}:{}: {}", file.string(), line, cause));
}

std::ifstream open_input(const fs::path& file) {
  std::error_code error;
  const fs::file_type type = fs::status(file, error).type();
  if (type == fs::file_type::not_found) reject(file, "no such file" + similar_file(file));
  if (error) reject(file, "cannot be read: " + error.message());
  if (type == fs::file_type::directory) reject(file, "this is a folder, not a file");
  if (type != fs::file_type::regular) reject(file, "this is a pipe or a device, not a file");
  std::ifstream stream(file, std::ios::binary);
  if (!stream) reject(file, "cannot be read: " + std::generic_category().message(errno));
  if (stream.peek() == std::ifstream::traits_type::eof()) reject(file, "the file is empty");
  return stream;
}

std::string read_start(const fs::path& file, std::size_t count) {
  std::ifstream stream = open_input(file);
  std::string bytes(std::min<std::uintmax_t>(count, fs::file_size(file)), '\0');
  if (!stream.read(bytes.data(), std::ssize(bytes))) reject(file, "cannot be read to its end");
  return bytes;
}

std::string read_file(const fs::path& file) {
  constexpr std::size_t max_bytes = std::size_t{1} << 30;
  std::error_code error;
  if (fs::file_size(file, error) > max_bytes && !error) reject(file, "the file is larger than 1 GiB");
  return read_start(file, max_bytes);
}

fs::path find_named_file(const fs::path& folder, std::string name) {
  std::replace(name.begin(), name.end(), '\\', '/');
  fs::path found = folder;
  std::error_code error;
  for (const fs::path& part : fs::path(name).relative_path()) {
    std::string spelling = part;
    if (!fs::exists(found / part, error)) {
      for (const std::string& present : names_in(found)) {
        if (lower_case(present) == lower_case(spelling)) spelling = present;
      }
    }
    found /= spelling;
  }
  return found;
}

fs::path find_linked_file(const fs::path& folder, const std::string& name) {
  return find_named_file(name.starts_with('/') ? "/" : folder, name);
}

std::string similar_file(const fs::path& missing) {
  return suggestion(missing.filename().string(), names_in(missing.parent_path()));
}

}  // namespace warpweave::formats

#pragma once

#include <cstdint>
#include <filesystem>
#include <span>
#include <string>
#include <string_view>

#include "host/formats/raster.hpp"

/// Every failure here throws a SystemError that names the file and the cause.
namespace warpweave::formats {

/// An open file, without buffering. Threads may use `read_at` and `write_at` side by side.
class File {
 public:
  /// `flags` are those of open(2).
  File(const std::filesystem::path& name, int flags);
  File(const File&) = delete;
  File& operator=(const File&) = delete;
  ~File();

  void write(std::string_view bytes) const;
  void write_at(std::uint64_t offset, std::string_view bytes) const;
  /// False if the file ends first.
  bool read_at(std::uint64_t offset, std::span<char> bytes) const;
  /// False if another process holds the file's lock. The lock ends with the file or the process.
  bool try_lock() const;
  /// Reports the errors that network file systems keep until now.
  void close();

 private:
  friend class OutputFile;
  File() = default;

  int descriptor_ = -1;
  std::filesystem::path name_;
};

/// A file that appears whole, at `commit`, or not at all. Until then an older file of its name is untouched.
class OutputFile {
 public:
  /// Makes missing folders. A device or a pipe is written to directly.
  explicit OutputFile(const std::filesystem::path& name);
  OutputFile(const OutputFile&) = delete;
  OutputFile& operator=(const OutputFile&) = delete;
  ~OutputFile();

  void write(std::string_view bytes);
  ByteSink sink();
  void commit();

 private:
  void name_unnamed_file();

  File file_;
  std::string buffer_;
  /// Where the file goes, with links followed. Empty for a device.
  std::filesystem::path target_;
  /// Empty while the file has no name, which is so wherever the file system allows.
  std::filesystem::path temporary_;
};

/// Makes the folder of `file` and checks that the file could be written, so that no work is done in vain.
void prepare_to_write(const std::filesystem::path& file);

/// Renames in one step, over any file in the way.
void replace_file(const std::filesystem::path& from, const std::filesystem::path& to);

}  // namespace warpweave::formats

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
  /// False if another process holds the file's lock, or has just moved the file away. The lock ends with the
  /// file or the process.
  bool try_lock() const;
  /// Waits until the disk has the bytes.
  void sync() const;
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
  /// Whether the bytes reach the disk before the name does. That wait is long beside a small file's writing.
  enum class Sync { yes, no };

  /// Makes missing folders. A device or a pipe is written to directly.
  explicit OutputFile(const std::filesystem::path& name);
  OutputFile(const OutputFile&) = delete;
  OutputFile& operator=(const OutputFile&) = delete;
  ~OutputFile();

  void write(std::string_view bytes);
  ByteSink sink();
  void commit(Sync sync = Sync::yes);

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

/// Where a write to `file` lands, even through a link to a file that is not there yet.
std::filesystem::path link_target(std::filesystem::path file);

/// The name of a file that takes long to write, until it is complete.
std::filesystem::path partial_name(const std::filesystem::path& file);

/// Syncs the partial file and renames it to `file` in one step. A link stays, as does an older file's mode.
void publish_partial(const std::filesystem::path& file);

/// 0 for all but an ordinary file.
std::uintmax_t size_or_zero(const std::filesystem::path& file);

}  // namespace warpweave::formats

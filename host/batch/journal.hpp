#pragma once

#include <filesystem>
#include <functional>
#include <optional>
#include <span>

#include "host/batch/plan.hpp"
#include "host/formats/manifest.hpp"
#include "host/formats/output_file.hpp"

namespace warpweave::batch {

/// Keeps a batch's manifest true at every moment, whenever the process dies. Used by the leading rank.
///
/// A fresh batch in one process appends to the manifest. Otherwise each rank appends to a part of its own,
/// and the parts are merged in at the end or at the next resume. Every file is in the order of the maps,
/// so merging holds one record of each in memory.
///
/// Where a manifest or an array of an earlier run has to stay for now, all this happens in the manifest's
/// ".partial", which `publish` renames.
class Journal {
 public:
  /// Locks the manifest, and throws InputError if another process has it.
  Journal(const Plan& plan, formats::JsonObject settings);
  Journal(const Journal&) = delete;
  Journal& operator=(const Journal&) = delete;
  ~Journal();

  /// Throws InputError if `start` would destroy something worth keeping.
  void require_free() const;
  /// Begins an empty manifest.
  void start(bool beside_older_array);
  /// Keeps of the earlier manifest the records that `keep`, called in order, accepts. That of a finished
  /// batch is copied. Throws InputError, and changes nothing, if the batch's settings have changed.
  void recover(const std::function<bool(const formats::MapRecord&)>& keep);

  /// Where the records go. Empty until `start` or `recover` has succeeded, which the members below need.
  const std::filesystem::path& file() const { return file_; }
  bool is_partial() const { return file_ != plan_.manifest; }
  /// True if this run made the file.
  bool is_new() const { return is_new_; }

  void make_parts(int ranks) const;
  /// Leaves one file, and that on the disk.
  void merge_parts() const;
  /// Gives the file the manifest's name. True if stored maps of another batch lose their record by that.
  bool publish() const;
  void remove() const;

 private:
  void merge(const std::filesystem::path& from, const std::filesystem::path& to,
             const std::function<bool(const formats::MapRecord&)>& keep) const;
  void write_header(const std::filesystem::path& file) const;

  const Plan& plan_;
  formats::JsonObject settings_;
  std::filesystem::path lock_name_;
  std::optional<formats::File> lock_;
  std::filesystem::path file_;
  bool is_new_ = false;
};

/// Adds records to a manifest or one of its parts.
class JournalWriter {
 public:
  explicit JournalWriter(const std::filesystem::path& file);
  /// Takes back a half-written line before it throws.
  void append(std::span<const formats::MapRecord> records);
  void close() { file_.close(); }

 private:
  std::filesystem::path name_;
  formats::File file_;
  std::uintmax_t size_;
};

}  // namespace warpweave::batch

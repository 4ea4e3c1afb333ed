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
class Journal {
 public:
  /// Locks the manifest, and throws InputError if another process has it.
  Journal(const Model& model, const Problem& problem, const Plan& plan);
  Journal(const Journal&) = delete;
  Journal& operator=(const Journal&) = delete;
  ~Journal();

  /// Begins an empty manifest. Throws InputError if that would overwrite another shard's array.
  void start() const;
  /// Keeps of the earlier manifest the records that `keep`, called in order, accepts.
  /// Throws InputError, and changes nothing, if the batch's settings have changed.
  void recover(const std::function<bool(const formats::MapRecord&)>& keep) const;
  void make_parts(int ranks) const;
  void merge_parts() const;
  void remove() const;

  static std::filesystem::path part_name(const std::filesystem::path& manifest, int rank);

 private:
  std::vector<std::filesystem::path> parts() const;
  void merge(const std::function<bool(const formats::MapRecord&)>& keep) const;
  void write_header(const std::filesystem::path& file) const;
  void remove_parts() const;

  const Plan& plan_;
  formats::JsonObject settings_;
  std::filesystem::path lock_name_;
  std::optional<formats::File> lock_;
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

/// The first seed of the batch in `manifest`, if there is such a file.
std::optional<std::uint64_t> recorded_seed(const std::filesystem::path& manifest);

}  // namespace warpweave::batch

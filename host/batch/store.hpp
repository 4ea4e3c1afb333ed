#pragma once

#include <filesystem>
#include <functional>
#include <memory>

#include "host/batch/finished_map.hpp"
#include "host/batch/plan.hpp"
#include "host/formats/manifest.hpp"
#include "host/formats/output_file.hpp"

namespace warpweave::batch {

/// Where the maps of a batch go. The members are called in this order; all but `open`, `put` and `close`
/// only on the leading rank.
class Store {
 public:
  virtual ~Store() = default;

  /// Keeps other processes out, and changes no map. Throws InputError if one is here already.
  virtual void claim() {}
  /// True if a map of an earlier run is still there, byte for byte.
  virtual bool holds(const formats::MapRecord& record) = 0;
  /// Throws InputError if starting from nothing would destroy the maps of an unfinished batch.
  virtual void require_free() const {}
  /// Readies the store for maps to come. `kept` is the number of maps of an earlier run that stay.
  virtual void prepare(std::uint64_t kept) = 0;
  /// Called only on a rank that has maps to make.
  virtual void open() {}
  /// Stores a map and notes in `record` where. Threads may call it side by side.
  virtual void put(const FinishedMap& finished, formats::MapRecord& record) const = 0;
  virtual void close() {}
  /// `complete` says that every map has been tried, and `worth_keeping` that this run has a result.
  virtual void conclude(bool /*complete*/, bool /*worth_keeping*/) {}

  /// True while the output's name holds an older array, which this run's records do not describe.
  virtual bool shows_older_array() const { return false; }
};

/// How a map becomes a file.
using Encoding =
    std::function<void(const FinishedMap&, const std::filesystem::path& name, const formats::ByteSink&)>;

/// A file for each solved map. Both kinds refer to their arguments.
std::unique_ptr<Store> make_file_store(const Plan& plan, Encoding encoding);
/// One .npy file, in which every map has its place. It has ".partial" after its name until it is complete.
std::unique_ptr<Store> make_array_store(const Model& model, const Problem& problem, const Plan& plan);

/// The rows of a map, which are gaps if it failed. Reading one throws Cancelled once the plan's flag is set.
formats::Rows cancellable_rows(const Model& model, const Problem& problem, const Plan& plan, const Map& map);

/// Only a lone map is worth the wait for the disk.
inline formats::OutputFile::Sync sync_of(const Plan& plan) {
  return plan.count == 1 ? formats::OutputFile::Sync::yes : formats::OutputFile::Sync::no;
}

/// `file` as seen from the folder of `manifest`.
std::string name_in_manifest(const std::filesystem::path& file, const std::filesystem::path& manifest);

}  // namespace warpweave::batch

#pragma once

#include <filesystem>
#include <memory>

#include "host/batch/finished_map.hpp"
#include "host/batch/plan.hpp"
#include "host/formats/manifest.hpp"

namespace warpweave::batch {

/// Where the maps of a batch go. The members are called in this order; `holds`, `prepare` and `conclude`
/// only on the leading rank.
class Store {
 public:
  virtual ~Store() = default;

  /// True if a map of an earlier run is still there, byte for byte.
  virtual bool holds(const formats::MapRecord& record) = 0;
  /// Readies the store for maps to come. `keeps_maps` says that `holds` was true for some.
  virtual void prepare(bool keeps_maps) = 0;
  virtual void open() {}
  /// Stores a map and notes in `record` where. Threads may call it side by side.
  virtual void put(const FinishedMap& finished, formats::MapRecord& record) const = 0;
  virtual void close() {}
  /// `complete` says that every map has been tried, and `worth_keeping` that not all of those failed.
  virtual void conclude(bool /*complete*/, bool /*worth_keeping*/) {}
};

/// A file for each solved map. Both kinds refer to their arguments.
std::unique_ptr<Store> make_file_store(const Model& model, const Problem& problem, const Plan& plan);

/// One .npy file, in which every map has its place. It has ".partial" after its name until it is complete.
std::unique_ptr<Store> make_array_store(const Model& model, const Problem& problem, const Plan& plan);

/// The rows of a solved map. Reading one throws Cancelled once the plan's flag is set.
formats::Rows cancellable_rows(const Model& model, const Problem& problem, const Plan& plan, const Map& map);

/// `file` as seen from the folder of `manifest`.
std::string name_in_manifest(const std::filesystem::path& file, const std::filesystem::path& manifest);

}  // namespace warpweave::batch

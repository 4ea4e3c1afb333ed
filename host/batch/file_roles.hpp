#pragma once

#include <cstdint>
#include <filesystem>
#include <set>
#include <string>
#include <vector>

#include "host/batch/plan.hpp"

namespace warpweave::batch {

/// The files that a command reads and writes. Names count as the same if they lead to the same place.
class FileRoles {
 public:
  /// Each of these passes over an empty name, a pipe and a device.
  void add_input(const std::filesystem::path& file);
  void add_output(const std::filesystem::path& file);
  /// The maps, the sheet, the manifest, and the files that lie beside those while the batch runs.
  void add_outputs(const Plan& plan);

  /// Throws InputError if an output is an input, or another output.
  void require_distinct() const;

 private:
  struct Output {
    std::filesystem::path name;
    std::string place;
  };
  /// The files of a batch, which may be too many to list.
  struct Series {
    OutputNames names;
    OutputNames places;
    Range numbers;
  };

  void add_series(const OutputNames& names, Range numbers);

  std::set<std::string> inputs_;
  std::vector<Output> outputs_;
  std::vector<Series> series_;
};

}  // namespace warpweave::batch

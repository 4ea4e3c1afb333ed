#pragma once

#include <cstdint>
#include <filesystem>
#include <string>
#include <vector>

#include "host/model/model_data.hpp"

namespace warpweave::model {

struct Verdict {
  std::uint64_t maps = 0;
  std::uint64_t faults = 0;
  /// The first few faults, each with its place.
  std::vector<std::string> examples;
  /// Set if tiles look alike and the check could only show that each pair has an allowed reading.
  bool pairs_only = false;
};

/// Checks the maps in a file of any format that they are written in against the model's rules.
/// Throws InputError if the file cannot be read as a map.
Verdict check_file(const Model::Data& data, const std::filesystem::path& file, Wrap wrap);

}  // namespace warpweave::model

#pragma once

#include <cstdint>
#include <filesystem>
#include <fstream>
#include <optional>
#include <string>

#include "host/formats/json.hpp"
#include "warpweave/solver.hpp"

/// A batch's record, as JSON Lines: its settings, then a line for each map.
namespace warpweave::formats {

struct MapRecord {
  /// The map's number in the whole batch.
  std::uint64_t index = 0;
  std::uint64_t seed = 0;
  Outcome outcome = Outcome::stopped;
  std::uint64_t digest = 0;
  /// Seen from the manifest's folder. Empty if nothing was stored.
  std::string file;
  /// A hash of the stored bytes, by which a resumed batch knows that they are intact.
  std::uint64_t checksum = 0;
  bool from_repeated_patch = false;
  std::string reason;
};

std::string manifest_header(const JsonObject& settings);
std::string manifest_line(const MapRecord& record);

class ManifestReader {
 public:
  /// Throws InputError if `file` is no manifest, or one of a later version.
  explicit ManifestReader(const std::filesystem::path& file);

  const JsonObject& settings() const { return settings_; }
  /// Passes over damaged lines, such as a kill or a full disk leaves.
  std::optional<MapRecord> next();
  /// Counts the whole lines that are left, which is much faster than reading them.
  std::uint64_t skip_records();

 private:
  std::ifstream stream_;
  JsonObject settings_;
};

}  // namespace warpweave::formats

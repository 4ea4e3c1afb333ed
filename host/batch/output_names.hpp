#pragma once

#include <cstdint>
#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

#include "host/batch/range.hpp"

namespace warpweave::batch {

/// The file of each map of a batch.
class OutputNames {
 public:
  /// Replaces `{seed}` and `{shard}`.
  explicit OutputNames(std::string_view pattern, Shard shard = {});
  /// Puts each map's index between the two, which are taken as they are.
  static OutputNames numbered(std::string before, std::string after);

  /// True if all maps have the same name.
  bool is_one_file() const { return pieces_.size() == 1; }
  std::filesystem::path file(std::uint64_t index, std::uint64_t seed) const;
  std::filesystem::path pattern() const;
  /// Beside the maps, and named after them, so that several batches or shards can share a folder.
  std::filesystem::path manifest(Shard shard) const;

 private:
  std::string joined(std::string_view number) const;

  /// The text around the places for the number.
  std::vector<std::string> pieces_;
  bool by_index_ = false;
};

/// `name` as one harmless part of a file's name, which leads into no other folder.
std::string safe_file_name(std::string_view name);

}  // namespace warpweave::batch

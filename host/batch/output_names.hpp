#pragma once

#include <cstdint>
#include <filesystem>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "host/batch/range.hpp"

namespace warpweave::batch {

/// The file of each map of a batch.
class OutputNames {
 public:
  /// Replaces `{seed}` and `{shard}`. Throws InputError for another word in braces.
  explicit OutputNames(std::string_view pattern, Shard shard = {});
  /// These put each map's index, or its seed, between two texts that are taken as they are.
  static OutputNames numbered(std::string before, std::string after);
  static OutputNames seeded(std::string before, std::string after);

  /// True if all maps have the same name.
  bool is_one_file() const { return pieces_.size() == 1; }
  std::uint64_t number_of(std::uint64_t index, std::uint64_t seed) const { return by_index_ ? index : seed; }
  std::filesystem::path file_numbered(std::uint64_t number) const;
  std::filesystem::path file(std::uint64_t index, std::uint64_t seed) const {
    return file_numbered(number_of(index, seed));
  }
  /// The number that gives just this name, if any does.
  std::optional<std::uint64_t> number_in(std::string_view name) const;
  /// The names after a change that is the same for every number.
  OutputNames renamed(const std::function<std::string(const std::filesystem::path&)>& change) const;
  std::filesystem::path pattern() const;
  /// Beside the maps, and named after them, so that several batches or shards can share a folder.
  std::filesystem::path manifest(Shard shard) const;

 private:
  std::string joined(std::string_view number) const;

  /// The text around the places for the number.
  std::vector<std::string> pieces_;
  bool by_index_ = false;
};

/// Throws InputError if `name` has a word in braces that is not one of `known`, such as "{seed}".
void require_known_words(std::string_view name, const std::vector<std::string>& known);

/// Replaces `{shard}`. Throws InputError for another word in braces.
std::filesystem::path name_for_shard(const std::filesystem::path& name, Shard shard);

std::filesystem::path name_table_beside(std::filesystem::path map);

/// `name` as one harmless part of a file's name, which leads into no other folder.
std::string safe_file_name(std::string_view name);

}  // namespace warpweave::batch

#pragma once

#include <filesystem>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "host/model/art.hpp"

namespace warpweave::model {

/// Reads pictures back into values. Of several values that look alike, the lowest stands for all.
class Looks {
 public:
  /// Refers to `art`.
  explicit Looks(const Art& art);

  /// Gives `no_value` where nothing of the art is shown. Throws InputError.
  formats::ValueGrid read(const std::filesystem::path& picture) const;

  /// For each value that `read` can give, the values that it may be.
  const std::vector<std::vector<formats::Value>>& readings() const { return readings_; }

 private:
  const Art& art_;
  std::unordered_map<std::string_view, formats::Value> values_;
  std::vector<std::vector<formats::Value>> readings_;
};

}  // namespace warpweave::model

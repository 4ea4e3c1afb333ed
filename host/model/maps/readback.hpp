#pragma once

#include <filesystem>
#include <functional>
#include <string>
#include <unordered_map>
#include <vector>

#include "host/model/model_data.hpp"

/// Map files, read back into values.
namespace warpweave::model {

/// A file may show several values alike, and a gap like some of them. So each cell holds the number of a
/// reading, which lists all that the cell may be, with `no_value` for a gap. A cell that holds `no_value` is
/// a gap, and one that holds another number past the readings is nothing that the model has.
struct ReadMap {
  formats::ValueGrid cells;
  std::vector<std::vector<formats::Value>> readings;
};

/// Gathers the readings of values that a file shows as the same bytes.
class Lookalikes {
 public:
  void add(std::string_view bytes, formats::Value value);
  /// The number of the reading, or `unknown_value`.
  formats::Value find(std::string_view bytes) const;
  const std::vector<std::vector<formats::Value>>& readings() const { return readings_; }

 private:
  struct Hash : std::hash<std::string_view> {
    using is_transparent = void;
  };
  std::unordered_map<std::string, formats::Value, Hash, std::equal_to<>> numbers_;
  std::vector<std::vector<formats::Value>> readings_;
};

/// Hands out each map of the file. Throws InputError.
void read_maps(const Model::Data& data, const std::filesystem::path& file,
               const std::function<void(ReadMap&)>& on_map);

/// Throws InputError.
ReadMap read_map_picture(const Model::Data& data, const std::filesystem::path& file);

}  // namespace warpweave::model

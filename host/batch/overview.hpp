#pragma once

#include <filesystem>
#include <memory>
#include <vector>

#include "host/batch/source.hpp"

namespace warpweave::batch {

/// One picture of the first maps of a batch.
class Overview {
 public:
  /// `maps` are indices.
  Overview(std::filesystem::path file, Range maps)
      : file_(std::move(file)), maps_(maps), added_(maps.count) {}
  virtual ~Overview() = default;

  /// Passes over a map that it does not show. Threads may add different maps side by side.
  void add(const FinishedMap& finished);
  /// The indices of the maps not added yet.
  std::vector<Range> missing() const;
  void save() const;

 protected:
  /// `slot` counts from the first map.
  virtual void take(int slot, const FinishedMap& finished) = 0;
  virtual formats::Image picture() const = 0;

 private:
  std::filesystem::path file_;
  Range maps_;
  std::vector<std::uint8_t> added_;
};

inline constexpr std::uint64_t max_maps_on_sheet = 1024;
inline constexpr std::uint64_t max_maps_in_range = 100'000;

/// The maps side by side, each above its seed. A failed map is crossed out. Both kinds refer to `source`.
std::unique_ptr<Overview> contact_sheet(const Source& source, const Plan& plan);
/// A heat map of two of the solved maps' measures.
std::unique_ptr<Overview> expressive_range(const Source& source, const Plan& plan);

}  // namespace warpweave::batch

#pragma once

#include <cstdint>
#include <filesystem>
#include <string>
#include <unordered_map>
#include <vector>

#include "host/formats/raster.hpp"

namespace warpweave::formats {

/// A Color with 16 bits for each channel.
using DeepColor = std::uint64_t;

/// Cuts the colours of one picture down to 8 bits a channel, and notices if two of them become one.
class ColorNarrower {
 public:
  Color narrow(DeepColor deep);
  void warn_if_merged(const std::filesystem::path& file, std::vector<std::string>& warnings) const;

 private:
  std::unordered_map<Color, DeepColor> first_seen_;
  bool merged_ = false;
};

}  // namespace warpweave::formats

#include "host/formats/deep_color.hpp"

namespace warpweave::formats {

Color ColorNarrower::narrow(DeepColor deep) {
  Color color = 0;
  for (int index = 0; index < 4; ++index) color |= (deep >> (16 * index + 8) & 0xff) << (8 * index);
  // No sample can keep more colours than a Value counts, so the table need not either.
  if (!merged_ && first_seen_.size() <= no_value) {
    merged_ = first_seen_.try_emplace(color, deep).first->second != deep;
  }
  return color;
}

void ColorNarrower::warn_if_merged(const std::filesystem::path& file,
                                   std::vector<std::string>& warnings) const {
  if (!merged_) return;
  warnings.push_back(
      file.string() +
      ": only the top 8 bits of each channel are read, so some different colours count as one");
}

}  // namespace warpweave::formats

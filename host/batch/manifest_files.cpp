#include "host/batch/manifest_files.hpp"

#include <fmt/core.h>

#include "host/batch/settings.hpp"
#include "host/formats/manifest.hpp"
#include "host/formats/output_file.hpp"

namespace warpweave::batch {
namespace fs = std::filesystem;

fs::path lock_name(const fs::path& manifest) { return formats::link_target(manifest) += ".lock"; }

fs::path latest_manifest(const fs::path& manifest) {
  if (manifest.empty()) return {};
  for (const fs::path& file : {formats::partial_name(manifest), manifest}) {
    if (formats::size_or_zero(file) > 0) return file;
  }
  return {};
}

std::optional<std::uint64_t> recorded_seed(const fs::path& manifest) {
  const fs::path file = latest_manifest(manifest);
  if (file.empty()) return std::nullopt;
  const formats::ManifestReader reader(file);
  const auto* const seed = formats::find_member_as<std::uint64_t>(reader.settings(), "seed");
  return seed ? std::optional(*seed) : std::nullopt;
}

fs::path part_name(const fs::path& file, int rank) { return fmt::format("{}.part-{}", file.string(), rank); }

std::vector<fs::path> parts_of(const fs::path& file) {
  std::vector<fs::path> found;
  for (int rank = 0; fs::exists(part_name(file, rank)); ++rank) found.push_back(part_name(file, rank));
  return found;
}

// From the last, so that those left by a kill are still numbered without a gap.
void remove_parts(const fs::path& file) {
  for (std::vector<fs::path> left = parts_of(file); !left.empty(); left.pop_back()) fs::remove(left.back());
}

Tally tally_of(const fs::path& file) {
  formats::ManifestReader reader(file);
  Tally tally{reader.skip_records(), seeds_of(reader.settings()).count};
  for (const fs::path& part : parts_of(file)) tally.recorded += formats::ManifestReader(part).skip_records();
  return tally;
}

bool is_unfinished(const fs::path& manifest) {
  try {
    const fs::path file = latest_manifest(manifest);
    return !file.empty() && !tally_of(file).is_finished();
  } catch (const std::runtime_error&) {
    return false;
  }
}

}  // namespace warpweave::batch

#include "host/model/overlapping.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>

#include "host/formats/input_file.hpp"
#include "host/formats/picture.hpp"
#include "host/model/palette.hpp"

namespace warpweave::model {
using formats::reject;
namespace {

void require_range(const std::filesystem::path& file, std::string_view name, int value, int least, int most) {
  if (value >= least && value <= most) return;
  reject(file, fmt::format("{} is {}, but must be from {} to {}", name, value, least, most));
}

void warn_of_noise(const Census& census, int colors, Model::Data& data) {
  // Drawings have few colours or repeat themselves. Noise gives hardly a pattern twice.
  constexpr int colors_of_a_drawing = 32;
  const std::int64_t sightings = std::accumulate(census.counts.begin(), census.counts.end(), std::int64_t{0});
  if (colors <= colors_of_a_drawing || census.patterns.count() < sightings / 4) return;
  data.warnings.push_back(
      fmt::format("{}: {} colours give {} patterns, most of them seen once, so maps will copy the picture or "
                  "fail; if it is a JPEG or blurred, merge similar colours with --colors 8",
                  data.files.front().string(), colors, census.patterns.count()));
}

void warn_of_hidden_colors(const std::vector<formats::Color>& palette, Model::Data& data) {
  const auto is_hidden = [](formats::Color color) { return formats::channel(color, 3) == 0; };
  const std::int64_t hidden = std::count_if(palette.begin(), palette.end(), is_hidden);
  if (hidden <= 1) return;
  data.warnings.push_back(
      fmt::format("{}: the fully transparent pixels hide {} colours, which count as different",
                  data.files.front().string(), hidden));
}

}  // namespace

Model::Data load_overlapping(const std::filesystem::path& file, const ModelOptions& options) {
  require_range(file, "N", options.n, 1, ModelOptions::max_n);
  require_range(file, "the symmetry", options.symmetry, 1, 8);
  require_range(file, "the colour limit", options.colors, 0, ModelOptions::max_colors);
  Model::Data data;
  formats::Image image = formats::read_picture(file, data.warnings);
  if (std::min(image.width, image.height) < options.n) {
    reject(file, fmt::format("the sample is {} x {} pixels, smaller than N = {}", image.width, image.height,
                             options.n));
  }
  if (options.colors > 0) reduce_colors(image, options.colors);
  std::optional<IndexedImage> sample = index_colors(image);
  std::optional<Census> census = sample ? take_census(sample->indices, options) : std::nullopt;
  if (!census) {
    reject(file, fmt::format("{} colours give more than the {} patterns that can be solved; merge similar "
                             "colours with --colors 8, lower --n or --symmetry, or crop the picture",
                             count_colors(image), Rules::max_tiles));
  }

  data.kind = Model::Kind::overlapping;
  data.files = {file};
  data.rules = overlap_rules(*census);
  if (options.ground) {
    const int tiles = data.rules.tiles();
    require_range(file, "the ground pattern", options.ground_pattern.value_or(0), -tiles, tiles - 1);
    data.ground = find_ground(sample->indices, *census, data.rules, options);
  }
  warn_of_noise(*census, static_cast<int>(sample->palette.size()), data);
  warn_of_hidden_colors(sample->palette, data);
  data.patterns = std::move(census->patterns);
  data.art = Art(1, 1, std::move(sample->palette));
  return data;
}

}  // namespace warpweave::model

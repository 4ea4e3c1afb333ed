#include <algorithm>

#include "host/formats/vox.hpp"
#include "host/formats/words.hpp"
#include "host/model/examples/example.hpp"

namespace warpweave::model {

// Each voxel's value is its index in the file's palette.
Example read_voxel_example(Input& input) {
  constexpr formats::VoxLimits example_limits{.voxels = 1 << 27};
  const formats::VoxScene scene = formats::read_vox(input.file, input.warnings, example_limits);
  const std::vector<std::uint8_t>& indices = scene.indices.items;
  const std::vector<formats::Color> colors(
      scene.palette.begin(), scene.palette.begin() + *std::max_element(indices.begin(), indices.end()) + 1);
  Example example;
  example.cells = formats::ValueGrid::box(scene.indices.width, scene.indices.height, scene.indices.depth);
  std::copy(indices.begin(), indices.end(), example.cells.items.begin());
  example.lattice = Lattice::cubic;
  for (const formats::Color color : colors)
    example.values.looks.push_back({color == 0 ? "empty" : formats::color_text(color)});
  example.values.art = Art(1, 1, colors);
  example.values.solids.emplace(Size(), colors);
  example.usual = {.n = 2};
  example.sky = 0;
  return example;
}

}  // namespace warpweave::model

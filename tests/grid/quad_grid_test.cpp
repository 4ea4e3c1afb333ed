#include "warpweave/quad_grid.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <limits>

#include "host/model/bent/preview.hpp"
#include "tests/inputs/scratch_folder.hpp"

namespace warpweave {
namespace {

QuadGrid one_square() { return {1, 1, {{0, 0}, {1, 0}, {0, 1}, {1, 1}}, QuadGrid::Point{1, 1}}; }

/// Of the preview of the grid, once it is saved and loaded.
formats::Color middle_pixel(const QuadGrid& grid) {
  const ScratchFolder folder;
  grid.save(folder.file("a.json"));
  std::vector<std::string> warnings;
  const QuadGrid loaded = QuadGrid::load(folder.file("a.json"), warnings);
  const formats::Drawing drawing = grid::draw_preview(loaded);
  return drawing.line(drawing.height / 2)[drawing.width / 2];
}

TEST(QuadGrid, BadValuesAreRefused) {
  const ScratchFolder folder;
  std::vector<QuadGrid> grids(7, one_square());
  grids[0] = {};
  grids[1].points.pop_back();
  grids[2].width = grids[2].height = std::numeric_limits<int>::max();
  grids[3].points[0].x = std::numeric_limits<double>::quiet_NaN();
  grids[4].frame = {std::numeric_limits<double>::infinity(), 1};
  grids[5].frame = {1, 0};
  grids[6].width = QuadGrid::max_points / 2;
  grids[6].points.resize(QuadGrid::max_points + 2);
  for (const QuadGrid& grid : grids) {
    EXPECT_THROW(grid.folded_cells(), InputError) << &grid - grids.data();
    EXPECT_THROW(grid.save(folder.file("a.json")), InputError) << &grid - grids.data();
  }
  EXPECT_FALSE(std::filesystem::exists(folder.file("a.json")));
}

TEST(QuadGrid, AMirroredOneIsDrawnWithoutFolds) {
  QuadGrid mirrored = one_square();
  std::swap(mirrored.points[1], mirrored.points[2]);
  EXPECT_EQ(mirrored.folded_cells(), 0);
  EXPECT_EQ(middle_pixel(mirrored), middle_pixel(one_square()));
}

TEST(QuadGrid, OneThatReachesFarPastItsFrameIsDrawn) {
  QuadGrid large = one_square();
  for (QuadGrid::Point& point : large.points) point = {point.x * 1e12, point.y * 1e12};
  EXPECT_EQ(middle_pixel(large), middle_pixel(one_square()));
  large.frame = {1e-300, 1e-300};
  EXPECT_EQ(middle_pixel(large), middle_pixel(one_square()));
}

}  // namespace
}  // namespace warpweave

#include "warpweave/quad_grid.hpp"

#include <fmt/core.h>

#include "host/formats/input_file.hpp"
#include "host/formats/json_node.hpp"
#include "host/formats/output_file.hpp"
#include "host/formats/picture.hpp"
#include "host/grid/folds.hpp"
#include "host/grid/growth.hpp"
#include "host/grid/starts.hpp"
#include "warpweave/error.hpp"

namespace warpweave {
using formats::JsonNode;
namespace {

constexpr double farthest = 1e12;
constexpr int max_sprawl = 256;

bool is_in_range(QuadGrid::Point point) {
  return std::abs(point.x) <= farthest && std::abs(point.y) <= farthest;
}

QuadGrid::Point read_point(const JsonNode& node) {
  if (node.type != JsonNode::Type::array || node.children.size() != 2)
    node.reject(node.key == "frame" ? "\"frame\" is [width, height]"
                                    : "\"points\" is a list of rows, and each row a list of [x, y]");
  const QuadGrid::Point point{node.children[0].number(), node.children[1].number()};
  if (!is_in_range(point)) node.reject(fmt::format("x and y must be from -{0:g} to {0:g}", farthest));
  return point;
}

/// Why a grid that a program has filled in is none, or empty.
std::string fault_of(const QuadGrid& grid) {
  if (std::min(grid.width, grid.height) < 1 ||
      std::ssize(grid.points) != (grid.width + 1LL) * (grid.height + 1LL))
    return "a grid needs a cell at least, and a point at each corner of its cells";
  if (grid.points.size() > QuadGrid::max_points)
    return fmt::format("a grid has at most {} points", QuadGrid::max_points);
  if (!std::ranges::all_of(grid.points, is_in_range))
    return fmt::format("a grid's x and y must be from -{0:g} to {0:g}", farthest);
  if (grid.frame && (!is_in_range(*grid.frame) || std::min(grid.frame->x, grid.frame->y) <= 0))
    return fmt::format("a grid's frame must have a width and a height above 0, and at most {:g}", farthest);
  return {};
}

/// How many squares of the mean cell's area the box round a cell touches, on average. It bounds the work of
/// drawing, and is not finite for a grid without an area.
double sprawl_of(const QuadGrid& grid) {
  const double cells = 1.0 * grid.width * grid.height;
  const double scale = std::sqrt(cells / std::abs(grid::area_of(grid)));
  double sum = 0;
  grid::for_each_cell(grid, [&](int x, int y) {
    const QuadGrid::Point size = grid::Box(grid::quad_of(grid, x, y).corners).size() * scale;
    sum += (size.x + 1) * (size.y + 1);
  });
  return sum / cells;
}

bool sprawls(const QuadGrid& grid) {
  const double sprawl = sprawl_of(grid);
  return std::isnan(sprawl) || sprawl > max_sprawl;
}

}  // namespace

int QuadGrid::folded_cells() const {
  if (const std::string fault = fault_of(*this); !fault.empty()) throw InputError(fault);
  return grid::count_folds(*this);
}

QuadGrid QuadGrid::load(const std::filesystem::path& file, std::vector<std::string>& warnings) {
  if (formats::is_picture(file))
    formats::reject(file, "this is a picture; \"warpweave grid\" grows a grid file over it");
  const JsonNode root = formats::read_json(file, warnings);
  root.require_format("warpweave-grid", 1);
  root.warn_of_unknown_keys({"format", "version", "frame", "points"}, warnings);
  const JsonNode& all = root.required("points");
  const std::span<const JsonNode> rows = all.items();
  if (rows.size() < 2 || rows[0].items().size() < 2) all.reject("a grid needs at least 2 rows of 2 points");
  const std::size_t columns = rows[0].items().size();
  if (rows.size() * columns > max_points) all.reject(fmt::format("a grid has at most {} points", max_points));
  QuadGrid grid{static_cast<int>(columns) - 1, static_cast<int>(rows.size()) - 1, {}, {}};
  for (const JsonNode& row : rows) {
    for (const JsonNode& point : row.items()) grid.points.push_back(read_point(point));
    if (row.items().size() != columns)
      row.reject(
          fmt::format("the first row has {} points, but this one has {}", columns, row.items().size()));
  }
  if (sprawls(grid)) {
    all.reject(
        fmt::format("the cells have next to no area, as each spans more than {} mean cells on average; each "
                    "row must list its points in the same direction",
                    max_sprawl));
  }
  if (const JsonNode* const frame = root.find("frame")) {
    grid.frame = read_point(*frame);
    if (std::min(grid.frame->x, grid.frame->y) <= 0)
      frame->reject("the frame's width and height must be above 0");
  }
  return grid;
}

void QuadGrid::save(const std::filesystem::path& file) const {
  if (const std::string fault = fault_of(*this); !fault.empty()) formats::reject(file, fault);
  if (sprawls(*this))
    formats::reject(file, "the cells are too thin for their length; a thin shape needs more points");
  formats::OutputFile output(file);
  output.write("{\n  \"format\": \"warpweave-grid\",\n  \"version\": 1,\n");
  if (frame) output.write(fmt::format("  \"frame\": [{}, {}],\n", frame->x, frame->y));
  output.write("  \"points\": [\n");
  grid::for_each_point(*this, [&](int x, int y) {
    const char* const row_end = y < height ? "],\n" : "]\n";
    output.write(
        fmt::format("{}[{},{}]{}", x == 0 ? "    [" : "", at(x, y).x, at(x, y).y, x < width ? "," : row_end));
  });
  output.write("  ]\n}\n");
  output.commit();
}

GrownGrid grow_grid(const std::filesystem::path& picture, const GrowthOptions& options) {
  if (options.points < 4 || options.points > QuadGrid::max_points / 2)
    throw InputError(fmt::format("a grid grows to between 4 and {} points", QuadGrid::max_points / 2));
  std::vector<std::string> warnings;
  const grid::Weights weights = grid::weights_of(formats::read_picture(picture, warnings), options.invert);
  const auto [counted, other] = options.invert ? std::pair("dark", "light") : std::pair("light", "dark");
  if (grid::pixels_inside(weights) == 0)
    formats::reject(
        picture,
        fmt::format("the picture has no shape, which is what is opaque, or else what is {}", counted));
  if (grid::looks_inverted(weights)) {
    warnings.push_back(fmt::format(
        "{}: the grid covers what is {}, which looks like the background; {} --invert to cover what is {}",
        picture.string(), counted, options.invert ? "leave out" : "add", other));
  }
  GrownGrid grown = grid::grow(weights, options.points, options.seed);
  const double overlap = grid::overlap_of(grown.grid, weights);
  if (overlap < 0.9) {
    warnings.push_back(fmt::format(
        "{}: the grid and the shape agree in only {:.0f}% of their area, as a grid is one sheet without "
        "holes; more points or another seed may fit better, and --mask cuts off what overhangs",
        picture.string(), 100 * overlap));
  }
  grown.warnings = std::move(warnings);
  return grown;
}

}  // namespace warpweave

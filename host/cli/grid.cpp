#include <fmt/core.h>

#include <memory>

#include "host/batch/picture_file.hpp"
#include "host/cli/console.hpp"
#include "host/cli/values.hpp"
#include "host/cli/work.hpp"
#include "host/formats/extension.hpp"
#include "host/formats/input_file.hpp"
#include "host/formats/output_file.hpp"
#include "host/formats/words.hpp"
#include "host/model/bent/preview.hpp"

namespace warpweave::cli {
namespace {

struct GridArguments {
  std::filesystem::path shape;
  std::filesystem::path output;
  std::filesystem::path preview;
  std::optional<std::uint64_t> seed;
  GrowthOptions growth;
};

void prepare_grid_outputs(const GridArguments& arguments) {
  batch::FileRoles files;
  files.add_input(arguments.shape);
  files.add_output(arguments.output);
  files.add_output(arguments.preview);
  files.require_distinct();
  if (formats::extension_of(arguments.output) == ".png")
    formats::reject(arguments.output, "a grid is a JSON file; --preview draws it");
  batch::require_png_name(arguments.preview, "the preview's name");
  formats::open_input(arguments.shape);
  formats::prepare_to_write(arguments.output);
  if (!arguments.preview.empty()) formats::prepare_to_write(arguments.preview);
}

ExitCode grow(GridArguments arguments) {
  if (arguments.output.empty()) arguments.output = arguments.shape.stem().string() + "-grid.json";
  if (arguments.output == "-") arguments.output = standard_output;
  if (arguments.output == standard_output) divert_results();
  prepare_grid_outputs(arguments);
  arguments.growth.seed = arguments.seed ? *arguments.seed : announce_seed(batch::Team());
  const GrownGrid grown = grow_grid(arguments.shape, arguments.growth);
  warn(grown.warnings);
  const QuadGrid& result = grown.grid;
  result.save(arguments.output);
  if (!arguments.preview.empty()) batch::save_picture(grid::draw_preview(result), arguments.preview);
  print(fmt::format("{}x{} cells of {} points; {} relaxed, {} left: {}\n", result.width, result.height,
                    result.points.size(), formats::counted(grown.relaxed_folds, "fold"),
                    result.folded_cells(), arguments.output.string()));
  return ExitCode::done;
}

}  // namespace

Command grid_command() {
  using Text = const std::string&;
  const auto owner = std::make_shared<GridArguments>();
  GridArguments& arguments = *owner;
  const OptionGroup options = {
      "Options",
      {{"SHAPE", "",
        "A picture: the grid covers what is opaque, or else what is light, and is finer where it is lighter",
        [&](Text text) { arguments.shape = read_path(text); }},
       {"--points", "N", "Grow until the grid has this many points (default 1000)",
        [&](Text text) { arguments.growth.points = read_int(text, 4, QuadGrid::max_points / 2); }},
       {"--invert", "", "Dark pixels count, in place of light ones",
        [&](Text /*text*/) { arguments.growth.invert = true; }},
       {"--seed", "S", "The same seed gives the same grid (default: picked and printed)",
        [&](Text text) { arguments.seed = read_seed(text); }},
       {"-o,--output", "GRID.json", "Where to write the grid (default NAME-grid.json); - is standard output",
        [&](Text text) { arguments.output = read_path(text); }},
       {"--preview", "FILE.png", "Also draw the grid",
        [&](Text text) { arguments.preview = read_path(text); }}}};
  return {"grid",
          "Grow an irregular grid over a shape, for generate --grid",
          {options},
          "  warpweave grid disc.png --points 2000 -o disc.json --preview disc-grid.png\n"
          "  warpweave generate cave.json --grid disc.json -o cave.png\n",
          [owner] { return grow(*owner); }};
}

}  // namespace warpweave::cli

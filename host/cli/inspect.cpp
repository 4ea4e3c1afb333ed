#include <fmt/core.h>

#include <memory>

#include "host/batch/file_roles.hpp"
#include "host/batch/picture_file.hpp"
#include "host/cli/console.hpp"
#include "host/cli/request.hpp"
#include "host/cli/values.hpp"
#include "host/internals.hpp"
#include "host/model/hierarchy/hierarchy.hpp"
#include "host/model/inspection.hpp"

namespace warpweave::cli {
namespace {

struct InspectArguments {
  Request request;
  bool json = false;
  std::filesystem::path sheet;
};

void save_sheet(const Model& model, const InspectArguments& arguments) {
  batch::require_png_name(arguments.sheet, "a sheet's name");
  batch::FileRoles files;
  files.add_input(arguments.request.input);
  for (const std::filesystem::path& file : data_of(model).files) files.add_input(file);
  files.add_output(arguments.sheet);
  files.require_distinct();
  const Model::Data flat = model::without_hierarchy(data_of(model));
  batch::save_picture(model::tile_sheet(flat), arguments.sheet);
  if (flat.rules.tiles() > model::max_tiles_on_a_sheet)
    tell(fmt::format("the sheet shows the first {} tiles", model::max_tiles_on_a_sheet));
}

ExitCode inspect(const InspectArguments& arguments) {
  const formats::Job job = job_of(arguments.request);
  const Model model(job.input, job.model);
  std::vector<std::string> warnings =
      model::findings(data_of(model), size_of(job, model), wrap_of(job, model));
  warnings.insert(warnings.begin(), job.warnings.begin(), job.warnings.end());
  if (!arguments.sheet.empty()) save_sheet(model, arguments);
  if (arguments.json) {
    model::write_json_listing(data_of(model), warnings, print);
  } else {
    model::write_listing(data_of(model), print);
  }
  warn(warnings);
  return ExitCode::done;
}

}  // namespace

Command inspect_command() {
  const auto owner = std::make_shared<InspectArguments>();
  InspectArguments& arguments = *owner;
  const OptionGroup output = {
      "Output",
      {{"--json", "", "List the tiles and the warnings as JSON",
        [&](const std::string& /*text*/) { arguments.json = true; }},
       {"-o,--output", "SHEET.png", "Also draw the tiles, with their ids, names and weights",
        [&](const std::string& text) { arguments.sheet = read_path(text); }}}};
  OptionGroup maps = {"The map in which every tile should be able to appear",
                      wrap_options(arguments.request)};
  maps.options.insert(maps.options.begin(), size_option(arguments.request));
  return {"inspect",
          "List a model's tiles, with ids, weights and neighbours, and warn of what looks wrong",
          {input_options(arguments.request), output, maps, model_options(arguments.request)},
          "  warpweave inspect tiles.json -o sheet.png\n"
          "  warpweave inspect sample.png --n 2 --json\n",
          [owner] { return inspect(*owner); }};
}

}  // namespace warpweave::cli

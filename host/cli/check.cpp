#include <fmt/core.h>

#include <memory>

#include "host/batch/output_names.hpp"
#include "host/cli/console.hpp"
#include "host/cli/request.hpp"
#include "host/cli/steering_options.hpp"
#include "host/cli/values.hpp"
#include "host/formats/extension.hpp"
#include "host/formats/input_file.hpp"
#include "host/formats/words.hpp"
#include "host/internals.hpp"
#include "host/model/maps/readback.hpp"
#include "host/steering/audit.hpp"

namespace warpweave::cli {
namespace {

struct CheckArguments {
  Request request;
  std::vector<std::filesystem::path> maps;
};

ExitCode check_one(const Model& model, const SteeringArguments& steering, const model::Audit& audit,
                   const std::filesystem::path& file) {
  if (!steering.place_without_y.empty()) {
    model::read_maps(data_of(model), file, [&](const model::ReadMap& map) {
      require_whole_places(steering, {map.cells.width, map.cells.height, map.cells.depth});
    });
  }
  const model::Verdict verdict = audit.check(file);
  std::string text = file.string() + ": ";
  text += verdict.faults == 0 ? "valid" : formats::counted(verdict.faults, "fault");
  if (verdict.maps != 1) text += fmt::format(" ({} maps)", verdict.maps);
  if (verdict.pairs_only) {
    text += data_of(model).hierarchy
                ? " pair by pair, as a map does not show which meta-tile's rules hold"
                : " pair by pair; some tiles look alike, so a .npy or .csv would say more";
  }
  for (const std::string& example : verdict.examples) text.append("\n  ").append(example);
  print(text + '\n');
  return verdict.faults == 0 ? ExitCode::done : ExitCode::bad_input;
}

ExitCode check(const CheckArguments& arguments) {
  for (const std::filesystem::path& file : arguments.maps) {
    if (formats::extension_of(file) == ".json" || formats::extension_of(file) == ".xml")
      formats::reject(file, "no map has this format; the rules come first, and then the maps");
  }
  const formats::Job job = job_of(arguments.request);
  warn(job.warnings);
  const Model model(job.input, job.model);
  warn(model.warnings());
  const model::Audit audit(model, arguments.request.steering, stated_wrap(arguments.request, job, model));
  ExitCode result = ExitCode::done;
  for (const std::filesystem::path& file : arguments.maps) {
    const ExitCode code =
        reporting_errors([&] { return check_one(model, arguments.request.steering, audit, file); });
    if (result == ExitCode::done) result = code;
  }
  return result;
}

}  // namespace

Command check_command() {
  const auto owner = std::make_shared<CheckArguments>();
  CheckArguments& arguments = *owner;
  OptionGroup files = input_options(arguments.request);
  files.options.push_back({"MAP", "...", "Finished maps: .png, .npy, .csv, .txt, .tmx, .vox, .glb or .gltf",
                           [&](const std::string& text) { arguments.maps.emplace_back(read_path(text)); }});
  return {"check",
          "Check finished maps against the rules; a fault gives exit code 2",
          {files,
           {"Maps", wrap_options(arguments.request)},
           model_options(arguments.request),
           steering_options(arguments.request.steering)},
          "  warpweave check sample.png map.png --n 3 --periodic\n"
          "  warpweave check samples.xml --job 3 maps.npy\n",
          [owner] { return check(*owner); }};
}

}  // namespace warpweave::cli

#include <fmt/core.h>

#include <limits>
#include <memory>

#include "host/batch/contact_sheet.hpp"
#include "host/batch/manifest_files.hpp"
#include "host/cli/console.hpp"
#include "host/cli/steering_options.hpp"
#include "host/cli/values.hpp"
#include "host/cli/work.hpp"
#include "host/formats/input_file.hpp"
#include "host/formats/words.hpp"
#include "warpweave/error.hpp"

namespace warpweave::cli {
namespace {

using Text = const std::string&;

struct GenerateArguments {
  Request request;
  std::string output;
  bool discard = false;
  std::optional<int> limit;
  batch::Shard shard;
  bool resume = false;
  bool overwrite = false;
  std::filesystem::path manifest;
  std::filesystem::path sheet;
  std::filesystem::path trouble;
  std::string collapse_paths;
};

batch::Plan plan_for(const GenerateArguments& arguments, const formats::Job& job) {
  if (arguments.discard && !arguments.output.empty()) throw InputError("-o and --discard exclude each other");
  if (arguments.shard.count > 1 && !job.seed) {
    throw InputError("--shard needs --seed, so that all shards work on the same batch");
  }
  batch::Plan plan = plan_of(arguments.request, job);
  plan.shard = arguments.shard;
  plan.resume = arguments.resume;
  plan.overwrite = arguments.overwrite;
  plan.manifest = batch::name_for_shard(arguments.manifest, plan.shard);
  plan.sheet = batch::name_for_shard(arguments.sheet, plan.shard);
  plan.trouble = batch::name_for_shard(arguments.trouble, plan.shard);
  if (!arguments.collapse_paths.empty()) plan.collapse_paths.emplace(arguments.collapse_paths, plan.shard);
  plan.limit = arguments.limit;
  if (arguments.discard) return plan;

  plan.output = arguments.output.empty()
                    ? batch::OutputNames::seeded(batch::safe_file_name(job.name) + '-', ".png")
                    : batch::OutputNames(arguments.output, plan.shard);
  // Only the manifest beside an array can tell one shard that another has the same name.
  if (plan.is_one_array() && plan.shard.count > 1 && !plan.manifest.empty() &&
      arguments.output.find("{shard}") == std::string::npos) {
    formats::reject(arguments.output, "shards cannot share an array; put {shard} in the name");
  }
  const std::filesystem::path usual = plan.output->manifest(plan.shard);
  // A single map that replaces a batch's array replaces its manifest too.
  const bool has_manifest = plan.output->is_one_file() && !batch::latest_manifest(usual).empty();
  if (plan.manifest.empty() && (plan.count > 1 || plan.is_one_array() || plan.resume || has_manifest)) {
    plan.manifest = usual;
  }
  if (!plan.limit && formats::lower_case(plan.output->pattern().extension().string()) == ".png") {
    plan.limit = job.limit;
  }
  return plan;
}

void print_summary(const batch::Report& report, const batch::Plan& plan) {
  const Statistics& totals = report.statistics.solver;
  if (totals.solved == 0) return;
  std::string line = formats::counted(totals.solved, plan.limit ? "half-decided map" : "map");
  if (report.statistics.resumed > 0) line += fmt::format(" ({} from before)", report.statistics.resumed);
  if (!totals.emulated) line += fmt::format(" in {:.3f} s", totals.seconds);
  line += fmt::format(" on {}", totals.backend == Backend::cuda ? totals.device : "the CPU");
  if (plan.output && (totals.maps == plan.maps().count || !plan.output->is_one_file())) {
    line += ": " + (plan.count == 1 ? plan.output->file(0, plan.seed) : plan.output->pattern()).string();
  }
  print(line + '\n');
  if (!plan.sheet.empty() && !report.sheet_saved) {
    tell(plan.sheet.string() + " was not written");
  } else if (report.sheet_saved && plan.maps().count > batch::ContactSheet::max_maps) {
    tell(fmt::format("the sheet shows the first {} maps", batch::ContactSheet::max_maps));
  }
}

bool can_be_resumed(const batch::Plan& plan) {
  try {
    const std::filesystem::path manifest = batch::latest_manifest(plan.manifest);
    return plan.output && !manifest.empty() && !batch::tally_of(manifest).is_finished();
  } catch (const std::runtime_error&) {
    return false;
  }
}

ExitCode generate(GenerateArguments arguments, const batch::Team& team) {
  arguments.request.stats = batch::name_for_shard(arguments.request.stats, arguments.shard);
  formats::Job job;
  team.together([&] { job = job_of(arguments.request); });
  batch::Plan plan = plan_for(arguments, job);
  const LoadedJob loaded = load(job, team, arguments.request);
  if (!job.seed) plan.seed = announce_seed(team, plan.resume ? plan.manifest : "");
  batch::FileRoles files = inputs_of(arguments.request, loaded);
  files.add_outputs(plan);
  prepare_outputs(arguments.request, std::move(files), team);

  batch::Report report;
  try {
    report = make_maps(loaded, plan, team);
  } catch (const SystemError& error) {
    if (!can_be_resumed(plan)) throw;
    throw SystemError(fmt::format("{}; once that is mended, add --resume to make the rest", error.what()));
  }
  save_statistics(arguments.request, report, team);
  print_summary(report, plan);
  return explain(report, plan, job.input.string() + ": ");
}

}  // namespace

Command generate_command() {
  const auto owner = std::make_shared<GenerateArguments>();
  GenerateArguments& arguments = *owner;
  Request& request = arguments.request;
  const OptionGroup output = {
      "Output",
      {{"-o,--output", "PATH",
        "A .png, .npy, .csv, .txt, .tmx, .vox, .glb or .gltf file; {seed} is replaced (default "
        "NAME-{seed}.png)",
        [&](Text text) { arguments.output = read_path(text); }},
       {"--discard", "", "Write no maps, as for timing", [&](Text /*text*/) { arguments.discard = true; }},
       {"--collapse-paths", "FILE.csv", "Also write each cell's way down the hierarchy; {seed} is replaced",
        [&](Text text) { arguments.collapse_paths = read_path(text); }},
       {"--trouble", "PICTURE.png", "Draw where the first map that runs out of budget got stuck",
        [&](Text text) { arguments.trouble = read_path(text); }},
       {"--limit", "N", "Stop after N decisions, and draw the half-decided map",
        [&](Text text) { arguments.limit = read_int(text, 0, std::numeric_limits<int>::max()); }}}};
  const OptionGroup batches = {
      "Batches",
      {{"--shard", "I/N", "Make only part I of N, from 0; {shard} in each output's name is replaced by I",
        [&](Text text) { arguments.shard = read_shard(text); }},
       {"--resume", "", "Make only the maps that are missing",
        [&](Text /*text*/) { arguments.resume = true; }},
       {"--overwrite", "", "Start again, even over an unfinished batch",
        [&](Text /*text*/) { arguments.overwrite = true; }},
       {"--manifest", "FILE", "Where to record each map (default: beside the maps of a batch)",
        [&](Text text) { arguments.manifest = read_path(text); }},
       {"--sheet", "SHEET.png", "Also draw the maps side by side, with their seeds",
        [&](Text text) { arguments.sheet = read_path(text); }}}};
  OptionGroup solver = solver_options(request);
  solver.options.push_back(backend_option(request));
  return {
      "generate",
      "Make maps from an example, a tile set or one job of a list",
      {input_options(request), map_options(request), output, model_options(request),
       steering_options(request.steering), solver, batches},
      "  warpweave generate sample.png --size 128x128 --periodic -o map.png\n"
      "  warpweave generate tiles.xml --count 100 --seed 1 -o 'out/{seed}.png' --sheet sheet.png\n"
      "  warpweave generate town.json --size 16x16x6 --wrap xy -o town.glb\n"
      "  warpweave generate village.json --paint plan.png --path 2,2:40,30 --amount house=5..10% -o map.png\n"
      "  warpweave generate samples.xml --job 3 --count 10000 -o maps.npy\n",
      [owner] { return as_team([&](const batch::Team& team) { return generate(*owner, team); }); }};
}

}  // namespace warpweave::cli

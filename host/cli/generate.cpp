#include <limits>
#include <memory>

#include "host/cli/batch_options.hpp"
#include "host/cli/console.hpp"
#include "host/cli/steering_options.hpp"
#include "host/cli/values.hpp"
#include "host/cli/work.hpp"
#include "host/formats/extension.hpp"

namespace warpweave::cli {
namespace {

using Text = const std::string&;

struct GenerateArguments {
  Request request;
  BatchArguments batch;
  std::optional<int> limit;
  std::filesystem::path trouble;
  std::string collapse_paths;
};

batch::Plan plan_for(const GenerateArguments& arguments, const formats::Job& job) {
  batch::Plan plan = plan_of(arguments.request, job);
  plan_outputs(arguments.batch, job.seed.has_value(), job.name, ".png", plan);
  plan.trouble = batch::name_for_shard(arguments.trouble, plan.shard);
  if (!arguments.collapse_paths.empty()) plan.collapse_paths.emplace(arguments.collapse_paths, plan.shard);
  plan.limit = arguments.limit;
  if (!plan.limit && plan.output && formats::extension_of(plan.output->pattern()) == ".png")
    plan.limit = job.limit;
  return plan;
}

ExitCode generate(GenerateArguments arguments, const batch::Team& team) {
  arguments.request.stats = batch::name_for_shard(arguments.request.stats, arguments.batch.shard);
  formats::Job job;
  team.together([&] { job = job_of(arguments.request); });
  batch::Plan plan = plan_for(arguments, job);
  Steering& steering = arguments.request.steering;
  plan.walkable = steering.walkable;
  // Where they only serve the range, they are no part of the problem.
  if (!plan.range.empty() && steering.paths.empty() && !steering.connected && steering.density.empty())
    steering.walkable.clear();
  const LoadedJob loaded = load(job, team, arguments.request);
  if (!job.seed) plan.seed = announce_seed(team, plan.resume ? plan.manifest : "");
  batch::FileRoles files = inputs_of(arguments.request, loaded);
  files.add_outputs(plan);
  prepare_outputs(arguments.request, std::move(files), team);

  return run_and_report(arguments.request, plan, team, job.input.string() + ": ",
                        [&] { return make_maps(loaded, plan, team); });
}

}  // namespace

Command generate_command() {
  const auto owner = std::make_shared<GenerateArguments>();
  GenerateArguments& arguments = *owner;
  Request& request = arguments.request;
  OptionGroup output = output_options(arguments.batch, "map",
                                      "A .png, .npy, .csv, .txt, .tmx, .vox, .glb or .gltf file; {seed} is "
                                      "replaced (default NAME-{seed}.png)");
  output.add(
      {{"--collapse-paths", "FILE.csv", "Also write each cell's way down the hierarchy; {seed} is replaced",
        [&](Text text) { arguments.collapse_paths = read_path(text); }},
       {"--trouble", "PICTURE.png", "Draw where the first map that runs out of budget got stuck",
        [&](Text text) { arguments.trouble = read_path(text); }},
       {"--limit", "N", "Stop after N decisions, and draw the half-decided map",
        [&](Text text) { arguments.limit = read_int(text, 0, std::numeric_limits<int>::max()); }}});
  OptionGroup solver = solver_options(request);
  solver.options.push_back(backend_option(request));
  return {
      "generate",
      "Make maps from an example, a tile set or one job of a list",
      {input_options(request), map_options(request), output, model_options(request),
       steering_options(request.steering), solver, batch_options(arguments.batch, "map")},
      "  warpweave generate sample.png --size 128x128 --periodic -o map.png\n"
      "  warpweave generate tiles.xml --count 100 --seed 1 -o 'out/{seed}.png' --sheet sheet.png\n"
      "  warpweave generate town.json --size 16x16x6 --wrap xy -o town.glb\n"
      "  warpweave generate village.json --paint plan.png --path 2,2:40,30 --amount house=5..10% -o map.png\n"
      "  warpweave generate samples.xml --job 3 --count 10000 -o maps.npy\n",
      [owner] { return as_team([&](const batch::Team& team) { return generate(*owner, team); }); }};
}

}  // namespace warpweave::cli

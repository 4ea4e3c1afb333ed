#include "host/cli/levels.hpp"

#include "host/batch/stopwatch.hpp"
#include "host/cli/batch_options.hpp"
#include "host/cli/console.hpp"
#include "host/cli/work.hpp"

namespace warpweave::cli {
namespace {

struct LevelArguments {
  LevelCommand command;
  Request request;
  BatchArguments batch;
};

ExitCode make_levels(LevelArguments& arguments, const batch::Team& team) {
  Request& request = arguments.request;
  request.stats = batch::name_for_shard(request.stats, arguments.batch.shard);
  formats::Job job;
  apply_overrides(request, job);
  batch::Plan plan = plan_of(request, job);
  plan.noun = arguments.command.noun;
  plan.solver.backend = Backend::cpu;
  plan_outputs(arguments.batch, job.seed.has_value(), arguments.command.stem(), ".json", plan);

  const batch::Stopwatch loading;
  std::unique_ptr<dungeon::Generator> generator;
  team.together([&] { generator = arguments.command.load(); });
  const double load_seconds = loading.seconds();
  warn(generator->warnings());
  if (!job.seed) plan.seed = announce_seed(team, plan.resume ? plan.manifest : "");

  batch::FileRoles files;
  for (const std::filesystem::path& file : generator->files()) files.add_input(file);
  files.add_outputs(plan);
  prepare_outputs(request, std::move(files), team);
  plan.solver.cancel = &interruption();
  return run_and_report(request, plan, team, "", [&] {
    batch::Report report = run_with_progress(*batch::level_source(*generator, plan), plan, team);
    report.statistics.load_seconds = load_seconds;
    return report;
  });
}

}  // namespace

Command level_command(LevelCommand command) {
  const auto owner = std::make_shared<LevelArguments>();
  owner->command = std::move(command);
  const LevelCommand& kept = owner->command;
  const std::string output_help =
      "A " + kept.formats + " file; {seed} is replaced (default NAME-{seed}.json)";
  return {kept.name,
          kept.summary,
          {kept.inputs,
           {"Seeds", seed_options(owner->request, kept.noun)},
           output_options(owner->batch, kept.noun, output_help),
           {"Solver", budget_options(owner->request, kept.noun)},
           batch_options(owner->batch, kept.noun)},
          kept.examples,
          [owner] { return as_team([&](const batch::Team& team) { return make_levels(*owner, team); }); }};
}

}  // namespace warpweave::cli

#include "host/cli/work.hpp"

#include <fmt/core.h>

#include "host/batch/stopwatch.hpp"
#include "host/cli/console.hpp"
#include "host/cli/progress_bar.hpp"
#include "host/cli/steering_options.hpp"
#include "host/formats/output_file.hpp"
#include "host/formats/words.hpp"
#include "host/internals.hpp"
#include "host/model/layout.hpp"
#include "host/steering/steer.hpp"

namespace warpweave::cli {
namespace {

void warn_of_earlier_files(const batch::Report& report, const batch::Plan& plan) {
  if (report.stale_files > 0) {
    warn(fmt::format(
        "{}: this file is from an earlier run, and was not replaced{}", report.first_stale_file,
        report.stale_files > 1 ? fmt::format(" (as with at least {} more)", report.stale_files - 1) : ""));
  }
  if (!report.earlier_release.empty()) {
    warn(fmt::format(
        "{}: warpweave {} began this batch, and may have given its seeds other maps than this release",
        plan.manifest.string(), report.earlier_release));
  }
  if (report.replaced_other_manifest) {
    warn(plan.manifest.string() +
         ": this replaced the manifest of another batch, whose maps are now listed nowhere; --manifest gives "
         "each batch its own");
  }
}

void blame_demands(const LoadedJob& loaded, std::string& reason) {
  const Grid& grid = loaded.problem.grid();
  std::string culprits = model::demands_in_conflict(loaded.plain, loaded.steering, loaded.problem);
  if (culprits.empty())
    culprits = model::pins_in_conflict(loaded.plain, loaded.steering.pins,
                                       model::size_of(data_of(loaded.model), grid),
                                       {grid.wrap_x, grid.wrap_y, grid.wrap_z});
  if (!culprits.empty()) reason = culprits + ":\n  " + reason;
}

/// The first in full, and of the others only what comes before the details.
void tell_failures(const batch::Report& report, const batch::Plan& plan, std::string_view context) {
  for (const std::string& failure : report.failures) {
    const bool is_brief = &failure != report.failures.data() && failure.find('\n') != std::string::npos;
    tell(fmt::format("{}out of budget: {}", context,
                     is_brief ? failure.substr(0, failure.find(';')) : failure));
  }
  if (report.failures.empty()) return;
  if (!report.trouble.empty()) {
    tell(report.trouble);
  } else if (!plan.trouble.empty()) {
    tell(plan.trouble.string() + " was not written, as no single cell was found to be at fault");
  } else if (plan.noun == batch::Plan().noun && report.failures.front().find('\n') != std::string::npos) {
    tell("\"warpweave generate\" with --trouble PICTURE.png draws the place");
  }
}

}  // namespace

LoadedJob load(const formats::Job& job, const batch::Team& team, const Request& request) {
  std::optional<LoadedJob> loaded;
  team.together([&] {
    const batch::Stopwatch stopwatch;
    warn(job.warnings);
    const Model model(job.input, job.model);
    warn(model.warnings());
    SteeredProblem steered =
        steer(model, request.steering, stated_size(request, job, model), stated_wrap(request, job, model));
    require_whole_places(request.steering, model::size_of(data_of(steered.model), steered.problem.grid()));
    warn(steered.warnings);
    loaded.emplace(
        LoadedJob{steered.model, std::move(steered.problem), stopwatch.seconds(), request.steering, model});
  });
  if (wrap_of(job, loaded->model).y && !loaded->problem.grid().wrap_y) {
    warn(job.input.string() +
         ": the map wraps only sideways, as ground never meets sky in a sample that is "
         "read without wrap");
  }
  return std::move(*loaded);
}

std::uint64_t announce_seed(const batch::Team& team, const std::filesystem::path& resumed_manifest) {
  const std::uint64_t seed = batch::pick_seed(team, resumed_manifest);
  tell(fmt::format("seed {}", seed));
  return seed;
}

batch::FileRoles inputs_of(const Request& request, const LoadedJob& loaded) {
  batch::FileRoles files;
  files.add_input(request.input);
  for (const std::filesystem::path& file : data_of(loaded.model).files) files.add_input(file);
  const Steering& steering = request.steering;
  for (const auto& file : {steering.paint, steering.sketch, steering.from, steering.density})
    files.add_input(file);
  return files;
}

void prepare_outputs(const Request& request, batch::FileRoles files, const batch::Team& team) {
  team.together([&] {
    if (!team.leads()) return;
    batch::require_known_words(request.stats.native(), {});
    files.add_output(request.stats);
    files.require_distinct();
    if (request.stats == standard_output) divert_results();
    if (!request.stats.empty()) formats::prepare_to_write(request.stats);
  });
}

void save_statistics(const Request& request, const batch::Report& report, const batch::Team& team) {
  team.together([&] {
    if (team.leads() && !request.stats.empty()) formats::write_statistics(request.stats, report.statistics);
  });
}

batch::Report run_with_progress(batch::Source& source, batch::Plan plan, const batch::Team& team) {
  batch::Report report;
  {
    ProgressBar bar;
    if (team.leads()) plan.solver.on_progress = bar.callback();
    report = batch::run_batch(source, plan, team);
  }
  warn_of_earlier_files(report, plan);
  return report;
}

batch::Report make_maps(const LoadedJob& loaded, batch::Plan plan, const batch::Team& team) {
  plan.solver.cancel = &interruption();
  plan.is_steered = model::is_steered(loaded.steering);
  batch::Report report =
      run_with_progress(*batch::map_source(loaded.model, loaded.problem, plan), plan, team);
  if (!report.impossible.empty()) {
    team.together([&] {
      if (team.leads()) blame_demands(loaded, report.impossible);
    });
  }
  report.statistics.load_seconds = loaded.load_seconds;
  return report;
}

ExitCode explain(const batch::Report& report, const batch::Plan& plan, std::string_view context) {
  const Statistics& totals = report.statistics.solver;
  if (!report.impossible.empty()) {
    tell(fmt::format("{}impossible: {}", context, report.impossible));
    return ExitCode::impossible;
  }
  tell_failures(report, plan, context);
  const std::string asked = formats::counted(plan.maps().count, plan.noun);
  const bool can_resume = plan.output && !plan.manifest.empty() && totals.solved > 0;
  if (report.stopped) {
    tell(fmt::format("{}{} after {} of {}{}", context,
                     report.cancelled ? "interrupted" : "the time limit passed", totals.solved, asked,
                     can_resume ? "; add --resume to make the rest" : ""));
    return report.cancelled ? ExitCode::interrupted : ExitCode::out_of_budget;
  }
  if (totals.solved == totals.maps) return ExitCode::done;
  tell(fmt::format("{}{} of {} failed; try another --seed, or a higher --effort{}", context,
                   totals.maps - totals.solved, asked, can_resume ? " with --resume" : ""));
  return ExitCode::out_of_budget;
}

}  // namespace warpweave::cli

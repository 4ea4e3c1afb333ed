#include <fmt/core.h>

#include <memory>
#include <set>

#include "host/batch/placement.hpp"
#include "host/cli/console.hpp"
#include "host/cli/values.hpp"
#include "host/cli/work.hpp"
#include "host/formats/picture.hpp"
#include "host/formats/words.hpp"
#include "host/model/tiles/tile_set.hpp"
#include "warpweave/error.hpp"

namespace warpweave::cli {
namespace {

struct RunArguments {
  Request request;
  std::filesystem::path folder = "out";
};

void add_model(const std::filesystem::path& input, batch::FileRoles& files) {
  files.add_input(input);
  try {
    if (formats::is_picture(input)) return;
    for (const std::filesystem::path& picture : model::tile_pictures(input)) files.add_input(picture);
  } catch (const InputError&) {
    // The job reports this fault, unless its subset avoids it.
  }
}

class ListRun {
 public:
  ListRun(const RunArguments& arguments, const batch::Team& team) : arguments_(arguments), team_(team) {}

  ExitCode run() {
    batch::require_known_words(arguments_.folder.native(), {});
    batch::FileRoles files;
    team_.together([&] {
      list_.emplace(arguments_.request.input);
      if (team_.leads()) files = files_of(*list_);
    });
    const batch::Plan any_plan = plan_of(arguments_.request, {});
    batch::require_device(any_plan.solver, any_plan.device_by_rank, team_);
    prepare_outputs(arguments_.request, std::move(files), team_);
    ExitCode gravest = ExitCode::done;
    std::size_t finished = 0;
    for (std::size_t number = 0; number < list_->size() && gravest != ExitCode::interrupted; ++number) {
      const ExitCode code =
          reporting_errors([&] { return run_job(number); }, fmt::format("job {}: ", number));
      finished += code == ExitCode::done;
      gravest = graver(gravest, code);
    }
    batch::Report no_work;
    no_work.statistics.solver.backend = any_plan.solver.backend;
    const ExitCode saving = reporting_errors([&] {
      save_statistics(arguments_.request, total_.value_or(no_work), team_);
      return ExitCode::done;
    });
    print_line(fmt::format("{} of {} finished, in {}", finished, formats::counted(list_->size(), "job"),
                           arguments_.folder.string()));
    return graver(gravest, graver(saving, printing_));
  }

 private:
  /// A closed pipe is told of once, and is no job's failure.
  void print_line(const std::string& line) {
    if (printing_ != ExitCode::done) return;
    printing_ = reporting_errors([&] {
      team_.together([&] { print(line + '\n'); });
      return ExitCode::done;
    });
  }

  batch::Plan plan_for(std::size_t number, const formats::Job& job) const {
    batch::Plan plan = plan_of(arguments_.request, job);
    const std::string stem = fmt::format("{:02}-{}-", number, batch::safe_file_name(job.name));
    plan.output = batch::OutputNames::numbered(arguments_.folder / stem, ".png");
    plan.name_tables = job.text_output && !job.limit;
    plan.limit = job.limit;
    return plan;
  }

  /// Of all jobs at once, since one job's output could be a later one's input.
  batch::FileRoles files_of(const formats::JobList& list) const {
    batch::FileRoles files;
    files.add_input(arguments_.request.input);
    std::set<std::filesystem::path> seen;
    for (std::size_t number = 0; number < list.size(); ++number) {
      try {
        const std::filesystem::path input = list.input_of(number);
        if (seen.insert(input).second) add_model(input, files);
        formats::Job job = list.job(number);
        apply_overrides(arguments_.request, job);
        files.add_outputs(plan_for(number, job));
      } catch (const InputError&) {
        // The job reports its fault when its turn comes.
      }
    }
    return files;
  }

  ExitCode run_job(std::size_t number) {
    end_on_interruption();
    formats::Job job;
    team_.together([&] { job = list_->job(number); });
    apply_overrides(arguments_.request, job);
    const LoadedJob loaded = load(job, team_);
    if (!job.seed && !picked_seed_) picked_seed_ = announce_seed(team_);
    if (!job.seed) job.seed = picked_seed_;

    if (job.text_output && job.limit) {
      warn(fmt::format("job {} ({}): textOutput writes no .txt, as the limit leaves tiles undecided", number,
                       job.name));
    }
    const batch::Plan plan = plan_for(number, job);
    const batch::Report report = make_maps(loaded, plan, team_);
    if (total_) {
      total_->add(report);
    } else {
      total_ = report;
    }
    print_line(fmt::format("{:02} {}: {} of {}", number, job.name, report.statistics.solver.solved,
                           formats::counted(job.count, "map")));
    return explain(report, plan, fmt::format("job {} ({}): ", number, job.name));
  }

  const RunArguments& arguments_;
  const batch::Team& team_;
  std::optional<formats::JobList> list_;
  std::optional<std::uint64_t> picked_seed_;
  std::optional<batch::Report> total_;
  ExitCode printing_ = ExitCode::done;
};

}  // namespace

Command run_command() {
  const auto owner = std::make_shared<RunArguments>();
  RunArguments& arguments = *owner;
  const OptionGroup files = {"Options",
                             {{"JOBS.xml", "", "A job list",
                               [&](const std::string& text) { arguments.request.input = read_path(text); }},
                              {"-o,--output", "DIR", "The folder for JOB-NAME-K.png (default out)",
                               [&](const std::string& text) { arguments.folder = read_path(text); }}}};
  OptionGroup maps = map_options(arguments.request);
  maps.title = "Maps (these override every job)";
  for (Option& option : maps.options) {
    if (option.names == "--count") option.help = "How many maps to make of each job (default: the job's own)";
  }
  OptionGroup solver = solver_options(arguments.request);
  solver.options.push_back(backend_option(arguments.request));
  return {"run",
          "Make every job of a list, going on past those that fail",
          {files, maps, solver},
          "  warpweave run examples/samples.xml -o out\n",
          [owner] { return as_team([&](const batch::Team& team) { return ListRun(*owner, team).run(); }); }};
}

}  // namespace warpweave::cli

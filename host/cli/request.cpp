#include "host/cli/request.hpp"

#include <fmt/core.h>

#include <limits>

#include "host/cli/console.hpp"
#include "host/cli/values.hpp"
#include "host/formats/input_file.hpp"
#include "host/formats/picture.hpp"
#include "host/formats/words.hpp"

namespace warpweave::cli {
namespace {

using Text = const std::string&;

constexpr int max_int = std::numeric_limits<int>::max();

void reject_options_of_other_model(const Request& request, const std::filesystem::path& input) {
  if (formats::is_picture(input)) {
    if (request.subset) formats::reject(input, "this is a picture, and --subset is for tile sets");
  } else if (request.n || request.symmetry || request.periodic_input || request.ground || request.colors) {
    formats::reject(
        input,
        "this is a tile set, and --n, --symmetry, --periodic-input, --ground and --colors are for "
        "pictures");
  }
}

}  // namespace

OptionGroup input_options(Request& request) {
  return {"Options",
          {{"INPUT", "", "A sample picture, a tile set, or a job list with --job",
            [&](Text text) { request.input = read_path(text); }},
           {"--job", "I", "The job to take from a job list, from 0; other options override it",
            [&](Text text) { request.job = read_int(text, 0, max_int); }}}};
}

OptionGroup model_options(Request& request) {
  return {"Model",
          {{"--n", "N", "The side of a picture's patterns (default 3)",
            [&](Text text) { request.n = read_int(text, 1, ModelOptions::max_n); }},
           {"--symmetry", "K", "1 takes patterns as they are, 2 mirrors them too, 8 also turns (default)",
            [&](Text text) { request.symmetry = read_int(text, 1, 8); }},
           {"--periodic-input", "", "Read the picture as if its opposite edges met (default)",
            [&](Text /*text*/) { request.periodic_input = true; }},
           {"--no-periodic-input", "", "Take only the patterns that lie inside the picture",
            [&](Text /*text*/) { request.periodic_input = false; }},
           {"--ground", "", "Keep the picture's bottom along the bottom of the map",
            [&](Text /*text*/) { request.ground = true; }},
           {"--no-ground", "", "Turn a job's ground off", [&](Text /*text*/) { request.ground = false; }},
           {"--colors", "K", "Merge a picture's similar colours until at most K are left",
            [&](Text text) { request.colors = read_int(text, 1, ModelOptions::max_colors); }},
           {"--subset", "NAME", "Use only this subset of a tile set",
            [&](Text text) { request.subset = text; }}}};
}

std::vector<Option> wrap_options(Request& request) {
  return {{"--periodic", "", "The map wraps: its opposite edges fit together",
           [&](Text /*text*/) { request.periodic = true; }},
          {"--no-periodic", "", "The map does not wrap (default)",
           [&](Text /*text*/) { request.periodic = false; }}};
}

OptionGroup map_options(Request& request) {
  OptionGroup group = {
      "Maps",
      {{"--size", "WxH", "In pixels for a picture (default 48x48), in tiles for a tile set (24x24)",
        [&](Text text) { request.size = read_size(text); }},
       {"--count", "N", "How many maps to make",
        [&](Text text) { request.count = read_unsigned(text, 1, batch::Plan::max_count); }},
       {"--seed", "S", "Map i gets the seed S + i (default: picked and printed)",
        [&](Text text) { request.seed = read_unsigned(text, 0, std::numeric_limits<std::uint64_t>::max()); }},
       {"--stats", "FILE.json", "Write counts, times and a digest of the maps; - is standard output",
        [&](Text text) { request.stats = text == "-" ? standard_output : read_path(text); }}}};
  const std::vector<Option> wrap = wrap_options(request);
  group.options.insert(group.options.begin() + 1, wrap.begin(), wrap.end());
  return group;
}

OptionGroup solver_options(Request& request) {
  return {"Solver",
          {{"--heuristic", "NAME", "Which cell is decided next: entropy (default), mrv or scanline",
            [&](Text text) { request.heuristic = read_heuristic(text); }},
           {"--effort", "K", "Allow K times the usual work before giving a map up",
            [&](Text text) { request.solver.effort = read_int(text, 1, 1'000'000); }},
           {"--time-limit", "SECONDS", "Stop solving after this long; finished maps are kept",
            [&](Text text) { request.solver.time_limit_seconds = read_seconds(text); }},
           {"--threads", "N", "CPU threads (default 0: every core); the maps do not depend on it",
            [&](Text text) { request.solver.threads = read_int(text, 0, 4096); }},
           {"--device", "I", "The CUDA device (default 0; under mpirun, by local rank)",
            [&](Text text) { request.device = read_int(text, 0, max_int); }}}};
}

Option backend_option(Request& request) {
  return {"--backend", "NAME", "auto (default), cpu or cuda; the maps do not depend on it",
          [&](Text text) { request.solver.backend = read_backend(text); }};
}

void apply_overrides(const Request& request, formats::Job& job) {
  const auto override_with = [](const auto& option, auto& setting) {
    if (option) setting = *option;
  };
  const ModelOptions listed = job.model;
  override_with(request.n, job.model.n);
  override_with(request.symmetry, job.model.symmetry);
  override_with(request.periodic_input, job.model.periodic_input);
  override_with(request.ground, job.model.ground);
  override_with(request.colors, job.model.colors);
  override_with(request.subset, job.model.subset);
  override_with(request.size, job.size);
  override_with(request.periodic, job.periodic);
  override_with(request.count, job.count);
  override_with(request.seed, job.seed);
  override_with(request.heuristic, job.heuristic);

  // A pattern's number holds only for the job's own patterns, and a limit only for its own size.
  if (job.model.n != listed.n || job.model.symmetry != listed.symmetry ||
      job.model.periodic_input != listed.periodic_input || request.colors) {
    job.model.ground_pattern.reset();
  }
  if (request.size) job.limit.reset();
}

formats::Job job_of(const Request& request) {
  formats::Job job;
  if (formats::is_job_list(request.input)) {
    const formats::JobList list(request.input);
    if (!request.job) {
      formats::reject(request.input,
                      fmt::format("this is a list of {}; pick one with --job I (from 0), or make "
                                  "them all with \"warpweave run\"",
                                  formats::counted(list.size(), "job")));
    }
    job = list.job(*request.job);
    job.count = 1;
  } else {
    if (request.job) formats::reject(request.input, "--job needs a job list, and this is none");
    job.input = request.input;
    job.name = request.input.stem();
    job.size = formats::is_picture(job.input) ? formats::default_picture_size : formats::default_tiled_size;
  }
  reject_options_of_other_model(request, job.input);
  apply_overrides(request, job);
  return job;
}

batch::Plan plan_of(const Request& request, const formats::Job& job) {
  batch::Plan plan;
  plan.seed = job.seed.value_or(0);
  plan.count = job.count;
  plan.solver = request.solver;
  plan.solver.heuristic = job.heuristic;
  plan.solver.device = request.device.value_or(0);
  plan.solver.cancel = &interruption();
  plan.device_by_rank = !request.device;
  plan.black_background = job.black_background;
  return plan;
}

}  // namespace warpweave::cli

#include "host/cli/request.hpp"

#include <fmt/core.h>

#include <limits>

#include "host/cli/values.hpp"
#include "host/formats/input_file.hpp"
#include "host/formats/input_kind.hpp"
#include "host/formats/words.hpp"
#include "host/internals.hpp"
#include "host/model/layout.hpp"
#include "warpweave/error.hpp"

namespace warpweave::cli {
namespace {

using Text = const std::string&;

constexpr int max_int = std::numeric_limits<int>::max();

void reject_options_of_other_model(const ModelOptions& options, const std::filesystem::path& input) {
  const formats::InputKind kind = formats::input_kind(input);
  const bool is_tiled_map = kind == formats::InputKind::tiled_map;
  const bool is_from_tiled = is_tiled_map || kind == formats::InputKind::tiled_tile_set;
  if (!options.layers.empty() && (!is_tiled_map || !options.wang_set.empty()))
    formats::reject(input, "--layers is for learning from a Tiled map");
  if (!options.wang_set.empty() && !is_from_tiled)
    formats::reject(input, "--wang-set is for Tiled's maps and tile sets");
  if (!options.subset.empty() && is_from_tiled)
    formats::reject(input, "Tiled has no subsets; use --wang-set or --layers");
  if (formats::is_tile_set(kind) || !options.wang_set.empty()) {
    if (options.overlapping || options.n || options.symmetry || options.periodic_input || options.ground) {
      formats::reject(input,
                      "this is a tile set, and --model, --n, --symmetry, --periodic-input and --ground are "
                      "for pictures and other examples");
    }
  } else if (!options.subset.empty()) {
    formats::reject(input, fmt::format("this is {}, and --subset is for tile sets",
                                       kind == formats::InputKind::picture ? "a picture" : "an example"));
  }
  if (kind != formats::InputKind::picture && (options.colors > 0 || options.tile_size)) {
    formats::reject(input, "this is no picture, and --colors and --tile-size are for pictures");
  }
  if (!options.tile_size && options.margin + options.spacing > 0)
    throw InputError("--margin and --spacing need --tile-size");
  if (options.overlapping == false && options.n)
    throw InputError("--n is the side of overlapping patterns, which --model adjacent has none of");
}

}  // namespace

OptionGroup input_options(Request& request) {
  return {
      "Options",
      {{"INPUT", "", "An example (picture, .csv, .txt, .tmx or .vox), a tile set, or a job list with --job",
        [&](Text text) { request.input = read_path(text); }},
       {"--job", "I", "The job to take from a job list, from 0; other options override it",
        [&](Text text) { request.job = read_int(text, 0, max_int); }}}};
}

OptionGroup model_options(Request& request) {
  ModelOptions& model = request.model;
  return {
      "Model",
      {{"--model", "NAME",
        "Learn an example's overlapping patterns (default for pictures and .vox), or what is adjacent",
        [&](Text text) { model.overlapping = read_is_overlapping(text); }},
       {"--n", "N", "The side of overlapping patterns (default 3; in 3D and for cut pictures 2)",
        [&](Text text) { model.n = read_int(text, 1, ModelOptions::max_n); }},
       {"--symmetry", "K",
        "1 takes the example as it is, 2 mirrors it too, 8 also turns (default for pictures); hex: 12",
        [&](Text text) { model.symmetry = read_int(text, 1, 12); }},
       {"--periodic-input", "", "Read the example as if its opposite edges met (default for pictures)",
        [&](Text /*text*/) { model.periodic_input = true; }},
       {"--no-periodic-input", "", "Take only what lies inside the example",
        [&](Text /*text*/) { model.periodic_input = false; }},
       {"--ground", "",
        "Keep the example's bottom along the bottom of the map, and in 3D its top along the top",
        [&](Text /*text*/) { model.ground = true; }},
       {"--no-ground", "", "Turn off the ground of a job or of a model of Merrell's",
        [&](Text /*text*/) { model.ground = false; }},
       {"--colors", "K", "Merge a picture's similar colours until at most K are left",
        [&](Text text) { model.colors = read_int(text, 1, ModelOptions::max_colors); }},
       {"--tile-size", "WxH", "Cut a picture into tiles of this many pixels",
        [&](Text text) { model.tile_size = read_size(text); }},
       {"--margin", "PIXELS", "Around those tiles",
        [&](Text text) { model.margin = read_int(text, 0, Problem::max_side); }},
       {"--spacing", "PIXELS", "Between those tiles",
        [&](Text text) { model.spacing = read_int(text, 0, Problem::max_side); }},
       {"--subset", "NAME", "Use only this subset of a tile set", [&](Text text) { model.subset = text; }},
       {"--layers", "A,B", "Learn only these layers or groups of a Tiled map",
        [&](Text text) {
          for (const std::string_view name : formats::split(text, ','))
            model.layers.emplace_back(formats::trim(name));
        }},
       {"--wang-set", "NAME", "Use this Wang set of a Tiled tile set, or of a Tiled map's tile sets",
        [&](Text text) { model.wang_set = text; }},
       {"--hierarchy", "FILE.json", "Lay these meta-tiles over the model",
        [&](Text text) { model.hierarchy = read_path(text); }},
       {"--hex", "LAYOUT",
        "odd-rows, even-rows, odd-columns or even-columns: for a hex set, or a CSV or text map",
        [&](Text text) { model.hex = read_hex_layout(text); }},
       {"--mask", "PICTURE", "Fill only what is opaque in this picture, or else what is light",
        [&](Text text) { model.mask = read_path(text); }},
       {"--graph", "FILE.json", "Fill the cells of this graph, in place of a grid",
        [&](Text text) { model.graph = read_path(text); }},
       {"--grid", "GRID.json", "Give the map this grid's size, and bend its pictures and meshes to it",
        [&](Text text) { model.grid = read_path(text); }}}};
}

Option size_option(Request& request) {
  return {"--size", "WxH[xD]",
          "In pixels for a picture (default 48x48), else in cells (24x24); D is the number of layers",
          [&](Text text) { request.size = read_size(text); }};
}

std::vector<Option> wrap_options(Request& request) {
  const auto set_periodic = [&](bool periodic) {
    return [&request, periodic](Text /*text*/) {
      request.periodic = periodic;
      request.wrap.reset();
    };
  };
  return {{"--periodic", "", "The map wraps: its opposite edges fit together", set_periodic(true)},
          {"--no-periodic", "", "The map does not wrap (default)", set_periodic(false)},
          {"--wrap", "AXES", "The map wraps along these axes only, such as x or xz",
           [&](Text text) { request.wrap = read_wrap(text); }}};
}

std::vector<Option> seed_options(Request& request, const std::string& noun) {
  return {
      {"--count", "N", "How many " + noun + "s to make (default 1)",
       [&](Text text) { request.count = read_unsigned(text, 1, batch::Plan::max_count); }},
      {"--seed", "S", "The i-th " + noun + ", from 0, gets the seed S + i (default: picked and printed)",
       [&](Text text) { request.seed = read_seed(text); }},
      {"--stats", "FILE.json", "Write counts, times and a digest of the " + noun + "s; - is standard output",
       [&](Text text) { request.stats = text == "-" ? standard_output : read_path(text); }}};
}

OptionGroup map_options(Request& request) {
  OptionGroup group = {"Maps", {size_option(request)}};
  group.add(wrap_options(request));
  group.add({{"--depth", "D", "The number of layers alone, as where a mask or a grid gives the size",
              [&](Text text) { request.depth = read_int(text, 1, Problem::max_side); }}});
  group.add(seed_options(request, "map"));
  return group;
}

std::vector<Option> budget_options(Request& request, const std::string& noun) {
  return {{"--effort", "K", "Allow each " + noun + " K times the usual work (default 1)",
           [&](Text text) { request.solver.effort = read_int(text, 1, 1'000'000); }},
          {"--time-limit", "SECONDS", "Stop solving after this long; finished " + noun + "s are kept",
           [&](Text text) { request.solver.time_limit_seconds = read_seconds(text); }},
          {"--threads", "N", "CPU threads (default 0: every core); the " + noun + "s do not depend on it",
           [&](Text text) { request.solver.threads = read_threads(text); }}};
}

OptionGroup solver_options(Request& request) {
  OptionGroup group = {
      "Solver",
      {{"--heuristic", "NAME", "Which cell is decided next: entropy (default), mrv or scanline",
        [&](Text text) { request.heuristic = read_heuristic(text); }}}};
  group.add(budget_options(request, "map"));
  group.add({{"--device", "I", "The CUDA device (default 0; under mpirun, by local rank)",
              [&](Text text) { request.device = read_int(text, 0, max_int); }}});
  return group;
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
  const ModelOptions& given = request.model;
  job.model = given;
  for (const auto option : {&ModelOptions::n, &ModelOptions::symmetry, &ModelOptions::ground_pattern}) {
    if (!(given.*option)) job.model.*option = listed.*option;
  }
  for (const auto option : {&ModelOptions::periodic_input, &ModelOptions::ground}) {
    if (!(given.*option)) job.model.*option = listed.*option;
  }
  if (given.subset.empty()) job.model.subset = listed.subset;
  if (!given.mask.empty() || !given.graph.empty() || !given.grid.empty()) job.size = {0, 0, 0};
  job.wrap = request.wrap;
  override_with(request.size, job.size);
  override_with(request.depth, job.size.depth);
  override_with(request.periodic, job.periodic);
  override_with(request.count, job.count);
  override_with(request.seed, job.seed);
  override_with(request.heuristic, job.heuristic);

  // A pattern's number holds only for the job's own patterns, and a limit only for its own size.
  if (job.model.n != listed.n || job.model.symmetry != listed.symmetry ||
      job.model.periodic_input != listed.periodic_input || given.colors > 0 || given.overlapping == false ||
      given.tile_size) {
    job.model.ground_pattern.reset();
  }
  if (request.size) job.limit.reset();
}

formats::Job job_of(const Request& request) {
  formats::Job job;
  if (formats::input_kind(request.input) == formats::InputKind::job_list) {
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
  }
  reject_options_of_other_model(request.model, job.input);
  apply_overrides(request, job);
  return job;
}

Size size_of(const formats::Job& job, const Model& model) {
  const Size usual = model.default_size();
  const Size flat = job.size.width == 0 ? usual : job.size;
  return {flat.width, flat.height, job.size.depth == 0 ? usual.depth : job.size.depth};
}

Wrap wrap_of(const formats::Job& job, const Model& model) {
  return job.wrap.value_or(job.periodic ? model::periodic_wrap(data_of(model)) : Wrap());
}

batch::Plan plan_of(const Request& request, const formats::Job& job) {
  batch::Plan plan;
  plan.seed = job.seed.value_or(0);
  plan.count = job.count;
  plan.solver = request.solver;
  plan.solver.heuristic = job.heuristic;
  plan.solver.device = request.device.value_or(0);
  plan.device_by_rank = !request.device;
  plan.black_background = job.black_background;
  return plan;
}

}  // namespace warpweave::cli

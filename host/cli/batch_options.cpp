#include "host/cli/batch_options.hpp"

#include <fmt/core.h>

#include "host/batch/manifest_files.hpp"
#include "host/batch/overview.hpp"
#include "host/cli/console.hpp"
#include "host/cli/values.hpp"
#include "host/cli/work.hpp"
#include "host/formats/input_file.hpp"
#include "host/formats/words.hpp"
#include "warpweave/error.hpp"

namespace warpweave::cli {
namespace {

using Text = const std::string&;

std::array<dungeon::Measure, 2> read_measures(Text text) {
  const std::vector<std::string_view> names = formats::split(text, ',');
  if (names.size() != 2) refuse(text, "two measures, such as area,linearity");
  return {dungeon::measure_named(formats::trim(names[0])), dungeon::measure_named(formats::trim(names[1]))};
}

void print_summary(const batch::Report& report, const batch::Plan& plan) {
  const Statistics& totals = report.statistics.solver;
  if (totals.solved == 0) return;
  std::string line = formats::counted(totals.solved, plan.limit ? "half-decided map" : plan.noun);
  if (report.statistics.resumed > 0) line += fmt::format(" ({} from before)", report.statistics.resumed);
  if (!totals.emulated) line += fmt::format(" in {:.3f} s", totals.seconds);
  line += fmt::format(" on {}", totals.backend == Backend::cuda ? totals.device : "the CPU");
  if (plan.output && (totals.maps == plan.maps().count || !plan.output->is_one_file())) {
    line += ": " + (plan.count == 1 ? plan.output->file(0, plan.seed) : plan.output->pattern()).string();
  }
  print(line + '\n');
  for (const auto& [file, most] :
       {std::pair(plan.sheet, batch::max_maps_on_sheet), std::pair(plan.range, batch::max_maps_in_range)}) {
    if (file.empty()) continue;
    if (!report.overviews_saved) {
      tell(file.string() + " was not written");
    } else if (plan.maps().count > most) {
      tell(fmt::format("{} shows the first {}", file.string(), formats::counted(most, plan.noun)));
    }
  }
}

}  // namespace

OptionGroup output_options(BatchArguments& arguments, const std::string& noun, const std::string& help) {
  return {"Output",
          {{"-o,--output", "PATH", help, [&](Text text) { arguments.output = read_path(text); }},
           {"--discard", "", "Write no " + noun + "s, as for timing",
            [&](Text /*text*/) { arguments.discard = true; }}}};
}

OptionGroup batch_options(BatchArguments& arguments, const std::string& noun) {
  return {"Batches",
          {{"--shard", "I/N", "Make only part I of N, from 0; {shard} in each output's name is replaced by I",
            [&](Text text) { arguments.shard = read_shard(text); }},
           {"--resume", "", "Make only the " + noun + "s that are missing",
            [&](Text /*text*/) { arguments.resume = true; }},
           {"--overwrite", "", "Start again, even over an unfinished batch",
            [&](Text /*text*/) { arguments.overwrite = true; }},
           {"--manifest", "FILE", "Where to record each " + noun + " (default: beside those of a batch)",
            [&](Text text) { arguments.manifest = read_path(text); }},
           {"--sheet", "SHEET.png", "Also draw the " + noun + "s side by side, with their seeds",
            [&](Text text) { arguments.sheet = read_path(text); }},
           {"--range", "RANGE.png", "Also draw the expressive range: a heat map of two measures",
            [&](Text text) { arguments.range = read_path(text); }},
           {"--measures", "X,Y",
            "Two of area, solution-length, spread and linearity (default solution-length,linearity)",
            [&](Text text) { arguments.measures = read_measures(text); }}}};
}

void plan_outputs(const BatchArguments& arguments, bool has_seed, const std::string& stem,
                  const std::string& extension, batch::Plan& plan) {
  if (arguments.discard && !arguments.output.empty()) throw InputError("-o and --discard exclude each other");
  if (arguments.resume && arguments.overwrite)
    throw InputError("--resume and --overwrite exclude each other");
  if (arguments.output == "-" || arguments.output == standard_output)
    throw InputError("-o needs a file's name, as standard output can take only --stats");
  if (arguments.shard.count > 1 && !has_seed)
    throw InputError("--shard needs --seed, so that all shards work on the same batch");
  if (arguments.range.empty() && arguments.measures != plan.measures)
    throw InputError("--measures needs --range");
  plan.shard = arguments.shard;
  plan.resume = arguments.resume;
  plan.overwrite = arguments.overwrite;
  plan.manifest = batch::name_for_shard(arguments.manifest, plan.shard);
  plan.sheet = batch::name_for_shard(arguments.sheet, plan.shard);
  plan.range = batch::name_for_shard(arguments.range, plan.shard);
  plan.measures = arguments.measures;
  if (arguments.discard) return;
  if (const std::filesystem::path name = arguments.output; !name.empty() && !name.has_extension()) {
    formats::reject(name,
                    fmt::format("the name must end in an extension, which picks the format; for a folder, "
                                "write -o '{}'",
                                (name / ("{seed}" + extension)).string()));
  }

  plan.output = arguments.output.empty()
                    ? batch::OutputNames::seeded(batch::safe_file_name(stem) + '-', extension)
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
}

ExitCode run_and_report(const Request& request, const batch::Plan& plan, const batch::Team& team,
                        std::string_view context, const std::function<batch::Report()>& make) {
  batch::Report report;
  try {
    report = make();
  } catch (const SystemError& error) {
    if (!plan.output || !batch::is_unfinished(plan.manifest)) throw;
    throw SystemError(fmt::format("{}; once that is mended, add --resume to make the rest", error.what()));
  }
  // Ctrl-C also ends the reader of a pipe, and that must not hide what became of the batch.
  const ExitCode writing = reporting_errors([&] {
    save_statistics(request, report, team);
    team.together([&] { print_summary(report, plan); });
    return ExitCode::done;
  });
  return graver(writing, explain(report, plan, context));
}

}  // namespace warpweave::cli

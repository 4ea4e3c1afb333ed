#pragma once

#include <functional>

#include "host/batch/report.hpp"
#include "host/cli/request.hpp"

/// Where a command's maps or levels go, and how it tells of them.
namespace warpweave::cli {

struct BatchArguments {
  std::string output;
  bool discard = false;
  batch::Shard shard;
  bool resume = false;
  bool overwrite = false;
  std::filesystem::path manifest;
  std::filesystem::path sheet;
  std::filesystem::path range;
  std::array<dungeon::Measure, 2> measures = batch::Plan().measures;
};

/// Rows of option tables, which write to `arguments`. `noun` is what help calls a map.
OptionGroup output_options(BatchArguments& arguments, const std::string& noun, const std::string& help);
OptionGroup batch_options(BatchArguments& arguments, const std::string& noun);

/// Without -o, the files are called `stem`-SEED`extension`. Throws InputError.
void plan_outputs(const BatchArguments& arguments, bool has_seed, const std::string& stem,
                  const std::string& extension, batch::Plan& plan);

/// Calls `make`, saves the statistics, tells what was made and what was not, and gives the exit code.
ExitCode run_and_report(const Request& request, const batch::Plan& plan, const batch::Team& team,
                        std::string_view context, const std::function<batch::Report()>& make);

}  // namespace warpweave::cli

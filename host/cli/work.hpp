#pragma once

#include <optional>
#include <string_view>

#include "host/batch/batch.hpp"
#include "host/batch/file_roles.hpp"
#include "host/cli/request.hpp"

/// The steps that the commands which make maps have in common.
namespace warpweave::cli {

/// A job, ready to solve.
struct LoadedJob {
  Model model;
  Problem problem;
  double load_seconds = 0;
  Steering steering;
  /// The model as it was before it was steered.
  Model plain;
};

/// Loads on every rank, and tells the warnings.
LoadedJob load(const formats::Job& job, const batch::Team& team, const Request& request = {});

/// Picks a seed and tells it, so that the maps can be made again.
std::uint64_t announce_seed(const batch::Team& team, const std::filesystem::path& resumed_manifest = {});

/// The files of a loaded job, and the list that it comes from, as inputs.
batch::FileRoles inputs_of(const Request& request, const LoadedJob& loaded);

/// Fails before the work, and not after it, if an output would replace an input or another output, or if
/// `--stats`, which is added to `files` here, cannot be written.
void prepare_outputs(const Request& request, batch::FileRoles files, const batch::Team& team);
void save_statistics(const Request& request, const batch::Report& report, const batch::Team& team);

/// Both run a batch with a progress bar, and warn of what it did to the files of earlier runs.
batch::Report run_with_progress(batch::Source& source, batch::Plan plan, const batch::Team& team);
batch::Report make_maps(const LoadedJob& loaded, batch::Plan plan, const batch::Team& team);

/// Tells why maps are missing, each message after `context`, and gives the exit code for that.
ExitCode explain(const batch::Report& report, const batch::Plan& plan, std::string_view context = {});

}  // namespace warpweave::cli

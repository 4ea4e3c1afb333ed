#pragma once

#include <filesystem>
#include <optional>
#include <string>

#include "host/batch/plan.hpp"
#include "host/cli/command.hpp"
#include "host/formats/job_list.hpp"
#include "warpweave/steering.hpp"

namespace warpweave::cli {

inline constexpr const char* standard_output = "/dev/stdout";

struct SteeringArguments : Steering {
  /// The last place that was given as one number, which only a map of one row can make sense of.
  std::string place_without_y;
};

/// What the options that several commands share have asked for. Whatever is set overrides the job.
struct Request {
  std::filesystem::path input;
  std::optional<std::size_t> job;

  ModelOptions model;
  SteeringArguments steering;

  /// A depth of 0 leaves it to the model.
  std::optional<Size> size;
  std::optional<int> depth;
  /// `wrap` holds in place of `periodic`.
  std::optional<bool> periodic;
  std::optional<Wrap> wrap;
  std::optional<std::uint64_t> count;
  std::optional<std::uint64_t> seed;
  std::filesystem::path stats;

  std::optional<Heuristic> heuristic;
  std::optional<int> device;
  SolverOptions solver;
};

/// Rows of option tables, which write to `request`.
OptionGroup input_options(Request& request);
OptionGroup model_options(Request& request);
Option size_option(Request& request);
std::vector<Option> wrap_options(Request& request);
/// `noun` is what help calls a map.
std::vector<Option> seed_options(Request& request, const std::string& noun);
std::vector<Option> budget_options(Request& request, const std::string& noun);
OptionGroup map_options(Request& request);
/// Without `--backend`, which has a row of its own.
OptionGroup solver_options(Request& request);
Option backend_option(Request& request);

/// The job that the input and `--job` stand for, with the overrides. Throws InputError.
formats::Job job_of(const Request& request);
void apply_overrides(const Request& request, formats::Job& job);

/// The job's own, with what it leaves open taken from the model.
Size size_of(const formats::Job& job, const Model& model);
Wrap wrap_of(const formats::Job& job, const Model& model);

/// A plan for the job's maps that discards them. Its seed is 0 if the job has none.
batch::Plan plan_of(const Request& request, const formats::Job& job);

}  // namespace warpweave::cli

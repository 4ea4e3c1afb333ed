#include "host/batch/plan.hpp"

#include <fmt/core.h>

#include <limits>

#include "host/formats/input_file.hpp"
#include "host/formats/words.hpp"
#include "host/model/layout.hpp"
#include "host/model/maps/map_format.hpp"
#include "warpweave/error.hpp"

namespace warpweave::batch {
namespace fs = std::filesystem;
using formats::reject;
namespace {

void validate_output(const Plan& plan, const Model& model, const Problem& problem) {
  const fs::path pattern = plan.output->pattern();
  const model::MapFormat format = model::map_format_of(model.data(), pattern);
  if (plan.limit && format != model::MapFormat::png) reject(pattern, "a half-decided map can only be a .png");
  if (!plan.output->is_one_file() || plan.count == 1) return;
  if (format != model::MapFormat::npy) {
    reject(pattern,
           fmt::format("{} maps cannot share this file; put {{seed}} in its name, or use .npy", plan.count));
  }
  const Size size = model::size_of(model.data(), problem.grid());
  constexpr std::uint64_t max_items = std::uint64_t{1} << 61;
  if (plan.count > max_items / size.width / size.height / size.depth)
    reject(pattern, "the batch is too large for one file");
}

void validate_collapse_paths(const OutputNames& names, const Plan& plan, const Model& model) {
  const fs::path pattern = names.pattern();
  if (!model.data().hierarchy) reject(pattern, "only a model with a hierarchy has collapse paths");
  if (formats::lower_case(pattern.extension().string()) != ".csv")
    reject(pattern, "collapse paths go into a .csv");
  if (plan.limit) reject(pattern, "a half-decided map has no collapse paths");
  if (names.is_one_file() && plan.count > 1)
    reject(pattern, fmt::format("{} maps cannot share this file; put {{seed}} in its name", plan.count));
}

}  // namespace

bool Plan::is_one_array() const {
  return output && output->is_one_file() && (count > 1 || shard.count > 1) &&
         formats::lower_case(output->pattern().extension().string()) == ".npy";
}

void validate(const Plan& plan, const Model& model, const Problem& problem) {
  if (plan.count > 0 && plan.count - 1 > std::numeric_limits<std::uint64_t>::max() - plan.seed) {
    throw InputError(fmt::format("{} seeds from {} on do not fit in 64 bits", plan.count, plan.seed));
  }
  if (plan.output) validate_output(plan, model, problem);
  if (plan.resume && !plan.output) throw InputError("discarded maps cannot be resumed");
  if (!plan.sheet.empty() && formats::lower_case(plan.sheet.extension().string()) != ".png") {
    reject(plan.sheet, "a contact sheet's name must end in .png");
  }
  if (!plan.trouble.empty() && formats::lower_case(plan.trouble.extension().string()) != ".png")
    reject(plan.trouble, "the picture of a dead end must end in .png");
  if (plan.collapse_paths) validate_collapse_paths(*plan.collapse_paths, plan, model);
  std::error_code ignored;
  if (fs::is_other(plan.manifest, ignored)) reject(plan.manifest, "a manifest must be an ordinary file");
  if (plan.output && plan.is_one_array() && fs::is_other(plan.output->pattern(), ignored)) {
    reject(plan.output->pattern(), "a batch's array must be an ordinary file");
  }
}

}  // namespace warpweave::batch

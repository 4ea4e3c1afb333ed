#include "host/batch/plan.hpp"

#include <fmt/core.h>

#include <limits>

#include "host/formats/input_file.hpp"
#include "host/formats/words.hpp"
#include "host/model/layout.hpp"
#include "host/model/map_format.hpp"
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
  if (plan.count > max_items / size.width / size.height)
    reject(pattern, "the batch is too large for one file");
}

}  // namespace

void require_other_file(const fs::path& output, const fs::path& input) {
  std::error_code ignored;
  if (fs::equivalent(output, input, ignored)) reject(output, "this is an input, and will not be overwritten");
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
  std::error_code ignored;
  if (fs::is_other(plan.manifest, ignored)) reject(plan.manifest, "a manifest must be an ordinary file");

  const fs::path first_map = plan.output ? plan.output->file(0, plan.seed) : fs::path();
  for (const fs::path& other : {plan.sheet, plan.manifest}) {
    if (!other.empty() && other == first_map) reject(other, "this name is given to two outputs");
  }
  for (const fs::path& input : model.data().files) {
    for (const fs::path& output : {first_map, plan.sheet, plan.manifest}) require_other_file(output, input);
  }
}

}  // namespace warpweave::batch

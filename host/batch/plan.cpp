#include "host/batch/plan.hpp"

#include <fmt/core.h>

#include <limits>

#include "host/batch/picture_file.hpp"
#include "host/formats/extension.hpp"
#include "host/formats/input_file.hpp"
#include "host/formats/words.hpp"
#include "warpweave/error.hpp"

namespace warpweave::batch {
namespace fs = std::filesystem;
using formats::reject;

bool Plan::is_one_array() const {
  return output && output->is_one_file() && (count > 1 || shard.count > 1) &&
         formats::extension_of(output->pattern()) == ".npy";
}

void require_file_for_each(const OutputNames& names, const Plan& plan, std::string_view other_way) {
  if (!names.is_one_file() || plan.count == 1) return;
  reject(names.pattern(), fmt::format("{} cannot share this file; put {{seed}} in its name{}",
                                      formats::counted(plan.count, plan.noun), other_way));
}

void validate(const Plan& plan) {
  if (plan.count > 0 && plan.count - 1 > std::numeric_limits<std::uint64_t>::max() - plan.seed) {
    throw InputError(fmt::format("{} seeds from {} on do not fit in 64 bits", plan.count, plan.seed));
  }
  if (plan.resume && !plan.output) throw InputError("discarded " + plan.noun + "s cannot be resumed");
  require_png_name(plan.sheet, "a contact sheet's name");
  require_png_name(plan.range, "an expressive range's name");
  require_png_name(plan.trouble, "the picture of a dead end");
  std::error_code ignored;
  if (fs::is_other(plan.manifest, ignored)) reject(plan.manifest, "a manifest must be an ordinary file");
  if (plan.output && plan.is_one_array() && fs::is_other(plan.output->pattern(), ignored)) {
    reject(plan.output->pattern(), "a batch's array must be an ordinary file");
  }
}

}  // namespace warpweave::batch

#include "host/batch/takeover.hpp"

#include <fmt/core.h>

#include "host/batch/manifest_files.hpp"
#include "host/batch/settings.hpp"
#include "host/formats/input_file.hpp"
#include "host/formats/manifest.hpp"
#include "host/formats/output_file.hpp"

namespace warpweave::batch {
namespace fs = std::filesystem;
using formats::JsonObject;
using formats::reject;
namespace {

JsonObject settings_in(const fs::path& file) { return formats::ManifestReader(file).settings(); }

void require_no_other_shard(const Plan& plan, const JsonObject& earlier, const JsonObject& settings) {
  if (!changes(earlier, settings).contains("shard")) return;
  if (!are_same_apart_from(earlier, settings, {"shard", "output"})) return;
  const bool same_array = plan.is_one_array() && output_of(earlier) == output_of(settings);
  reject(same_array ? plan.output->pattern() : plan.manifest,
         "another shard of this batch is stored here; put {shard} in the name");
}

void require_finished(const Plan& plan, const fs::path& file, const JsonObject& earlier) {
  const std::string output = output_of(earlier);
  if (output.empty()) return;
  if (output.find("{seed}") == std::string::npos) {
    // An array's maps are gone once its ".partial" is.
    const fs::path partial = formats::partial_name(plan.manifest.parent_path() / output);
    if (formats::size_or_zero(partial) > 0 && tally_of(file).recorded > 0) reject_unfinished(plan, partial);
  } else if (const Tally tally = tally_of(file); tally.recorded > 0 && !tally.is_finished()) {
    reject_unfinished(plan, file);
  }
}

void require_no_second_manifest(const Plan& plan, const JsonObject& settings) {
  if (!plan.output || !plan.output->is_one_file()) return;
  const fs::path usual = plan.output->manifest(plan.shard);
  std::error_code ignored;
  if (formats::size_or_zero(usual) == 0 || fs::equivalent(usual, plan.manifest, ignored)) return;
  if (are_same_apart_from(settings_in(usual), settings, {"output"})) return;
  reject(usual, fmt::format("this would no longer describe {}; leave out --manifest, or delete this file",
                            plan.output->pattern().string()));
}

}  // namespace

void require_free_manifest(const Plan& plan, const JsonObject& settings) {
  for (const fs::path& file : {formats::partial_name(plan.manifest), plan.manifest}) {
    if (formats::size_or_zero(file) == 0) continue;
    const JsonObject earlier = settings_in(file);
    if (plan.overwrite) continue;
    require_no_other_shard(plan, earlier, settings);
    require_finished(plan, file, earlier);
  }
  require_no_second_manifest(plan, settings);
}

bool orphans_maps(const Plan& plan, const JsonObject& settings) {
  if (formats::size_or_zero(plan.manifest) == 0) return false;
  const JsonObject earlier = settings_in(plan.manifest);
  if (output_of(earlier).empty()) return false;
  if (!plan.output || output_of(earlier) != output_of(settings)) return true;
  return !plan.output->is_one_file() && !seeds_of(settings).contains(seeds_of(earlier));
}

void reject_unfinished(const Plan& plan, const fs::path& file) {
  const std::string remedy =
      plan.resume ? fmt::format("{} does not record them; name the right --manifest", plan.manifest.string())
                  : "add --resume to make the rest";
  reject(file,
         fmt::format("an unfinished batch has its maps here: {}, or start again by adding --overwrite or "
                     "deleting this file",
                     remedy));
}

void reject_busy(const fs::path& file) {
  reject(file, "another warpweave is writing this batch; give each its own name, which may hold {shard}");
}

}  // namespace warpweave::batch

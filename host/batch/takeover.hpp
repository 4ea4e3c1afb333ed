#pragma once

#include <filesystem>

#include "host/batch/plan.hpp"
#include "host/formats/json.hpp"

/// When a new batch, with the given settings, may take the place of what an earlier run left.
namespace warpweave::batch {

/// Throws InputError if the manifest's name holds something else, or if the batch would leave a second
/// manifest untrue. Without `plan.overwrite`, also if it holds another shard or an unfinished batch.
void require_free_manifest(const Plan& plan, const formats::JsonObject& settings);

/// True if the manifest lists stored maps that the new batch neither replaces nor lists.
bool orphans_maps(const Plan& plan, const formats::JsonObject& settings);

/// Throws the InputError that says how to go on, given that `file` belongs to an unfinished batch.
[[noreturn]] void reject_unfinished(const Plan& plan, const std::filesystem::path& file);

/// Throws the InputError that says that another process has locked `file`.
[[noreturn]] void reject_busy(const std::filesystem::path& file);

}  // namespace warpweave::batch

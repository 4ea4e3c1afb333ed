#pragma once

#include <cstdint>
#include <filesystem>

#include "host/batch/plan.hpp"
#include "host/batch/report.hpp"
#include "host/batch/source.hpp"
#include "host/batch/team.hpp"

namespace warpweave::batch {

/// Makes and stores the maps of `plan`, shared among the team. A map that runs out of budget is counted and
/// passed over; a proof of impossibility ends the batch. Throws InputError or SystemError, on every rank;
/// the maps stored until then stay, and a plan with a manifest can be resumed.
Report run_batch(Source& source, const Plan& plan, const Team& team);

/// One seed for the whole team: that of the batch in `resumed_manifest` if there is one, else a random one.
std::uint64_t pick_seed(const Team& team, const std::filesystem::path& resumed_manifest = {});

}  // namespace warpweave::batch

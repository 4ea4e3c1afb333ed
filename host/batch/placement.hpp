#pragma once

#include <span>

#include "host/batch/team.hpp"
#include "warpweave/solver.hpp"

/// How the ranks on one machine share its hardware.
namespace warpweave::batch {

/// The index of the CUDA device for a rank: the usable ones are dealt out in turn. 0 if there is none.
int device_for_rank(std::span<const Device> devices, int local_rank);

/// Fills in what `options` leaves open: a share of the cores and, if `device_by_rank`, a GPU.
SolverOptions place_rank(SolverOptions options, bool device_by_rank, const Team& team);

/// Throws SystemError, on every rank, if one of them would be refused the back end that `options` demands.
void require_device(const SolverOptions& options, bool device_by_rank, const Team& team);

}  // namespace warpweave::batch

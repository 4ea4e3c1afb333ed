#include "host/batch/placement.hpp"

#include <sched.h>

#include <algorithm>
#include <thread>

namespace warpweave::batch {

int device_for_rank(std::span<const Device> devices, int local_rank) {
  std::vector<int> usable;
  for (const Device& device : devices) {
    if (device.backend == Backend::cuda && device.usable) usable.push_back(device.index);
  }
  return usable.empty() ? 0 : usable[local_rank % usable.size()];
}

SolverOptions place_rank(SolverOptions options, bool device_by_rank, const Team& team) {
  if (team.local_size() == 1) return options;
  if (device_by_rank && options.backend != Backend::cpu) {
    options.device = device_for_rank(devices(), team.local_rank());
  }
  if (options.threads == 0) {
    // mpirun may have bound this rank to fewer cores than its share.
    options.threads = std::max(1, static_cast<int>(std::thread::hardware_concurrency()) / team.local_size());
    cpu_set_t bound;
    if (sched_getaffinity(0, sizeof(bound), &bound) == 0) {
      options.threads = std::min(options.threads, CPU_COUNT(&bound));
    }
  }
  return options;
}

void require_device(const SolverOptions& options, bool device_by_rank, const Team& team) {
  if (options.backend != Backend::cuda) return;
  team.together(
      [&] { const Solver trial(Problem(Rules(1), Grid()), place_rank(options, device_by_rank, team)); });
}

}  // namespace warpweave::batch

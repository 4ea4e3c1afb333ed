#include <fmt/core.h>

#include "host/cli/console.hpp"
#include "warpweave/solver.hpp"

namespace warpweave::cli {
namespace {

ExitCode list_devices() {
  for (const Device& device : devices()) {
    const std::string label = device.backend == Backend::cpu ? "cpu"
                              : device.name.empty()          ? "cuda"
                                                             : fmt::format("cuda {}", device.index);
    const std::string name =
        device.name.empty() ? "" : device.name + (device.emulated ? " (emulated): " : ": ");
    print(fmt::format("{:8}{}{}{}\n", label, name, device.usable ? "" : "not usable: ", device.details));
  }
  return ExitCode::done;
}

}  // namespace

Command devices_command() { return {"devices", "List what can run here, and why not", {}, "", list_devices}; }

}  // namespace warpweave::cli

#include <fmt/core.h>

#include "host/cli/console.hpp"
#include "warpweave/solver.hpp"

namespace warpweave::cli {
namespace {

ExitCode list_devices() {
  for (const Device& device : devices()) {
    const std::string label = device.backend == Backend::cpu ? "cpu" : fmt::format("cuda {}", device.index);
    print(fmt::format("{:8}{}{}{}: {}\n", label, device.name, device.emulated ? " (emulated)" : "",
                      device.usable ? "" : " (not usable)", device.details));
  }
  return ExitCode::done;
}

}  // namespace

Command devices_command() { return {"devices", "List what can run here, and why not", {}, "", list_devices}; }

}  // namespace warpweave::cli

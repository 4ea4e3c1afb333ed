#pragma once

#include <stdexcept>
#include <string>

#include "kernels/common/engine.hpp"
#include "kernels/common/instance.hpp"

// The CUDA back end as the host sees it: no CUDA types. Without nvcc, absent.cpp stands behind it.

namespace warpweave::kernels::cuda {

class DeviceError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

struct DeviceReport {
  std::string name;
  std::string details;  ///< If not usable, why not.
  bool usable = false;
  bool emulated = false;
};

/// One for each device, or a single unusable one that says why there are none.
std::vector<DeviceReport> report_devices();

/// The engine and its workspaces throw DeviceError when a CUDA call fails.
std::unique_ptr<Engine> make_engine(const Instance& instance, int device);

}  // namespace warpweave::kernels::cuda

#pragma once

#include <vector>

#include "viewer/gpu/owned.hpp"

namespace warpweave::viewer {

class Instance {
 public:
  /// With `validates`, the validation layers check all calls and their synchronisation, and write what they
  /// find to standard error. Throws a SystemError that says what to install.
  Instance(std::vector<const char*> extensions, bool validates);
  Instance(const Instance&) = delete;
  Instance& operator=(const Instance&) = delete;
  ~Instance();

  VkInstance get() const { return instance_; }

  /// How many messages the layers have had, for any instance.
  static int complaints();
  [[noreturn]] static void reject_for_no_driver();

 private:
  VkInstance instance_ = VK_NULL_HANDLE;
  VkDebugUtilsMessengerEXT messenger_ = VK_NULL_HANDLE;
};

}  // namespace warpweave::viewer

#pragma once

#include <stdexcept>

namespace warpweave {

/// A file, option or argument cannot be used. The message names it and the cause.
class InputError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// Something outside the input failed, such as a disk or a GPU.
class SystemError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

}  // namespace warpweave

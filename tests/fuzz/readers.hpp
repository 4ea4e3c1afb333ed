#pragma once

#include <filesystem>
#include <span>
#include <string_view>

#include "tests/inputs/scratch_folder.hpp"

namespace warpweave::fuzz {

/// One kind of input, with all that the programs do with it.
struct Reader {
  std::string_view name;
  /// Where the input lies in a copy of the examples, so that it finds the files that it names.
  std::string_view place;
  void (*use)(const std::filesystem::path& file);
};

std::span<const Reader> readers();

/// A copy of the examples, which is the current folder while this lasts.
class Rig {
 public:
  Rig();
  Rig(const Rig&) = delete;
  Rig& operator=(const Rig&) = delete;
  ~Rig();

  /// False if the bytes are refused with an InputError. Anything else that is thrown is a fault.
  bool accepts(const Reader& reader, std::string_view bytes) const;

 private:
  ScratchFolder folder_;
  std::filesystem::path home_ = std::filesystem::current_path();
};

}  // namespace warpweave::fuzz

#pragma once

#include <filesystem>
#include <string>
#include <utility>

#include "host/formats/hash.hpp"
#include "host/formats/input_file.hpp"
#include "host/formats/output_file.hpp"

namespace warpweave::formats::tiled {

/// A PNG of tiles that goes beside maps. It is named after its bytes: whoever writes that name writes the
/// same file, so batches and shards may share a folder.
class AtlasFile {
 public:
  explicit AtlasFile(std::string png)
      : png_(std::move(png)), name_("tiles-" + hash_text(hash_of(png_)) + ".png") {}

  const std::string& name() const { return name_; }

  bool is_intact_in(const std::filesystem::path& folder) const {
    return size_or_zero(folder / name_) == png_.size() && read_file(folder / name_) == png_;
  }

  /// Leaves an intact one as it is.
  void put_in(const std::filesystem::path& folder) const {
    if (is_intact_in(folder)) return;
    OutputFile file(folder / name_);
    file.write(png_);
    file.commit();
  }

 private:
  std::string png_;
  std::string name_;
};

}  // namespace warpweave::formats::tiled

#pragma once

#include <filesystem>
#include <string_view>

#include "host/formats/output_file.hpp"
#include "host/formats/png.hpp"

/// The pictures that commands draw besides their maps.
namespace warpweave::batch {

/// Throws an InputError that begins with `what`, unless the name is empty or ends in .png.
void require_png_name(const std::filesystem::path& file, std::string_view what);

/// Takes an Image or a Drawing. Throws SystemError.
template <class Picture>
void save_picture(const Picture& picture, const std::filesystem::path& file) {
  formats::OutputFile output(file);
  formats::write_png(picture, output.sink());
  output.commit();
}

}  // namespace warpweave::batch

#include "host/batch/picture_file.hpp"

#include "host/batch/output_names.hpp"
#include "host/formats/extension.hpp"
#include "host/formats/input_file.hpp"

namespace warpweave::batch {

void require_png_name(const std::filesystem::path& file, std::string_view what) {
  if (!file.empty() && formats::extension_of(file) != ".png")
    formats::reject(file, std::string(what) + " must end in .png");
}

}  // namespace warpweave::batch

#include "host/batch/picture_file.hpp"

#include "host/batch/output_names.hpp"
#include "host/formats/input_file.hpp"
#include "host/formats/output_file.hpp"
#include "host/formats/png.hpp"

namespace warpweave::batch {

void require_png_name(const std::filesystem::path& file, std::string_view what) {
  if (!file.empty() && !has_extension(file, ".png"))
    formats::reject(file, std::string(what) + " must end in .png");
}

void save_picture(const formats::Image& picture, const std::filesystem::path& file) {
  formats::OutputFile output(file);
  formats::write_png(picture, output.sink());
  output.commit();
}

}  // namespace warpweave::batch

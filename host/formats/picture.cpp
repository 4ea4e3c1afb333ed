#include "host/formats/picture.hpp"

#include <fmt/core.h>
#include <stb_image.h>

#include <algorithm>
#include <cstring>
#include <memory>

#include "host/formats/input_file.hpp"
#include "host/formats/png.hpp"
#include "host/formats/pnm.hpp"

namespace warpweave::formats {
namespace fs = std::filesystem;
namespace {

void require_room(const fs::path& file, int width, int height) {
  if (std::int64_t{width} * height <= max_pixels) return;
  reject(file, fmt::format("the picture is {} x {}, more than the {} pixels that can be read", width, height,
                           max_pixels));
}

bool is_jpeg(const fs::path& file) { return read_start(file, 3) == "\xff\xd8\xff"; }

/// Feeds stb, and notes if it wants bytes past the end, which most of its decoders let pass.
struct StbSource {
  std::ifstream stream;
  /// stb's first read fills its buffer. Reads into that ask for more than is needed; the others do not.
  const char* buffer = nullptr;
  bool cut_short = false;

  static int read(void* user, char* bytes, int wanted) {
    auto& source = *static_cast<StbSource*>(user);
    if (!source.buffer) source.buffer = bytes;
    const int got = static_cast<int>(source.stream.read(bytes, wanted).gcount());
    if (got == wanted || (got > 0 && bytes == source.buffer)) return got;
    source.cut_short = true;
    if (bytes != source.buffer) std::fill(bytes + got, bytes + wanted, '\0');
    return got;
  }
  static void skip(void* user, int count) {
    static_cast<StbSource*>(user)->stream.seekg(count, std::ios::cur);
  }
  static int at_end(void* user) {
    return static_cast<StbSource*>(user)->stream.peek() == std::ifstream::traits_type::eof();
  }
};

void read_with_stb(const fs::path& file, const PictureReceiver& receiver) {
  int width = 0;
  int height = 0;
  if (!stbi_info(file.c_str(), &width, &height, nullptr)) {
    reject(file, is_jpeg(file) ? "the JPEG is damaged"
                               : "this is not a picture (PNG, JPEG, GIF, BMP, TGA, PNM or PSD)");
  }
  // A BMP that is stored from the top has a negative height.
  require_room(file, width, height < 0 ? -(height + 1) : height);
  StbSource source{open_input(file)};
  const stbi_io_callbacks callbacks{StbSource::read, StbSource::skip, StbSource::at_end};
  const std::unique_ptr<stbi_uc, void (*)(void*)> pixels(
      stbi_load_from_callbacks(&callbacks, &source, &width, &height, nullptr, STBI_rgb_alpha),
      stbi_image_free);
  if (source.cut_short) reject(file, "the picture is cut short");
  if (!pixels || width < 1 || height < 1) {
    const char* const cause = stbi_failure_reason();
    reject(file, fmt::format("the picture is damaged: {}", cause ? cause : "it has no pixels"));
  }
  receiver.on_size(width, height);
  std::vector<Color> row(width);
  const std::size_t row_bytes = row.size() * sizeof(Color);
  for (int y = 0; y < height; ++y) {
    std::memcpy(row.data(), pixels.get() + y * row_bytes, row_bytes);
    receiver.on_row(row);
  }
}

}  // namespace

bool is_picture(const fs::path& file) {
  int width = 0;
  int height = 0;
  return is_png(file) || is_pnm(file) || is_jpeg(file) || stbi_info(file.c_str(), &width, &height, nullptr);
}

void read_picture(const fs::path& file, const PictureReceiver& receiver, std::vector<std::string>& warnings) {
  if (is_png(file)) {
    read_png(file, receiver, warnings);
  } else if (is_pnm(file)) {
    read_pnm(file, receiver, warnings);
  } else {
    read_with_stb(file, receiver);
  }
}

Image read_picture(const fs::path& file, std::vector<std::string>& warnings) {
  Image image;
  const auto on_size = [&](int width, int height) {
    require_room(file, width, height);
    image.width = width;
    image.height = height;
  };
  const auto on_row = [&](std::span<const Color> row) {
    image.items.insert(image.items.end(), row.begin(), row.end());
  };
  read_picture(file, {on_size, on_row}, warnings);
  return image;
}

}  // namespace warpweave::formats

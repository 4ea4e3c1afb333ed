#include "host/formats/picture.hpp"

#include <fmt/core.h>
#include <stb_image.h>

#include <algorithm>
#include <cstring>
#include <limits>
#include <memory>
#include <sstream>

#include "host/formats/input_file.hpp"
#include "host/formats/picture_bytes.hpp"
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

constexpr std::string_view jpeg_signature = "\xff\xd8\xff";

/// Feeds stb, and notes if it wants bytes past the end, which most of its decoders let pass.
struct StbSource {
  std::istream& stream;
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

void read_with_stb(const fs::path& file, std::istream& stream, const PictureReceiver& receiver) {
  const stbi_io_callbacks callbacks{StbSource::read, StbSource::skip, StbSource::at_end};
  const auto rewound = [&]() -> std::istream& {
    stream.clear();
    return stream.seekg(0);
  };
  std::string signature(jpeg_signature.size(), '\0');
  stream.read(signature.data(), std::ssize(signature));
  int width = 0;
  int height = 0;
  if (StbSource header{rewound()}; !stbi_info_from_callbacks(&callbacks, &header, &width, &height, nullptr)) {
    reject(file, signature == jpeg_signature
                     ? "the JPEG is damaged"
                     : "this is not a picture (PNG, JPEG, GIF, BMP, TGA, PNM or PSD)");
  }
  // A BMP that is stored from the top has a negative height.
  height = std::abs(std::max(height, -std::numeric_limits<int>::max()));
  require_room(file, width, height);
  // The densest is a JPEG with one bit for each block of 8 x 8. A GIF's frame need not fill its canvas.
  if (signature != "GIF") require_bytes_for_pixels(file, rewound(), width, height, 8 * 8 * 8);
  StbSource source{rewound()};
  const std::unique_ptr<stbi_uc, void (*)(void*)> pixels(
      stbi_load_from_callbacks(&callbacks, &source, &width, &height, nullptr, STBI_rgb_alpha),
      stbi_image_free);
  if (source.cut_short) reject(file, "the picture is cut short");
  if (!pixels || width < 1 || height < 1) {
    const char* const cause = stbi_failure_reason();
    if (cause && cause == std::string_view("outofmem")) throw std::bad_alloc();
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

/// Fills `image`. Refers to both arguments.
PictureReceiver receiver_into(Image& image, const fs::path& name) {
  const auto on_size = [&](int width, int height) {
    require_room(name, width, height);
    image.width = width;
    image.height = height;
    image.items.reserve(image.index(0, 0, 1));
  };
  return {on_size,
          [&](std::span<const Color> row) { image.items.insert(image.items.end(), row.begin(), row.end()); }};
}

}  // namespace

bool is_picture(const fs::path& file) {
  int width = 0;
  int height = 0;
  return is_png(file) || is_pnm(file) || read_start(file, jpeg_signature.size()) == jpeg_signature ||
         stbi_info(file.c_str(), &width, &height, nullptr);
}

void read_picture(const fs::path& file, const PictureReceiver& receiver, std::vector<std::string>& warnings) {
  if (is_png(file)) {
    read_png(file, receiver, warnings);
  } else if (is_pnm(file)) {
    read_pnm(file, receiver, warnings);
  } else {
    std::ifstream stream = open_input(file);
    read_with_stb(file, stream, receiver);
  }
}

Image read_picture(const fs::path& file, std::vector<std::string>& warnings) {
  Image image;
  read_picture(file, receiver_into(image, file), warnings);
  return image;
}

std::int64_t claimed_pixels(std::string_view bytes) {
  int width = 0;
  int height = 0;
  const int is_known = stbi_info_from_memory(reinterpret_cast<const stbi_uc*>(bytes.data()),
                                             static_cast<int>(bytes.size()), &width, &height, nullptr);
  return is_known ? std::abs(std::int64_t{width} * height) : 0;
}

Image decode_picture(const fs::path& name, std::string_view bytes, std::vector<std::string>& warnings) {
  std::istringstream stream{std::string(bytes)};
  Image image;
  if (bytes.starts_with(png_signature)) {
    decode_png(name, stream, receiver_into(image, name), warnings);
  } else {
    read_with_stb(name, stream, receiver_into(image, name));
  }
  return image;
}

void require_bytes_for_pixels(const fs::path& name, std::istream& stream, int width, int height,
                              int pixels_a_byte) {
  const std::streampos place = stream.tellg();
  const std::int64_t bytes = stream.seekg(0, std::ios::end).tellg();
  stream.seekg(place);
  if (std::int64_t{width} * height / pixels_a_byte <= bytes) return;
  reject(name,
         fmt::format("the picture is cut short: {} bytes cannot hold {} x {} pixels", bytes, width, height));
}

}  // namespace warpweave::formats

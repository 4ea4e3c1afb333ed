#include "host/formats/png.hpp"

#include <fmt/core.h>
#include <png.h>

#include <algorithm>
#include <array>
#include <csetjmp>
#include <exception>
#include <unordered_map>

#include "host/formats/deep_color.hpp"
#include "host/formats/input_file.hpp"
#include "host/formats/picture_bytes.hpp"
#include "warpweave/error.hpp"

namespace warpweave::formats {
namespace fs = std::filesystem;
namespace {

// Maps repeat whole tiles, which deflate finds best in unfiltered rows. On tile maps, level 2 is as fast
// as level 1; level 6 takes three times as long and saves a third at best.
constexpr int compression_level = 2;

/// Owns libpng's state for one file, and turns its long jumps into return values.
class Codec {
 public:
  enum class Mode { read, write };

  explicit Codec(Mode mode) : mode_(mode) {
    const auto create = mode == Mode::read ? png_create_read_struct : png_create_write_struct;
    png = create(PNG_LIBPNG_VER_STRING, this, on_error, [](png_structp /*png*/, png_const_charp /*text*/) {});
    if (png) info = png_create_info_struct(png);
    if (!info) {
      destroy();
      throw std::bad_alloc();
    }
  }
  Codec(const Codec&) = delete;
  Codec& operator=(const Codec&) = delete;
  ~Codec() { destroy(); }

  /// False if libpng failed. The jump skips destructors, so `calls` must own nothing.
  template <class Calls>
  bool attempt(const Calls& calls) {
    if (setjmp(png_jmpbuf(png))) return false;
    calls();
    return true;
  }
  const char* error() const { return error_.data(); }

  png_structp png = nullptr;
  png_infop info = nullptr;

 private:
  static void on_error(png_structp png, png_const_charp text) {
    auto& error = static_cast<Codec*>(png_get_error_ptr(png))->error_;
    error[std::string_view(text).copy(error.data(), error.size() - 1)] = '\0';
    png_longjmp(png, 1);
  }
  void destroy() {
    if (mode_ == Mode::read) {
      png_destroy_read_struct(&png, &info, nullptr);
    } else {
      png_destroy_write_struct(&png, &info);
    }
  }

  Mode mode_;
  std::array<char, 256> error_{};
};

void read_bytes(png_structp png, png_bytep bytes, std::size_t count) {
  auto& stream = *static_cast<std::istream*>(png_get_io_ptr(png));
  if (!stream.read(reinterpret_cast<char*>(bytes), static_cast<std::streamsize>(count))) {
    png_error(png, "the file is cut short");
  }
}

/// An exception must not pass through libpng, so it waits here.
struct Destination {
  const ByteSink& sink;
  std::exception_ptr failure;
};

void write_bytes(png_structp png, png_bytep bytes, std::size_t count) {
  auto& destination = *static_cast<Destination*>(png_get_io_ptr(png));
  try {
    destination.sink({reinterpret_cast<char*>(bytes), count});
  } catch (...) {
    destination.failure = std::current_exception();
  }
  if (destination.failure) png_error(png, "writing failed");
}

bool is_opaque(std::span<const Color> pixels) {
  return std::all_of(pixels.begin(), pixels.end(), [](Color color) { return channel(color, 3) == 0xff; });
}

int bit_depth(const PackedPixels& form) {
  int bits = form.palette.empty() ? 8 : 1;
  while (bits < 8 && std::ssize(form.palette) > 1 << bits) bits *= 2;
  return bits;
}

/// Joins neighbouring indices until they fill bytes. This vectorises, which libpng's own packing does not.
const std::uint8_t* pack_indices(const std::uint8_t* indices, std::size_t count, int bits,
                                 std::vector<std::uint8_t>& scratch) {
  scratch.resize(count + 3);
  for (std::uint8_t* joined = scratch.data(); bits < 8; bits *= 2) {
    for (std::size_t i = 0; i < count / 2; ++i) joined[i] = indices[2 * i] << bits | indices[2 * i + 1];
    if (count % 2 != 0) joined[count / 2] = indices[count - 1] << bits;
    count = (count + 1) / 2;
    indices = joined;
    joined += count;
  }
  return indices;
}

void write_header(const Codec& codec, int width, int height, const PackedPixels& form) {
  const int colors = static_cast<int>(form.palette.size());
  const int bits = bit_depth(form);
  const int direct_type = form.bytes_per_pixel == 3 ? PNG_COLOR_TYPE_RGB : PNG_COLOR_TYPE_RGBA;
  png_set_IHDR(codec.png, codec.info, width, height, bits, colors > 0 ? PNG_COLOR_TYPE_PALETTE : direct_type,
               PNG_INTERLACE_NONE, PNG_COMPRESSION_TYPE_DEFAULT, PNG_FILTER_TYPE_DEFAULT);
  std::array<png_color, PNG_MAX_PALETTE_LENGTH> palette{};
  std::array<png_byte, PNG_MAX_PALETTE_LENGTH> alphas{};
  for (int i = 0; i < colors; ++i) {
    const auto part = [&](int index) { return static_cast<png_byte>(channel(form.palette[i], index)); };
    palette[i] = {part(0), part(1), part(2)};
    alphas[i] = part(3);
  }
  if (colors > 0) png_set_PLTE(codec.png, codec.info, palette.data(), colors);
  if (!is_opaque(form.palette)) png_set_tRNS(codec.png, codec.info, alphas.data(), colors, nullptr);
  png_write_info(codec.png, codec.info);
}

}  // namespace

bool is_png(const fs::path& file) { return read_start(file, png_signature.size()) == png_signature; }

void read_png(const fs::path& file, const PictureReceiver& receiver, std::vector<std::string>& warnings) {
  std::ifstream stream = open_input(file);
  decode_png(file, stream, receiver, warnings);
}

void decode_png(const fs::path& name, std::istream& stream, const PictureReceiver& receiver,
                std::vector<std::string>& warnings) {
  constexpr int best_deflate_ratio = 1032;
  Codec codec(Codec::Mode::read);
  const auto call = [&](const auto& calls) {
    if (!codec.attempt(calls)) reject(name, fmt::format("the PNG is damaged: {}", codec.error()));
  };
  call([&] {
    png_set_read_fn(codec.png, &stream, read_bytes);
    png_set_user_limits(codec.png, PNG_UINT_31_MAX, PNG_UINT_31_MAX);
    // All but the pixels, the palette and the transparency is skipped, so it may be of any size, and no text
    // or profile is decompressed.
    png_set_keep_unknown_chunks(codec.png, PNG_HANDLE_CHUNK_NEVER, nullptr, -1);
    png_set_chunk_malloc_max(codec.png, 0);
    png_read_info(codec.png, codec.info);
  });
  const int width = static_cast<int>(png_get_image_width(codec.png, codec.info));
  const int height = static_cast<int>(png_get_image_height(codec.png, codec.info));
  const bool interlaced = png_get_interlace_type(codec.png, codec.info) != PNG_INTERLACE_NONE;
  if (std::int64_t{width} * (interlaced ? height : 1) > max_pixels) {
    reject(name, fmt::format("the picture is {} x {}, more than the {} pixels that can be read {}", width,
                             height, max_pixels, interlaced ? "interlaced" : "in a row"));
  }
  const int pixel_bits = png_get_bit_depth(codec.png, codec.info) * png_get_channels(codec.png, codec.info);
  require_bytes_for_pixels(name, stream, width, height, 8 * best_deflate_ratio / pixel_bits);
  receiver.on_size(width, height);

  const bool deep = png_get_bit_depth(codec.png, codec.info) == 16;
  int passes = 1;
  call([&] {
    png_set_expand(codec.png);
    png_set_swap(codec.png);
    png_set_gray_to_rgb(codec.png);
    png_set_add_alpha(codec.png, 0xffff, PNG_FILLER_AFTER);
    passes = png_set_interlace_handling(codec.png);
    png_read_update_info(codec.png, codec.info);
  });
  const int words = deep ? 2 * width : width;
  Image kept(words, interlaced ? height : 1);
  ColorNarrower narrower;
  for (int pass = 1; pass <= passes; ++pass) {
    for (int y = 0; y < height; ++y) {
      const std::span<Color> row(&kept.at(0, interlaced ? y : 0), words);
      call([&] { png_read_row(codec.png, reinterpret_cast<png_bytep>(row.data()), nullptr); });
      if (pass < passes) continue;
      for (int x = 0; deep && x < width; ++x)
        row[x] = narrower.narrow(row[2 * x] | DeepColor{row[2 * x + 1]} << 32);
      receiver.on_row(row.first(width));
    }
  }
  narrower.warn_if_merged(name, warnings);
}

PackedPixels::PackedPixels(std::span<const Color> pixels) {
  std::unordered_map<Color, std::uint8_t> indices;
  for (const Color color : pixels) {
    const auto [entry, is_new] = indices.try_emplace(color, palette.size());
    if (is_new) palette.push_back(color);
    if (palette.size() > PNG_MAX_PALETTE_LENGTH) break;
    bytes.push_back(entry->second);
  }
  if (palette.size() <= PNG_MAX_PALETTE_LENGTH) return;

  palette.clear();
  bytes.clear();
  bytes_per_pixel = is_opaque(pixels) ? 3 : 4;
  bytes.reserve(pixels.size() * bytes_per_pixel);
  for (const Color color : pixels) {
    for (int index = 0; index < bytes_per_pixel; ++index) bytes.push_back(channel(color, index));
  }
}

void write_png(int width, int height, const PackedPixels& form,
               const std::function<const std::uint8_t*(int y)>& row, const ByteSink& sink) {
  Destination destination{sink, nullptr};
  Codec codec(Codec::Mode::write);
  const auto call = [&](const auto& calls) {
    if (codec.attempt(calls)) return;
    if (destination.failure) std::rethrow_exception(destination.failure);
    throw SystemError(fmt::format("a PNG could not be encoded: {}", codec.error()));
  };
  call([&] {
    png_set_write_fn(codec.png, &destination, write_bytes, [](png_structp /*png*/) {});
    png_set_user_limits(codec.png, PNG_UINT_31_MAX, PNG_UINT_31_MAX);
    png_set_check_for_invalid_index(codec.png, 0);
    png_set_compression_level(codec.png, compression_level);
    png_set_filter(codec.png, PNG_FILTER_TYPE_BASE, PNG_FILTER_NONE);
    write_header(codec, width, height, form);
  });
  const int bits = bit_depth(form);
  std::vector<std::uint8_t> scratch;
  for (int y = 0; y < height; ++y) {
    const std::uint8_t* const pixels = pack_indices(row(y), width, bits, scratch);
    call([&] { png_write_row(codec.png, pixels); });
  }
  call([&] { png_write_end(codec.png, nullptr); });
}

void write_png(const Image& image, const ByteSink& sink) {
  const PackedPixels packed(image.items);
  const std::size_t row_bytes = static_cast<std::size_t>(image.width) * packed.bytes_per_pixel;
  const auto row = [&](int y) { return &packed.bytes[y * row_bytes]; };
  write_png(image.width, image.height, packed, row, sink);
}

void write_png(const Drawing& drawing, const ByteSink& sink) {
  PackedPixels rgba;
  rgba.bytes_per_pixel = 4;
  const auto row = [&](int y) { return reinterpret_cast<const std::uint8_t*>(drawing.line(y).data()); };
  write_png(drawing.width, drawing.height, rgba, row, sink);
}

}  // namespace warpweave::formats

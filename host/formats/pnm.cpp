#include "host/formats/pnm.hpp"

#include <fmt/core.h>

#include "host/formats/deep_color.hpp"
#include "host/formats/input_file.hpp"
#include "host/formats/picture_bytes.hpp"

namespace warpweave::formats {
namespace fs = std::filesystem;
namespace {

constexpr int deep_white = 0xffff;
constexpr int end_of_file = std::ifstream::traits_type::eof();

bool is_space(int letter) { return letter == ' ' || (letter >= '\t' && letter <= '\r'); }
bool is_digit(int letter) { return letter >= '0' && letter <= '9'; }

class PnmReader {
 public:
  explicit PnmReader(const fs::path& file) : file_(file), stream_(open_input(file)) {
    byte();
    const int kind = byte() - '0';
    is_plain_ = kind <= 3;
    is_bitmap_ = kind % 3 == 1;
    has_color_ = kind % 3 == 0;
    width_ = number("the width", 1, max_pixels);
    height_ = number("the height", 1, max_pixels);
    if (!is_bitmap_) max_value_ = number("the maximum value", 1, deep_white);
    require_bytes_for_pixels(file, stream_, width_, height_, is_bitmap_ ? 8 : 1);
  }

  int width() const { return width_; }
  int height() const { return height_; }

  /// The next pixel, which stands in column `x`.
  DeepColor pixel(int x) {
    const DeepColor red = is_bitmap_ ? (1 - bit(x)) * deep_white : sample();
    const DeepColor green = has_color_ ? sample() : red;
    const DeepColor blue = has_color_ ? sample() : red;
    return red | green << 16 | blue << 32 | DeepColor{deep_white} << 48;
  }

 private:
  [[noreturn]] void refuse(std::string_view what, std::int64_t least, std::int64_t most) const {
    reject(file_, fmt::format("the PNM is damaged: {} is not a number from {} to {}", what, least, most));
  }

  int byte() {
    const int letter = stream_.rdbuf()->sbumpc();
    if (letter == end_of_file) reject(file_, "the picture is cut short");
    return letter;
  }

  /// A comment reads as the line end that closes it.
  int text_byte() {
    int letter = byte();
    if (letter != '#') return letter;
    while (letter != '\n' && letter != '\r') letter = byte();
    return letter;
  }

  int byte_after_spaces() {
    int letter = text_byte();
    while (is_space(letter)) letter = text_byte();
    return letter;
  }

  /// Takes the one space after the number too, which is all that comes before raw pixels.
  int number(std::string_view what, std::int64_t least, std::int64_t most) {
    std::int64_t value = 0;
    int letter = byte_after_spaces();
    while (is_digit(letter) && value <= most) {
      value = value * 10 + (letter - '0');
      letter = stream_.rdbuf()->sgetc() == end_of_file ? ' ' : text_byte();
    }
    if (!is_space(letter) || value < least || value > most) refuse(what, least, most);
    return static_cast<int>(value);
  }

  int bit(int x) {
    if (is_plain_) {
      const int letter = byte_after_spaces();
      if (letter != '0' && letter != '1') refuse("a pixel", 0, 1);
      return letter - '0';
    }
    if (x % 8 == 0) bits_ = byte();
    return bits_ >> (7 - x % 8) & 1;
  }

  DeepColor sample() {
    int value = is_plain_ ? number("a pixel", 0, max_value_) : byte();
    if (!is_plain_ && max_value_ > 0xff) value = value << 8 | byte();
    if (value > max_value_) refuse("a pixel", 0, max_value_);
    return (std::int64_t{value} * deep_white + max_value_ / 2) / max_value_;
  }

  const fs::path& file_;
  std::ifstream stream_;
  bool is_plain_ = false;
  bool is_bitmap_ = false;
  bool has_color_ = false;
  int width_ = 0;
  int height_ = 0;
  int max_value_ = 1;
  int bits_ = 0;
};

}  // namespace

bool is_pnm(const fs::path& file) {
  const std::string magic = read_start(file, 2);
  return magic >= "P1" && magic <= "P6";
}

void read_pnm(const fs::path& file, const PictureReceiver& receiver, std::vector<std::string>& warnings) {
  PnmReader reader(file);
  receiver.on_size(reader.width(), reader.height());
  ColorNarrower narrower;
  std::vector<Color> row;
  for (int y = 0; y < reader.height(); ++y) {
    row.clear();
    for (int x = 0; x < reader.width(); ++x) row.push_back(narrower.narrow(reader.pixel(x)));
    receiver.on_row(row);
  }
  narrower.warn_if_merged(file, warnings);
}

}  // namespace warpweave::formats

#include "host/model/art.hpp"

#include <cstring>

namespace warpweave::model {

Art::Art(int width, int height, std::vector<formats::Color> pixels)
    : width_(width), height_(height), pixels_(std::move(pixels)), packed_(pixels_) {}

void Art::write_png(const formats::Rows& rows, const formats::ByteSink& sink) const {
  const std::size_t piece_bytes = static_cast<std::size_t>(width_) * packed_.bytes_per_pixel;
  const std::size_t picture_bytes = piece_bytes * height_;
  std::vector<std::uint8_t> line(rows.width * piece_bytes);
  std::span<const formats::Value> values;
  const auto draw_line = [&](int y) {
    if (y % height_ == 0) values = rows.row(y / height_);
    const std::uint8_t* const pieces = &packed_.bytes[y % height_ * piece_bytes];
    std::uint8_t* out = line.data();
    if (piece_bytes == 1) {
      for (const formats::Value value : values) *out++ = pieces[value * picture_bytes];
    } else {
      for (const formats::Value value : values) {
        std::memcpy(out, pieces + value * picture_bytes, piece_bytes);
        out += piece_bytes;
      }
    }
    return line.data();
  };
  formats::write_png(rows.width * width_, rows.height * height_, packed_, draw_line, sink);
}

}  // namespace warpweave::model

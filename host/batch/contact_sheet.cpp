#include "host/batch/contact_sheet.hpp"

#include <array>
#include <string>

#include "host/formats/output_file.hpp"
#include "host/formats/png.hpp"
#include "host/model/layout.hpp"
#include "host/model/maps/drawing.hpp"

namespace warpweave::batch {
using formats::Color;
namespace {

constexpr Color background = 0xff282420;
constexpr Color ink = 0xffd8d4d0;
constexpr Color failure_ink = 0xff4848e0;
constexpr int gap = 8;
constexpr int max_sheet_side = 3072;
constexpr int max_thumbnail_side = 512;
constexpr int enlarged_side = 192;
/// A thumbnail's pixel is the mean of this many samples across, and as many down.
constexpr int samples = 4;

/// Digits of 3 x 5 dots. Each octal place is a row.
constexpr std::array<int, 10> digits = {075557, 026227, 071747, 071717, 055711,
                                        074717, 074757, 071111, 075757, 075717};
constexpr int dot = 2;
constexpr int digit_step = 4 * dot;
constexpr int digit_height = 5 * dot;

/// Enlarges by a whole factor, which keeps pixels crisp, or shrinks to fit.
Size thumbnail_of(Size map, int room) {
  const std::int64_t longest = std::max(map.width, map.height);
  if (longest <= room) {
    const int factor = std::max<int>(1, std::min(room, enlarged_side) / longest);
    return {map.width * factor, map.height * factor};
  }
  const auto shrink = [&](std::int64_t side) { return std::max<int>(1, side * room / longest); };
  return {shrink(map.width), shrink(map.height)};
}

}  // namespace

ContactSheet::ContactSheet(const Model& model, const Grid& grid, Range maps, std::uint64_t last_seed)
    : data_(model.data()),
      grid_(grid),
      maps_{maps.first, std::min(maps.count, max_maps)},
      drawn_(maps_.count) {
  const int count = static_cast<int>(maps_.count);
  while (columns_ * columns_ < count) ++columns_;
  map_ = model::canvas_of(data_, model::size_of(data_, grid));
  thumbnail_ = thumbnail_of(map_, std::min(max_thumbnail_side, max_sheet_side / columns_));
  const int label_width = static_cast<int>(std::to_string(last_seed).size()) * digit_step;
  step_ = {std::max(thumbnail_.width, label_width) + gap, thumbnail_.height + gap / 2 + digit_height + gap};
  const int rows = (count + columns_ - 1) / columns_;
  image_ = formats::Image(gap + columns_ * step_.width, gap + rows * step_.height, background);
}

template <class PixelAt>
void ContactSheet::draw_scaled(int left, int top, PixelAt pixel_at) {
  const auto source = [](std::int64_t sample, int from, int to) {
    return static_cast<int>((2 * sample + 1) * from / (2 * samples * to));
  };
  std::vector<int> source_x(thumbnail_.width * samples);
  for (int across = 0; across < std::ssize(source_x); ++across)
    source_x[across] = source(across, map_.width, thumbnail_.width);
  for (int y = 0; y < thumbnail_.height; ++y) {
    std::vector<std::array<int, 3>> sums(thumbnail_.width);
    for (int down = y * samples; down < (y + 1) * samples; ++down) {
      const int source_y = source(down, map_.height, thumbnail_.height);
      for (int across = 0; across < thumbnail_.width * samples; ++across) {
        const Color color = pixel_at(source_x[across], source_y);
        const int alpha = formats::channel(color, 3);
        for (int index = 0; index < 3; ++index) {
          sums[across / samples][index] +=
              formats::channel(color, index) * alpha + formats::channel(background, index) * (0xff - alpha);
        }
      }
    }
    for (int x = 0; x < thumbnail_.width; ++x) {
      Color mean = formats::opaque_black;
      for (int index = 0; index < 3; ++index)
        mean |= sums[x][index] / (0xff * samples * samples) << (8 * index);
      image_.at(left + x, top + y) = mean;
    }
  }
}

void ContactSheet::draw_cross(int left, int top) {
  const int steps = std::max(thumbnail_.width, thumbnail_.height);
  for (int step = 0; step < steps; ++step) {
    const int x = step * thumbnail_.width / steps;
    const int y = step * thumbnail_.height / steps;
    image_.at(left + x, top + y) = image_.at(left + thumbnail_.width - 1 - x, top + y) = failure_ink;
  }
}

void ContactSheet::draw_number(int left, int top, std::uint64_t number) {
  for (const char digit : std::to_string(number)) {
    for (int y = 0; y < digit_height; ++y) {
      for (int x = 0; x < 3 * dot; ++x) {
        if (digits[digit - '0'] >> (14 - y / dot * 3 - x / dot) & 1) image_.at(left + x, top + y) = ink;
      }
    }
    left += digit_step;
  }
}

void ContactSheet::draw(const FinishedMap& finished) {
  if (finished.index >= maps_.end()) return;
  const int slot = static_cast<int>(finished.index - maps_.first);
  const int left = gap + slot % columns_ * step_.width;
  const int top = gap + slot / columns_ * step_.height;
  if (finished.map.outcome != Outcome::solved) {
    draw_cross(left, top);
  } else if (finished.map.tiles.empty()) {
    draw_scaled(left, top, [&](int x, int y) { return finished.picture.at(x, y); });
  } else {
    const formats::Rows rows = model::rows_of(data_, grid_, finished.map.tiles);
    const formats::Drawing drawing = model::draw(data_, rows);
    std::span<const Color> line;
    int line_number = -1;
    draw_scaled(left, top, [&](int x, int y) {
      if (y != line_number) line = drawing.line(line_number = y);
      return line[x];
    });
  }
  draw_number(left, top + thumbnail_.height + gap / 2, finished.map.seed);
  drawn_[slot] = 1;
}

std::vector<Range> ContactSheet::missing() const {
  std::vector<Range> ranges;
  for (std::size_t slot = 0; slot < drawn_.size(); ++slot) {
    if (!drawn_[slot]) ranges.push_back({maps_.first + slot, 1});
  }
  return ranges;
}

void ContactSheet::save(const std::filesystem::path& file) const {
  formats::OutputFile output(file);
  formats::write_png(image_, output.sink());
  output.commit();
}

}  // namespace warpweave::batch

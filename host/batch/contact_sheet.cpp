#include <array>
#include <string>

#include "host/batch/overview.hpp"
#include "host/model/maps/thumbnail.hpp"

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

class ContactSheet : public Overview {
 public:
  ContactSheet(const Source& source, const Plan& plan, Range maps);

 private:
  void take(int slot, const FinishedMap& finished) override;
  formats::Image picture() const override { return image_; }
  void draw_cross(int left, int top);
  void draw_number(int left, int top, std::uint64_t number);

  const Source& source_;
  int columns_ = 1;
  /// In pixels: a thumbnail, and the step from one to the next.
  Size thumbnail_;
  Size step_;
  formats::Image image_;
};

ContactSheet::ContactSheet(const Source& source, const Plan& plan, Range maps)
    : Overview(plan.sheet, maps), source_(source) {
  const int count = static_cast<int>(maps.count);
  while (columns_ * columns_ < count) ++columns_;
  thumbnail_ = thumbnail_of(source.picture_size(), std::min(max_thumbnail_side, max_sheet_side / columns_));
  const int label_width = static_cast<int>(std::to_string(plan.seed + maps.end() - 1).size()) * digit_step;
  step_ = {std::max(thumbnail_.width, label_width) + gap, thumbnail_.height + gap / 2 + digit_height + gap};
  const int rows = (count + columns_ - 1) / columns_;
  image_ = formats::Image(gap + columns_ * step_.width, gap + rows * step_.height, background);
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

void ContactSheet::take(int slot, const FinishedMap& finished) {
  const int left = gap + slot % columns_ * step_.width;
  const int top = gap + slot / columns_ * step_.height;
  if (finished.map.outcome == Outcome::solved) {
    source_.draw(finished, [&](const formats::Drawing& drawing) {
      const formats::Image small = model::thumbnail(drawing, thumbnail_, background);
      for (int y = 0; y < small.height; ++y)
        std::copy_n(&small.at(0, y), small.width,
                    &image_.at(left, top + thumbnail_.height - small.height + y));
    });
  } else {
    draw_cross(left, top);
  }
  draw_number(left, top + thumbnail_.height + gap / 2, finished.map.seed);
}

}  // namespace

std::unique_ptr<Overview> contact_sheet(const Source& source, const Plan& plan) {
  return std::make_unique<ContactSheet>(source, plan, plan.maps().head(max_maps_on_sheet));
}

}  // namespace warpweave::batch

#include <algorithm>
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

void draw_cross(formats::Image& image, int left, int top, Size size) {
  const int steps = std::max(size.width, size.height);
  for (int step = 0; step < steps; ++step) {
    const int x = step * size.width / steps;
    const int y = step * size.height / steps;
    image.at(left + x, top + y) = image.at(left + size.width - 1 - x, top + y) = failure_ink;
  }
}

void draw_number(formats::Image& image, int left, int top, std::uint64_t number) {
  for (const char digit : std::to_string(number)) {
    for (int y = 0; y < digit_height; ++y) {
      for (int x = 0; x < 3 * dot; ++x) {
        if (digits[digit - '0'] >> (14 - y / dot * 3 - x / dot) & 1) image.at(left + x, top + y) = ink;
      }
    }
    left += digit_step;
  }
}

/// It is laid out last, since levels differ in shape and the largest thumbnail sets the spacing.
class ContactSheet : public Overview {
 public:
  ContactSheet(const Source& source, const Plan& plan, Range maps)
      : Overview(plan.sheet, maps),
        source_(source),
        first_seed_(plan.seed + maps.first),
        thumbnails_(maps.count) {
    while (columns_ * columns_ < static_cast<int>(maps.count)) ++columns_;
    room_ = thumbnail_of(source.picture_size(), std::min(max_thumbnail_side, max_sheet_side / columns_));
  }

 private:
  void take(int slot, const FinishedMap& finished) override {
    if (finished.map.outcome != Outcome::solved) return;
    source_.draw(finished, [&](const formats::Drawing& drawing) {
      thumbnails_[slot] = model::thumbnail(drawing, room_, background);
    });
  }

  /// Failed maps may be all that the sheet shows.
  Size largest_thumbnail() const {
    Size largest{0, 0};
    for (const formats::Image& small : thumbnails_)
      largest = {std::max(largest.width, small.width), std::max(largest.height, small.height)};
    return largest.width > 0 ? largest : room_;
  }

  formats::Image picture() const override {
    const int count = static_cast<int>(thumbnails_.size());
    const int rows = (count + columns_ - 1) / columns_;
    const Size box = largest_thumbnail();
    const int label_width = static_cast<int>(std::to_string(first_seed_ + count - 1).size()) * digit_step;
    const Size step = {std::max(box.width, label_width) + gap, box.height + gap / 2 + digit_height + gap};
    formats::Image image(gap + columns_ * step.width, gap + rows * step.height, background);
    for (int slot = 0; slot < count; ++slot) {
      const int left = gap + slot % columns_ * step.width;
      const int top = gap + slot / columns_ * step.height;
      const formats::Image& small = thumbnails_[slot];
      if (small.items.empty()) draw_cross(image, left, top, box);
      for (int y = 0; y < small.height; ++y)
        std::copy_n(&small.at(0, y), small.width, &image.at(left, top + box.height - small.height + y));
      draw_number(image, left, top + box.height + gap / 2, first_seed_ + slot);
    }
    return image;
  }

  const Source& source_;
  std::uint64_t first_seed_;
  /// That of a failed map is empty.
  std::vector<formats::Image> thumbnails_;
  int columns_ = 1;
  /// The most that a thumbnail may take, in pixels.
  Size room_;
};

}  // namespace

std::unique_ptr<Overview> contact_sheet(const Source& source, const Plan& plan) {
  return std::make_unique<ContactSheet>(source, plan, plan.maps().head(max_maps_on_sheet));
}

}  // namespace warpweave::batch

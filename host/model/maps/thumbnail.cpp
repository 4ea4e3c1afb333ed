#include "host/model/maps/thumbnail.hpp"

#include <algorithm>
#include <array>

namespace warpweave::model {
using formats::Color;

formats::Image thumbnail(const formats::Drawing& drawing, Size room, Color background) {
  // A pixel is the mean of this many samples across, and as many down.
  constexpr int samples = 4;
  const auto fit = [](std::int64_t side, int other, int own_room, int other_room) {
    return static_cast<int>(std::clamp<std::int64_t>((side * other_room + other - 1) / other, 1, own_room));
  };
  const Size size = {fit(drawing.width, drawing.height, room.width, room.height),
                     fit(drawing.height, drawing.width, room.height, room.width)};
  formats::Image image(size.width, size.height);
  const auto source = [](std::int64_t sample, int from, int to) {
    return static_cast<int>((2 * sample + 1) * from / (2 * samples * to));
  };
  std::vector<int> source_x(size.width * samples);
  for (int across = 0; across < std::ssize(source_x); ++across)
    source_x[across] = source(across, drawing.width, size.width);
  std::span<const Color> line;
  int line_number = -1;
  for (int y = 0; y < size.height; ++y) {
    std::vector<std::array<int, 3>> sums(size.width);
    for (int down = y * samples; down < (y + 1) * samples; ++down) {
      const int source_y = source(down, drawing.height, size.height);
      if (source_y != line_number) line = drawing.line(line_number = source_y);
      for (int across = 0; across < size.width * samples; ++across) {
        const Color color = line[source_x[across]];
        const int alpha = formats::channel(color, 3);
        for (int index = 0; index < 3; ++index) {
          sums[across / samples][index] +=
              formats::channel(color, index) * alpha + formats::channel(background, index) * (0xff - alpha);
        }
      }
    }
    for (int x = 0; x < size.width; ++x) {
      Color mean = formats::opaque_black;
      for (int index = 0; index < 3; ++index)
        mean |= sums[x][index] / (0xff * samples * samples) << (8 * index);
      image.at(x, y) = mean;
    }
  }
  return image;
}

}  // namespace warpweave::model

#include "host/model/mask.hpp"

#include <algorithm>

#include "host/formats/input_file.hpp"
#include "host/formats/picture.hpp"

namespace warpweave::model {
using formats::channel;
using formats::Color;

Mask::Mask(const std::filesystem::path& picture) {
  std::vector<std::string> ignored;
  const formats::Image image = formats::read_picture(picture, ignored);
  const bool by_alpha = std::any_of(image.items.begin(), image.items.end(),
                                    [](Color color) { return channel(color, 3) < 0x80; });
  const auto level = [&](Color color) {
    return by_alpha ? channel(color, 3) : 3 * channel(color, 0) + 6 * channel(color, 1) + channel(color, 2);
  };
  // Halfway between the extremes suits 0 and 1, red on black and a JPEG alike.
  const auto [lowest, highest] = std::minmax_element(image.items.begin(), image.items.end(),
                                                     [&](Color a, Color b) { return level(a) < level(b); });
  if (level(*highest) == 0)
    formats::reject(picture, "the mask has no inside, which is what is opaque, or else what is light");
  inside_ = {image.width, image.height};
  std::transform(
      image.items.begin(), image.items.end(), inside_.items.begin(),
      [&, middle = level(*lowest) + level(*highest)](Color color) { return 2 * level(color) >= middle; });
}

}  // namespace warpweave::model

#pragma once

#include <atomic>
#include <memory>
#include <vector>

#include "viewer/sight/geometry.hpp"
#include "viewer/sight/scene.hpp"

/// What the viewer shows, with no Vulkan and no user interface in it.
namespace warpweave::viewer {

/// How ids and an atlas make texels. It is laid out as in compose.comp. Points count from the first cell's
/// picture.
struct Composition {
  /// Where pictures overlap, their places repeat in blocks of 2 x 2 cells, `across` and `down` apart.
  glm::mat2 to_block{1};
  Pixel across{0};
  Pixel down{0};
  Pixel texels{0};
  /// The point of the first texel.
  Pixel first{0};
  Pixel cells{0};
  /// A picture's size on the canvas, and in the atlas.
  Pixel picture{1};
  Pixel sprite{1};
  /// From one texel's point to the next.
  int step = 1;
  /// 0 if the sprites stand side by side, with a point for each of their pixels.
  int overlap_count = 0;
};

/// All that a viewport needs of a flat picture, at one to two texels a pixel where it is shrunk. So its size
/// follows the viewport's, and not the picture's.
struct Excerpt {
  static constexpr std::uint16_t no_id = 0xffff;

  Pixel size{0};
  /// From the viewport's pixels.
  Affine to_texel;
  /// The texels themselves, unless there are ids.
  std::vector<Color> colors = {};

  Composition composition = {};
  std::vector<std::uint16_t> ids = {};
  /// A sprite for each id.
  std::vector<Color> atlas = {};
  /// In the order of drawing, each cell that may reach into a block, and its picture's corner.
  std::vector<glm::ivec4> overlaps = {};
};

/// A flat picture, a scene, or one thing as both.
class Sight {
 public:
  virtual ~Sight() = default;

  /// Changes whenever its look does. No two sights ever have the same.
  std::uint64_t version() const { return version_; }

  /// In pixels. 0 if it has no flat picture.
  virtual Pixel canvas() const = 0;
  /// No side of the texels or the ids is longer than `max_side`, if the viewport's are not.
  virtual Excerpt excerpt(const Viewport& viewport, int max_side) = 0;
  virtual bool has_scene() const = 0;
  virtual std::shared_ptr<const Scene> scene() = 0;
  virtual formats::Image thumbnail(int side, Color background) = 0;

 protected:
  void touch() { version_ = ++last_version_; }

 private:
  inline static std::atomic<std::uint64_t> last_version_ = 0;
  std::uint64_t version_ = ++last_version_;
};

}  // namespace warpweave::viewer

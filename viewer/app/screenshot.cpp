#include "viewer/app/screenshot.hpp"

#include "host/formats/input_file.hpp"
#include "host/formats/output_file.hpp"
#include "host/formats/png.hpp"
#include "viewer/ui/interface.hpp"

namespace warpweave::viewer {
namespace {

/// A picture to draw into.
class Offscreen {
 public:
  explicit Offscreen(const Instance& instance) : device(instance), pass(device, {color_format}) {}

  formats::Image render(Pixel size, const std::function<void(VkCommandBuffer)>& draw) {
    const Texture target(device, size, color_format, VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT);
    const Owned<VkFramebuffer> framebuffer = pass.framebuffer({target.view()}, size);
    device.run([&](VkCommandBuffer commands) {
      pass.begin(commands, framebuffer.get(), size, canvas_color);
      draw(commands);
      vkCmdEndRenderPass(commands);
    });
    formats::Image image(size.x, size.y);
    const Buffer pixels(device, image.items.size() * sizeof(Color));
    target.download(device, pixels, size);
    std::copy_n(static_cast<const Color*>(pixels.data()), image.items.size(), image.items.begin());
    return image;
  }

  formats::Image render(const Renderer& renderer, const Layer& layer, Pixel size, Color background) {
    return render(size, [&](VkCommandBuffer commands) {
      renderer.draw(commands, layer, Point(0), {Pixel(0), size}, background);
    });
  }

  Device device;
  RenderPass pass;
};

/// One band of lines is held at a time, and drawn in parts that any device can hold.
void write_whole(Offscreen& screen, Sight& sight, double zoom, const std::filesystem::path& file,
                 const formats::ByteSink& sink) {
  constexpr Pixel part(2000, 500);
  const Point exact = glm::max(glm::round(Point(sight.canvas()) * zoom), 1.0);
  if (std::max(exact.x, exact.y) > Problem::max_side)
    formats::reject(file, "the picture would be too large; use a lower --zoom");
  const Pixel size = exact;
  Renderer renderer(screen.device, screen.pass);
  formats::Image band(size.x, std::min(size.y, part.y));
  int band_top = -1;
  const auto line = [&](int y) {
    const int top = y / part.y * part.y;
    for (int left = 0; left < size.x && top != band_top; left += part.x) {
      const Viewport viewport{glm::min(part, size - Pixel(left, top)), Point(left, top) / zoom, zoom};
      const formats::Image image = screen.render(renderer, renderer.flat(sight, viewport), viewport.size, 0);
      for (int row = 0; row < image.height; ++row)
        std::copy_n(&image.at(0, row), image.width, &band.at(left, row));
    }
    band_top = top;
    return std::span<const Color>(&band.at(0, y - top), size.x);
  };
  formats::write_png(formats::Drawing{size.x, size.y, line}, sink);
}

formats::Image view_of(Offscreen& screen, Sight& sight, bool is_scene, Pixel size,
                       std::optional<double> zoom) {
  Renderer renderer(screen.device, screen.pass);
  if (!is_scene) {
    Pan pan = Pan::fitting(sight.canvas(), size);
    pan.zoom = zoom.value_or(pan.zoom);
    return screen.render(renderer, renderer.flat(sight, pan.viewport(size)), size, canvas_color);
  }
  Orbit orbit;
  orbit.fit(*sight.scene(), size);
  orbit.zoom_by(zoom.value_or(1), *sight.scene());
  return screen.render(renderer, renderer.solid(sight.scene(), orbit, {}, size, canvas_color), size,
                       canvas_color);
}

formats::Image view_of_interface(Offscreen& screen, const Instance& instance, Workbench& bench, Pixel size,
                                 const Framing& framing) {
  // Dear ImGui sizes its windows by the frame before, and a gallery starts to draw when it is first seen.
  constexpr int frames = 4;
  Gui gui(instance, screen.device, screen.pass);
  Interface interface(gui, bench, framing);
  for (int frame = 0; frame < frames; ++frame) {
    bench.wait();
    gui.frame(size, 1, [&] { interface.draw({}); });
  }
  formats::Image image = screen.render(size, [&](VkCommandBuffer commands) { gui.draw(commands); });
  for (Color& color : image.items) color |= formats::opaque_black;
  return image;
}

}  // namespace

void save_screenshot(const Instance& instance, Workbench& bench, const Framing& framing,
                     const std::filesystem::path& file) {
  Offscreen screen(instance);
  const Pixel size = framing.window.value_or(usual_window_size);
  if (std::max(size.x, size.y) > screen.device.max_texture_side()) {
    formats::reject(file, "this device draws windows of up to " +
                              std::to_string(screen.device.max_texture_side()) + " pixels a side");
  }
  formats::OutputFile output(file);
  if (framing.shows_interface) {
    formats::write_png(view_of_interface(screen, instance, bench, size, framing), output.sink());
  } else {
    Sight& sight = *bench.document->sight;
    const bool is_scene = sight.has_scene() && (framing.shows_scene || sight.canvas().x == 0);
    if (is_scene || framing.window) {
      formats::write_png(view_of(screen, sight, is_scene, size, framing.zoom), output.sink());
    } else {
      write_whole(screen, sight, framing.zoom.value_or(1), file, output.sink());
    }
  }
  output.commit();
}

}  // namespace warpweave::viewer

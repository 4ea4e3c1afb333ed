#include "host/dungeon/graphs/figure.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <limits>

#include "host/formats/lettering.hpp"
#include "host/formats/words.hpp"
#include "host/formats/xml.hpp"

namespace warpweave::dungeon::graphs {
namespace {

/// Along each side of a pixel. Samples, unlike shares of coverage, leave no seam between two polygons.
constexpr int samples = 3;
constexpr int rows_of_a_band = 64;

/// The first sample at or past a coordinate in pixels, held to a range.
int first_sample(double coordinate, int least, int most) {
  return static_cast<int>(std::clamp<double>(std::ceil(coordinate * samples - 0.5), least, most));
}

/// The first row of `band` is the row `top` of all samples.
void fill_convex(formats::Image& band, int top, const std::vector<Figure::Point>& corners,
                 formats::Color color) {
  const auto [highest, lowest] = std::minmax_element(corners.begin(), corners.end(),
                                                     [](const auto& a, const auto& b) { return a.y < b.y; });
  const int end_row = first_sample(lowest->y, top, top + band.height);
  const int alpha = formats::channel(color, 3);
  for (int row = first_sample(highest->y, top, top + band.height); row < end_row; ++row) {
    const double y = (row + 0.5) / samples;
    double left = std::numeric_limits<double>::max();
    double right = -left;
    for (std::size_t i = 0; i < corners.size(); ++i) {
      const Figure::Point& a = corners[i];
      const Figure::Point& b = corners[(i + 1) % corners.size()];
      if ((a.y <= y) == (b.y <= y)) continue;
      const double x = a.x + (b.x - a.x) * (y - a.y) / (b.y - a.y);
      left = std::min(left, x);
      right = std::max(right, x);
    }
    const int end = first_sample(right, 0, band.width);
    for (int x = first_sample(left, 0, band.width); x < end; ++x) {
      formats::Color& sample = band.at(x, row - top);
      sample = alpha == 255 ? color : mixed(sample, color, alpha / 255.0);
    }
  }
}

formats::Color mean_of_samples(const formats::Image& band, int x, int y) {
  formats::Color mean = formats::opaque_black;
  for (int index = 0; index < 3; ++index) {
    int sum = samples * samples / 2;
    for (int i = 0; i < samples * samples; ++i)
      sum += formats::channel(band.at(x * samples + i % samples, y * samples + i / samples), index);
    mean |= sum / (samples * samples) << 8 * index;
  }
  return mean;
}

/// With a rim of the paper's colour, so that it can be read across a wall.
void paint_label(formats::Image& image, const Figure& figure, const Figure::Label& label) {
  formats::Image letters(label.width + 2, formats::line_height + 2);
  formats::draw_text(letters, 1, 1, letters.width - 2, label.text, figure.ink);
  const int left = static_cast<int>(label.middle.x) - letters.width / 2 + 1;
  const int top = static_cast<int>(label.middle.y) - 4;
  for (const int rim : {1, 0}) {
    letters.for_each_place([&](int x, int y, int /*z*/) {
      if (letters.at(x, y) == 0) return;
      for (int row = std::max(top + y - rim, 0); row <= std::min(top + y + rim, image.height - 1); ++row) {
        for (int column = std::max(left + x - rim, 0); column <= std::min(left + x + rim, image.width - 1);
             ++column)
          image.at(column, row) = rim == 0 ? figure.ink : mixed(image.at(column, row), figure.paper, 0.4);
      }
    });
  }
}

std::string svg_path(const Figure::Fill& fill) {
  if (fill.polygons.empty()) return {};
  std::string text =
      fmt::format(R"(<path fill="{}" )", formats::color_text(fill.color | formats::opaque_black));
  if (const int alpha = formats::channel(fill.color, 3); alpha < 255)
    text += fmt::format(R"(fill-opacity="{:.2f}" )", alpha / 255.0);
  text += "d=\"";
  for (const std::vector<Figure::Point>& polygon : fill.polygons) {
    for (const Figure::Point& point : polygon)
      text += fmt::format("{}{:.2f},{:.2f}", &point == polygon.data() ? 'M' : ' ', point.x, point.y);
    text += 'Z';
  }
  return text + "\"/>";
}

}  // namespace

formats::Color mixed(formats::Color bottom, formats::Color top, double share) {
  formats::Color color = formats::opaque_black;
  for (int index = 0; index < 3; ++index) {
    const double value = formats::channel(bottom, index) * (1 - share) + formats::channel(top, index) * share;
    color |= static_cast<formats::Color>(std::lround(value)) << 8 * index;
  }
  return color;
}

formats::Image paint(const Figure& figure) {
  formats::Image image(figure.width, figure.height);
  formats::Image band(figure.width * samples, rows_of_a_band * samples);
  for (int top = 0; top < image.height; top += rows_of_a_band) {
    std::fill(band.items.begin(), band.items.end(), figure.paper);
    for (const Figure::Group& group : figure.groups) {
      for (const Figure::Fill& fill : group.fills) {
        for (const auto& polygon : fill.polygons) fill_convex(band, top * samples, polygon, fill.color);
      }
    }
    for (int y = top; y < std::min(top + rows_of_a_band, image.height); ++y) {
      for (int x = 0; x < image.width; ++x) image.at(x, y) = mean_of_samples(band, x, y - top);
    }
  }
  for (const Figure::Label& label : figure.labels) paint_label(image, figure, label);
  return image;
}

std::string svg_of(const Figure& figure) {
  const std::string paper = formats::color_text(figure.paper);
  std::string text =
      fmt::format(R"(<svg xmlns="http://www.w3.org/2000/svg" width="{0}" height="{1}" viewBox="0 0 {0} {1}">)"
                  "\n<rect width=\"{0}\" height=\"{1}\" fill=\"{2}\"/>\n",
                  figure.width, figure.height, paper);
  for (const Figure::Group& group : figure.groups) {
    text += group.title.empty() ? R"(<g pointer-events="none">)"
                                : "<g><title>" + formats::xml_escaped(group.title) + "</title>";
    for (const Figure::Fill& fill : group.fills) text += svg_path(fill);
    text += "</g>\n";
  }
  text += fmt::format(R"(<g font-family="sans-serif" font-size="10" text-anchor="middle" fill="{}" )"
                      "pointer-events=\"none\">\n",
                      formats::color_text(figure.ink));
  for (const Figure::Label& label : figure.labels) {
    text += fmt::format("<text x=\"{:.1f}\" y=\"{:.1f}\">{}</text>\n", label.middle.x, label.middle.y + 3.5,
                        formats::xml_escaped(label.text));
  }
  return text + "</g>\n</svg>\n";
}

}  // namespace warpweave::dungeon::graphs

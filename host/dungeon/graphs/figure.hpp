#pragma once

#include <string>

#include "host/formats/raster.hpp"

namespace warpweave::dungeon::graphs {

/// A flat drawing in pixels, which can be painted or written as SVG.
struct Figure {
  struct Point {
    double x = 0;
    double y = 0;
  };
  /// Convex polygons of one colour, whose alpha counts.
  struct Fill {
    formats::Color color = 0;
    std::vector<std::vector<Point>> polygons = {};
  };
  struct Group {
    /// What a pointer over it shows. May be empty.
    std::string title;
    std::vector<Fill> fills = {};
  };
  struct Label {
    Point middle;
    std::string text;
    /// Of the text in a painting.
    int width = 0;
  };

  int width = 0;
  int height = 0;
  formats::Color paper = 0;
  formats::Color ink = 0;
  /// From the bottom up. The labels lie over all.
  std::vector<Group> groups;
  std::vector<Label> labels;
};

formats::Image paint(const Figure& figure);
std::string svg_of(const Figure& figure);

/// `share` of `top`, from 0 to 1, and the rest of `bottom`. It is opaque.
formats::Color mixed(formats::Color bottom, formats::Color top, double share);

}  // namespace warpweave::dungeon::graphs

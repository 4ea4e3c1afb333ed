#include "host/model/tiles/faces.hpp"

#include <algorithm>
#include <map>

namespace warpweave::model {
using formats::Color;
namespace {

/// What a side shows, written so that sides which fit are equal: an odd direction's is read backwards.
struct Face {
  Sockets sockets;
  std::vector<std::string> corners;
  std::vector<Color> edge;

  // NOLINTNEXTLINE(modernize-use-nullptr): the check misreads a defaulted <=>.
  auto operator<=>(const Face& other) const = default;
};

int side_number(const Compass& compass, Direction towards) {
  return static_cast<int>(std::find(compass.ring().begin(), compass.ring().end(), towards) -
                          compass.ring().begin());
}

std::vector<std::string> corners_on(const Compass& compass, const std::vector<std::string>& corners,
                                    Direction towards) {
  const int round = compass.turns();
  if (compass.is_vertical(towards)) {
    if (std::ssize(corners) <= round) return {};
    const auto first = corners.begin() + (towards == direction::next_layer ? round : 0);
    return {first, first + round};
  }
  const int side = side_number(compass, towards);
  std::vector<std::string> shown;
  for (int level = 0; level < std::ssize(corners); level += round) {
    for (const int end : {towards % 2, 1 - towards % 2})
      shown.push_back(corners[level + (side + end) % round]);
  }
  return shown;
}

std::vector<Color> edge_on(const TileSet& set, const Hexagon& hexagon, const Variant& variant,
                           Direction towards) {
  const formats::Voxels& box =
      variant.voxels.items.empty() || set.compass.is_hex() ? variant.picture : variant.voxels;
  std::vector<Color> edge;
  if (set.compass.is_hex() && !box.items.empty()) {
    edge = hexagon.side_pixels(box, side_number(set.compass, towards));
    if (towards % 2 != 0) std::reverse(edge.begin(), edge.end());
  } else {
    const int outermost =
        towards % 2 != 0 ? 0 : std::array{box.width, box.height, box.depth}[towards / 2] - 1;
    box.for_each_place([&](int x, int y, int z) {
      if (std::array{x, y, z}[towards / 2] == outermost) edge.push_back(box.at(x, y, z));
    });
  }
  std::replace_if(edge.begin(), edge.end(), formats::is_clear, 0);
  return edge;
}

std::map<Face, std::vector<int>> variants_by_face(const TileSet& set, const Variants& variants,
                                                  Direction towards) {
  std::map<Face, std::vector<int>> classes;
  for (int number = 0; number < std::ssize(variants.all()); ++number) {
    const Variant& variant = variants.all()[number];
    Face face;
    if (!variant.sockets.empty()) {
      for (const Socket& socket : variant.sockets[towards])
        face.sockets.push_back(towards % 2 == 0 ? socket : socket.mate());
    }
    face.corners = corners_on(set.compass, variant.corners, towards);
    if (set.matches_edges) face.edge = edge_on(set, variants.hexagon(), variant, towards);
    classes[face].push_back(number);
  }
  return classes;
}

bool have_socket_in_common(const Sockets& a, const Sockets& b) {
  return std::find_first_of(a.begin(), a.end(), b.begin(), b.end()) != a.end();
}

bool faces_fit(const Face& a, const Face& b) {
  const bool by_sockets = !a.sockets.empty() && !b.sockets.empty();
  const bool by_corners = !a.corners.empty() && !b.corners.empty();
  const bool by_edge = !a.edge.empty() && !b.edge.empty();
  return (by_sockets || by_corners || by_edge) &&
         (!by_sockets || have_socket_in_common(a.sockets, b.sockets)) &&
         (!by_corners || a.corners == b.corners) && (!by_edge || a.edge == b.edge);
}

void allow_classes(const std::vector<int>& tiles, Direction towards, const std::vector<int>& neighbours,
                   Rules& rules) {
  for (const int tile : tiles) {
    for (const int neighbour : neighbours) rules.allow(tile, towards, neighbour);
  }
}

}  // namespace

void allow_fitting_faces(const TileSet& set, const Variants& variants, Rules& rules) {
  for (Direction towards = 0; towards < rules.directions(); towards += 2) {
    const auto opposite = variants_by_face(set, variants, towards ^ 1);
    for (const auto& [face, tiles] : variants_by_face(set, variants, towards)) {
      for (const auto& [other, neighbours] : opposite) {
        if (faces_fit(face, other)) allow_classes(tiles, towards, neighbours, rules);
      }
    }
  }
}

bool fits_outside(const TileSet& set, const Variant& variant, Direction towards,
                  const DeclaredBorder& border) {
  Face own{variant.sockets.empty() ? Sockets() : variant.sockets[towards],
           corners_on(set.compass, variant.corners, towards),
           {}};
  Face outside;
  for (const Socket& socket : border.socket) outside.sockets.push_back(socket.mate());
  if (!border.corner.empty()) outside.corners.assign(own.corners.size(), border.corner);
  return faces_fit(own, outside);
}

}  // namespace warpweave::model

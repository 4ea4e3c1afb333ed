#include "host/model/tiles/faces.hpp"

#include <algorithm>
#include <limits>
#include <map>
#include <unordered_map>

#include "host/formats/bytes.hpp"
#include "host/formats/hash.hpp"
#include "host/model/rule_blocks.hpp"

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

using FaceClasses = std::map<Face, std::vector<Tile>>;

FaceClasses variants_by_face(const TileSet& set, const Variants& variants, Direction towards) {
  FaceClasses classes;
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

/// `a` is in rising order.
bool have_socket_in_common(const Sockets& a, const Sockets& b) {
  return std::any_of(b.begin(), b.end(),
                     [&](const Socket& one) { return std::binary_search(a.begin(), a.end(), one); });
}

bool faces_fit(const Face& a, const Face& b) {
  const bool by_sockets = !a.sockets.empty() && !b.sockets.empty();
  const bool by_corners = !a.corners.empty() && !b.corners.empty();
  const bool by_edge = !a.edge.empty() && !b.edge.empty();
  return (by_sockets || by_corners || by_edge) &&
         (!by_sockets || have_socket_in_common(a.sockets, b.sockets)) &&
         (!by_corners || a.corners == b.corners) && (!by_edge || a.edge == b.edge);
}

/// Finds the few classes that a face may fit, so that not every two faces are compared.
class FaceIndex {
 public:
  using Class = const FaceClasses::value_type*;

  /// Refers to `classes`.
  explicit FaceIndex(const FaceClasses& classes) {
    for (const FaceClasses::value_type& one : classes) {
      const Keys keys = keys_of(one.first);
      for (std::size_t kind = 0; kind < kinds; ++kind) {
        if (keys[kind].empty()) lacking_[kind].push_back(&one);
        for (const std::uint64_t key : keys[kind]) having_[kind][key].push_back(&one);
      }
    }
  }

  /// Each once: those that agree with `face`, or say nothing, in the kind that leaves the fewest.
  std::vector<Class> candidates(const Face& face) {
    const Keys keys = keys_of(face);
    std::size_t best = kinds;
    std::size_t fewest = std::numeric_limits<std::size_t>::max();
    for (std::size_t kind = 0; kind < kinds; ++kind) {
      std::size_t count = lacking_[kind].size();
      for (const std::uint64_t key : keys[kind]) count += having_[kind][key].size();
      if (keys[kind].empty() || count >= fewest) continue;
      fewest = count;
      best = kind;
    }
    if (best == kinds) return {};
    std::vector<Class> found = lacking_[best];
    for (const std::uint64_t key : keys[best])
      found.insert(found.end(), having_[best][key].begin(), having_[best][key].end());
    std::sort(found.begin(), found.end(), std::less());
    found.erase(std::unique(found.begin(), found.end()), found.end());
    return found;
  }

 private:
  /// Sockets, corners and the edge.
  static constexpr std::size_t kinds = 3;
  /// Faces that agree in a kind have one of its hashes in common.
  using Keys = std::array<std::vector<std::uint64_t>, kinds>;

  static Keys keys_of(const Face& face) {
    Keys keys;
    for (const Socket& socket : face.sockets) keys[0].push_back(formats::hash_of(socket.text()));
    std::string corners;
    for (const std::string& corner : face.corners) (corners += corner) += ' ';
    if (!corners.empty()) keys[1].push_back(formats::hash_of(corners));
    if (!face.edge.empty()) keys[2].push_back(formats::hash_of(formats::bytes_of(face.edge)));
    return keys;
  }

  std::array<std::unordered_map<std::uint64_t, std::vector<Class>>, kinds> having_;
  std::array<std::vector<Class>, kinds> lacking_;
};

}  // namespace

void allow_fitting_faces(const TileSet& set, const Variants& variants, Rules& rules) {
  for (Direction towards = 0; towards < rules.directions(); towards += 2) {
    const FaceClasses opposite = variants_by_face(set, variants, towards ^ 1);
    FaceIndex index(opposite);
    for (const auto& [face, tiles] : variants_by_face(set, variants, towards)) {
      for (const FaceIndex::Class other : index.candidates(face)) {
        if (faces_fit(face, other->first)) set_pairs(rules, tiles, towards, other->second);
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

#include "host/dungeon/adventure/pieces.hpp"

namespace warpweave::dungeon::adventure {
namespace {

/// A sprite that stands faces south. One that lies fills the layers from `bottom` up to `top`.
struct Body {
  int bottom = 0;
  int top = 0;
  bool stands = false;
};

constexpr Body slab{0, 1};
constexpr Body inlay{1, 2};
constexpr Body standing{1, 1 + piece_side, true};
/// Half a storey, so that one can look in.
constexpr int wall_height = storey_height / 2;

struct Sprite {
  std::string_view name;
  std::uint32_t a;
  std::uint32_t b;
  Body body;
  /// Its rows from the top, in the colours a and b.
  std::string_view dots;
};

constexpr std::string_view plain_dots =
    "aaaaaaab aaaaaaab aaaaaaab aaaaaaab aaaaaaab aaaaaaab aaaaaaab bbbbbbbb";
constexpr std::string_view step_dots =
    "aaaaaaaa bbbbbbbb aaaaaaaa bbbbbbbb aaaaaaaa bbbbbbbb aaaaaaaa bbbbbbbb";

// clang-format off
constexpr std::array<Sprite, piece_count> sprites{{
    {"nothing", 0, 0, {},
     "........ ........ ........ ........ ........ ........ ........ ........"},
    {"floor", 0xeee6d8, 0xe4dac8, slab, plain_dots},
    {"wall", 0x424a5c, 0x424a5c, {0, wall_height}, plain_dots},
    {"door", 0xc89a5c, 0x8a5c2c, slab,
     "bbbbbbbb baaaaaab baaaaaab baaaaaab baaaaaab baaaaaab baaaaaab bbbbbbbb"},
    {"stairs", 0xcfc6b4, 0x8c8474, {0, 1 + storey_height / 2}, step_dots},
    {"upper-stairs", 0xcfc6b4, 0x8c8474, {0, 1 + storey_height}, step_dots},
    {"pit", 0x16141a, 0xe4dac8, slab,
     "bbbbbbbb baaaaaab baaaaaab baaaaaab baaaaaab baaaaaab baaaaaab bbbbbbbb"},
    {"open", 0xd9e6f2, 0xc5d8ea, {},
     "aaabaaab aabaaaba abaaabaa baaabaaa aaabaaab aabaaaba abaaabaa baaabaaa"},
    {"start", 0x2d9150, 0xf0c8a0, standing,
     "...aa... ...bb... .aaaaaa. .a.aa.a. .b.aa.b. ..aaaa.. ..a..a.. ..a..a.."},
    {"trail", 0xeb963c, 0, {2, 3},
     "........ ........ ........ ...aa... ...aa... ........ ........ ........"},
    {"landing", 0x6f8496, 0xdfe8ee, inlay,
     "aaaaaaaa abbbbbba abaaaaba ababbaba ababbaba abaaaaba abbbbbba aaaaaaaa"},
    {"lift", 0x3d8f8f, 0xe8fafa, inlay,
     "aaaaaaaa aaabbaaa aabbbbaa aaaaaaaa aaaaaaaa aabbbbaa aaabbaaa aaaaaaaa"},
    {"key-lift", 0xe0a81e, 0x4a3508, inlay,
     "aaaaaaaa aaabbaaa aabbbbaa aabbbbaa aaabbaaa aaabbaaa aabbbbaa aaaaaaaa"},
    {"plate-lift", 0x3c6fd0, 0xe6eeff, inlay,
     "aaaaaaaa aaabbaaa aaabbaaa aaaaaaaa abbbbbba abbbbbba aaaaaaaa aaaaaaaa"},
    {"guarded-lift", 0xc83737, 0xffe8e8, inlay,
     "aaaaaaaa abaaaaba aabaabaa aaabbaaa aaabbaaa aabaabaa abaaaaba aaaaaaaa"},
    {"key", 0xd99a00, 0x7a5600, standing,
     "..aaa... .aa.aa.. .aa.aa.. ..aaa... ...b.... ...bbb.. ...b.... ...bbb.."},
    {"weight", 0x3a4f7a, 0xb8c8e8, standing,
     "........ ...aa... ..a..a.. ..aaaa.. .aabaaa. .abaaaa. .aaaaaa. ..aaaa.."},
    {"plate", 0x3c6fd0, 0xb9cdf5, inlay,
     "........ .aaaaaa. .abbbba. .abbbba. .abbbba. .abbbba. .aaaaaa. ........"},
    {"enemy", 0xc83737, 0xffffff, standing,
     "........ .a....a. .aaaaaa. .abaaba. .aaaaaa. .aabbaa. .aaaaaa. .a....a."},
    {"tower", 0x8a3fb0, 0xffe060, standing,
     ".a.aa.a. .aaaaaa. ..abba.. ..abba.. ..aaaa.. ..aaaa.. ..aaaa.. .aaaaaa."},
    {"shield-tower", 0x55505e, 0x35c4dc, standing,
     "..bbbb.. .b....b. b.aaaa.b b..aa..b b..aa..b b..aa..b b.aaaa.b bbbbbbbb"},
    {"map", 0x8a6a34, 0xfbf0c0, standing,
     "........ aaaaaaaa abbbbaba ababbbba abbaabba abbbbaba abbbbbba aaaaaaaa"},
    {"bonus", 0x1fa864, 0xbdf5d6, standing,
     "........ ..aaaa.. .abbaaa. aabaaaaa .aaaaaa. ..aaaa.. ...aa... ...aa..."},
    {"shoot", 0xf06a10, 0xffe060, standing,
     "....aaa. ...aba.. ..aba... .abbbaa. .aaabba. ...aba.. ..aaa... ..aa...."},
    {"magnet", 0xd02a5a, 0x8c94a0, standing,
     ".bb..bb. .bb..bb. .aa..aa. .aa..aa. .aa..aa. .aa..aa. .aaaaaa. ..aaaa.."},
    {"treasure", 0x7a4418, 0xffc81e, standing,
     "........ .bbbbbb. baaaaaab baaaaaab bbbbbbbb baabbaab baaaaaab bbbbbbbb"},
    {"carpet", 0xb0525e, 0xd9a860, inlay,
     "aaaaaaaa aaaaaaaa aaaaaaaa aaabbaaa aaabbaaa aaaaaaaa aaaaaaaa aaaaaaaa"},
    {"pillar", 0x77808e, 0xc4cad4, {1, storey_height},
     "........ ...aa... ..abba.. .abbbba. .abbbba. ..abba.. ...aa... ........"},
    {"rubble", 0x9a8f7c, 0x6e6556, inlay,
     "........ .aa..... .ab..a.. ........ ....aa.. .b..abb. ..a..... ........"},
    {"chandelier", 0xb88a1e, 0xffe680, {2, 3},
     "...bb... .aaaaaa. .a.aa.a. baa..aab baa..aab .a.aa.a. .aaaaaa. ...bb..."},
}};
// clang-format on

const Sprite& sprite_of(Piece piece) { return sprites[static_cast<int>(piece)]; }

formats::Color dot_of(const Sprite& sprite, int x, int y) {
  const char dot = sprite.dots[y * (piece_side + 1) + x];
  return dot == '.' ? 0 : rgb(dot == 'a' ? sprite.a : sprite.b);
}

template <class Enum>
Piece piece_after(Piece first, Enum kind) {
  return static_cast<Piece>(static_cast<int>(first) + static_cast<int>(kind));
}

Piece ground_piece(const Adventure& adventure, Spot spot) {
  switch (adventure.at(spot)) {
    case Ground::floor:
      return Piece::floor;
    case Ground::wall:
      return Piece::wall;
    case Ground::door:
      return Piece::door;
    case Ground::stairs:
      return adventure.at(moved(spot, south)) == Ground::stairs ? Piece::upper_stairs : Piece::lower_stairs;
    case Ground::pit:
      return Piece::pit;
    case Ground::open:
      return Piece::open;
    default:
      return Piece::none;
  }
}

}  // namespace

Piece piece_of(Lock lock) { return piece_after(Piece::first_lift, lock); }
Piece piece_of(Thing::Kind kind) { return piece_after(Piece::first_thing, kind); }

std::string_view name_of(Piece piece) { return sprite_of(piece).name; }

void draw_piece(formats::Image& image, int left, int top, Piece piece) {
  for (int y = 0; y < tile_side; ++y) {
    for (int x = 0; x < tile_side; ++x) {
      const formats::Color color = dot_of(sprite_of(piece), x / 2, y / 2);
      if (color != 0) image.at(left + x, top + y) = color;
    }
  }
}

formats::Color voxel_of(Piece piece, int x, int y, int z) {
  const Sprite& sprite = sprite_of(piece);
  const bool is_stairs = piece == Piece::lower_stairs || piece == Piece::upper_stairs;
  const int descent = is_stairs ? (y + 1) * storey_height / (2 * piece_side) : 0;
  if (z < sprite.body.bottom || z >= sprite.body.top - descent) return 0;
  if (!sprite.body.stands) return dot_of(sprite, x, y);
  return y == piece_side / 2 || y == piece_side / 2 - 1 ? dot_of(sprite, x, sprite.body.top - 1 - z) : 0;
}

PieceLayers::PieceLayers(const Adventure& adventure)
    : ground(Layer::box(adventure.width, adventure.height, Adventure::levels)),
      decorations(ground),
      things(ground) {
  const auto put = [](Layer& layer, Spot spot, Piece piece) { layer.at(spot.x, spot.y, spot.level) = piece; };
  ground.for_each_place([&](int x, int y, int z) {
    ground.at(x, y, z) = ground_piece(adventure, {x, y, z});
  });
  for (const Decoration& decoration : adventure.decorations)
    put(decorations, decoration.at, piece_after(Piece::first_decoration, decoration.kind));
  for (const Lift& lift : adventure.lifts) {
    put(things, lift.at, piece_of(lift.lock));
    put(things, landing_of(lift), Piece::landing);
  }
  for (const Thing& thing : adventure.things) put(things, thing.at, piece_of(thing.kind));
  put(things, adventure.start, Piece::start);
}

}  // namespace warpweave::dungeon::adventure

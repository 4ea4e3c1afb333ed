#include "host/model/fingerprint.hpp"

#include <array>

#include "host/formats/bytes.hpp"
#include "host/formats/hash.hpp"
#include "host/grid/bend.hpp"
#include "host/internals.hpp"
#include "host/model/tiled/tmx_maps.hpp"

namespace warpweave::model {
namespace {

template <class Items>
void add_list(const Items& items, formats::Hasher& hasher) {
  hasher.add(formats::bytes_of(std::array<std::uint64_t, 1>{items.size()}));
  hasher.add(formats::bytes_of(items));
}

// These two add nothing for a flat square model, whose fingerprints are in earlier manifests.
void add_shape(const Model::Data& data, formats::Hasher& hasher) {
  if (data.compass.is_hex() && !data.graph) {
    const Size canvas = data.values.placement->canvas({3, 3});
    add_list(std::array{static_cast<int>(*data.compass.lattice()), canvas.width, canvas.height}, hasher);
  }
  for (const Border& border : data.borders) {
    add_list(border.lacking, hasher);
    add_list(border.tiles, hasher);
  }
  if (data.mask) {
    add_list(std::array{data.mask->inside().width}, hasher);
    add_list(data.mask->inside().items, hasher);
  }
  if (data.values.bend) {
    add_list(std::array{data.values.bend->grid.width}, hasher);
    add_list(data.values.bend->grid.points, hasher);
  }
  if (data.graph) {
    add_list(data.graph->graph.edges, hasher);
    add_list(data.graph->positions, hasher);
  }
}

void add_surface(const formats::Surface& surface, formats::Hasher& hasher) {
  add_list(surface.positions, hasher);
  add_list(surface.normals, hasher);
  add_list(surface.texture_places, hasher);
  add_list(surface.colors, hasher);
  add_list(surface.indices, hasher);
  add_list(surface.color, hasher);
  add_list(std::array{surface.metallic, surface.roughness}, hasher);
  add_list(std::array{surface.double_sided, surface.crisp}, hasher);
  if (surface.texture) add_list(surface.texture->items, hasher);
}

void add_bodies(const Model::Data& data, formats::Hasher& hasher) {
  const Values& values = data.values;
  if (values.solids) {
    add_list(std::array{values.solids->block()}, hasher);
    add_list(values.solids->voxels(), hasher);
  }
  if (values.solids || values.placement) add_list(values.cell_size, hasher);
  for (const Look& look : values.looks) {
    if (!look.mesh || look.variant > 0) continue;
    for (const formats::Surface& surface : *look.mesh) add_surface(surface, hasher);
  }
}

}  // namespace

std::uint64_t fingerprint(const Model::Data& data) {
  const Art& art = data.values.art;
  formats::Hasher hasher;
  const auto add = [&](const auto& items) { add_list(items, hasher); };
  add(std::array{data.patterns.n, art.width(), art.height()});
  add(data.patterns.values);
  add(data.rules.weights());
  if (data.hierarchy) add(data.rules.groups());
  for (int tile = 0; tile < data.rules.tiles(); ++tile) {
    // A pattern's name serves messages only, so its number stands in.
    add(data.kind == Model::Kind::tiled ? data.rules.name(tile) : std::to_string(tile));
    for (Direction towards = 0; towards < data.rules.directions(); towards += 2) {
      add(neighbour_bits(data.rules, tile, towards));
    }
  }
  for (int value = 0; value < art.values(); ++value) add(art.picture(value));
  if (data.ground) {
    add(data.ground->last_row_wrapped);
    add(data.ground->last_row);
    add(data.ground->other_rows);
    if (data.ground->band_rows > 0) {
      add(std::array{data.ground->band_rows, data.ground->band_rows_wrapped});
      add(data.ground->above_band);
    }
  }
  add_shape(data, hasher);
  add_bodies(data, hasher);
  if (data.values.tiled) add(tmx_signature(data));
  if (data.values.notation > Notation::tile_ids) {
    for (const Look& look : data.values.looks) add(look.name);
    add(data.values.objects);
  }
  return hasher.value();
}

}  // namespace warpweave::model

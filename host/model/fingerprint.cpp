#include "host/model/fingerprint.hpp"

#include <array>

#include "host/formats/bytes.hpp"
#include "host/formats/hash.hpp"

namespace warpweave::model {

std::uint64_t fingerprint(const Model::Data& data) {
  formats::Hasher hasher;
  const auto add = [&](const auto& items) {
    hasher.add(formats::bytes_of(std::array<std::uint64_t, 1>{items.size()}));
    hasher.add(formats::bytes_of(items));
  };
  add(std::array{data.patterns.n, data.art.width(), data.art.height()});
  add(data.patterns.values);
  add(data.rules.weights());
  for (int tile = 0; tile < data.rules.tiles(); ++tile) {
    // A pattern's name serves messages only, so its number stands in.
    add(data.kind == Model::Kind::tiled ? data.rules.name(tile) : std::to_string(tile));
    for (Direction towards = 0; towards < data.rules.directions(); towards += 2) {
      add(data.rules.neighbours(tile, towards));
    }
  }
  for (int value = 0; value < data.art.values(); ++value) add(data.art.picture(value));
  if (data.ground) {
    add(data.ground->last_row_wrapped);
    add(data.ground->last_row);
    add(data.ground->other_rows);
    if (data.ground->band_rows > 0) {
      add(std::array{data.ground->band_rows, data.ground->band_rows_wrapped});
      add(data.ground->above_band);
    }
  }
  return hasher.value();
}

}  // namespace warpweave::model

#include "viewer/sight/mosaic.hpp"

#include <bit>

#include "host/internals.hpp"
#include "host/model/layout.hpp"

namespace warpweave::viewer {
namespace {

constexpr std::array<Color, 4> mark_tints = {0x70ffe040, 0x70ffffff, 0x90ffffff, 0xc03030ff};

/// From yellow for nearly decided to deep blue for wide open, in few steps so that tinted pictures are
/// shared.
Color entropy_tint(float entropy) {
  constexpr float steps = 16;
  const float step = std::ceil(entropy * steps) / steps;
  const glm::vec3 ramp[] = {{0.99, 0.9, 0.15}, {0.13, 0.6, 0.55}, {0.25, 0.05, 0.4}};
  return color_of(
      {step < 0.5F ? glm::mix(ramp[0], ramp[1], 2 * step) : glm::mix(ramp[1], ramp[2], 2 * step - 1), 0.9});
}

}  // namespace

formats::Rows rows_of(const formats::ValueGrid& values) {
  return {values.width,
          values.height,
          [&values](std::int64_t row) {
            return std::span(values.items).subspan(row * values.width, values.width);
          },
          values.depth,
          values.depth > 1,
          std::find(values.items.begin(), values.items.end(), formats::no_value) != values.items.end()};
}

Mosaic::Mosaic(const Model& model, Size places, Size cells, Pieces::First first)
    : model_(model), cells_(cells), pieces_(data_of(model_), first) {
  ids_.width = places.width;
  ids_.height = places.height;
  ids_.depth = places.depth;
  if (!data_of(model).is_volume()) tiling_.emplace(data_of(model_), places);
  invalidate_all();
}

Mosaic::Mosaic(const Model& model, const Grid& grid, std::vector<Tile> tiles)
    : Mosaic(model, model::size_of(data_of(model), grid), {grid.width, grid.height, grid.depth},
             Pieces::First::tiles) {
  const std::size_t places = ids_.index(0, 0, ids_.depth);
  if (tiles.size() == places && !data_of(model).mask) {
    ids_.items = std::move(tiles);
    return;
  }
  ids_.items.assign(places, Pieces::gap);
  auto tile = tiles.begin();
  for (Cell cell; tile != tiles.end(); ++cell.z) {
    for (cell.y = 0; cell.y < grid.height; ++cell.y) {
      for (cell.x = 0; cell.x < grid.width; ++cell.x, ++tile) {
        for_each_place_of(cell, [&](Pieces::Id& id, std::size_t index) {
          id = index == 0 || *tile == no_tile ? *tile : pieces_.id_of({{*tile}}, index);
        });
      }
    }
  }
}

Mosaic::Mosaic(const Model& model, formats::ValueGrid values)
    : Mosaic(model, {values.width, values.height, values.depth}, {values.width, values.height, values.depth},
             Pieces::First::values) {
  ids_ = std::move(values);
  std::replace_if(
      ids_.items.begin(), ids_.items.end(), [&](Pieces::Id id) { return id >= pieces_.count(); },
      Pieces::gap);
}

template <class Visit>
void Mosaic::for_each_place_of(const Cell& cell, Visit visit) {
  const Model::Data& data = data_of(model_);
  const auto end_of = [](int at, int cells, int places) { return at + 1 == cells ? places : at + 1; };
  for (int z = cell.z; z < end_of(cell.z, cells_.depth, ids_.depth); ++z) {
    for (int y = cell.y; y < end_of(cell.y, cells_.height, ids_.height); ++y) {
      for (int x = cell.x; x < end_of(cell.x, cells_.width, ids_.width); ++x) {
        if (!data.mask || data.mask->covers(size(), x, y))
          visit(ids_.at(x, y, z), data.patterns.index(0, x - cell.x, y - cell.y, z - cell.z));
      }
    }
  }
}

void Mosaic::invalidate(const Cell& cell) {
  stale_.add({cell.x, cell.y});
  stale_.add({cell.x + 1 == cells_.width ? ids_.width - 1 : cell.x,
              cell.y + 1 == cells_.height ? ids_.height - 1 : cell.y});
}

void Mosaic::invalidate_all() {
  stale_ = {Pixel(0), {ids_.width, ids_.height}};
  scene_.reset();
  touch();
}

std::vector<Cell> Mosaic::apply(const Patch& patch) {
  pieces_.sweep(ids_.items);
  std::vector<std::pair<const CellState*, Pieces::Id>> states(patch.states().size());
  for (const auto& [state, number] : patch.states()) states[number] = {&state, pieces_.id_of(state, 0)};
  std::vector<Cell> changed;
  for (const auto& [number, content] : patch.entries()) {
    const auto row = static_cast<int>(number / cells_.width);
    const Cell cell{static_cast<int>(number % cells_.width), row % cells_.height, row / cells_.height};
    const auto* const state = content < Patch::first_state ? nullptr : &states[content - Patch::first_state];
    const auto tile = static_cast<Tile>(content);
    bool has_changed = false;
    for_each_place_of(cell, [&](Pieces::Id& id, std::size_t index) {
      const Pieces::Id first = state ? state->second : tile;
      const Pieces::Id now =
          index == 0 ? first : pieces_.id_of(state ? *state->first : CellState{{tile}}, index);
      has_changed |= std::exchange(id, now) != now;
    });
    if (!has_changed) continue;
    changed.push_back(cell);
    invalidate(cell);
  }
  if (changed.empty()) return changed;
  scene_.reset();
  touch();
  return changed;
}

void Mosaic::mark(Mark mark, std::vector<Cell> cells) {
  std::vector<Cell>& marked = marked_[static_cast<int>(mark)];
  if (marked.empty() && cells.empty()) return;
  marks_.resize(ids_.items.size());
  const int bit = 1 << static_cast<int>(mark);
  for (const std::vector<Cell>* list : {&marked, &cells}) {
    for (const Cell& cell : *list) {
      std::uint8_t& bits = marks_[ids_.index(cell.x, cell.y, cell.z)];
      bits = list == &marked ? bits & ~bit : bits | bit;
      stale_.add({cell.x, cell.y});
    }
  }
  marked = std::move(cells);
  scene_.reset();
  touch();
}

void Mosaic::show_entropy(bool shows) {
  if (std::exchange(shows_entropy_, shows) != shows) invalidate_all();
}

const Piece* Mosaic::piece_at(const Cell& place) const {
  const Pieces::Id id = ids_.at(place.x, place.y, place.z);
  return id == Pieces::gap ? nullptr : &pieces_[id];
}

Color Mosaic::tint_at(std::size_t place) const {
  if (!marks_.empty() && marks_[place] != 0) return mark_tints[std::bit_width(marks_[place]) - 1];
  const Pieces::Id id = ids_.items[place];
  return shows_entropy_ && id != Pieces::gap && pieces_[id].entropy > 0 ? entropy_tint(pieces_[id].entropy)
                                                                        : 0;
}

}  // namespace warpweave::viewer

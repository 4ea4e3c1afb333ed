// A mosaic as a flat picture.
#include <unordered_map>

#include "host/formats/input_file.hpp"
#include "host/internals.hpp"
#include "host/model/maps/drawing.hpp"
#include "host/model/maps/thumbnail.hpp"
#include "viewer/sight/mosaic.hpp"

namespace warpweave::viewer {

void Mosaic::read_means(Pixel first, std::span<Color> row) const {
  const std::size_t start = ids_.index(first.x, first.y, 0);
  for (std::size_t x = 0; x < row.size(); ++x) {
    const Pieces::Id id = ids_.items[start + x];
    row[x] = id == Pieces::gap ? 0 : pieces_.mean(id);
  }
  if (data_of(model_).values.placement) {
    // Hexagons and diamonds fill only part of their pictures, but together all of the map.
    for (Color& color : row) color |= formats::is_clear(color) ? 0 : formats::opaque_black;
  }
  for (std::size_t x = 0; x < row.size() && (shows_entropy_ || !marks_.empty()); ++x)
    row[x] = tinted(row[x], tint_at(start + x));
}

formats::Drawing Mosaic::drawing() {
  const model::Values& values = data_of(model_).values;
  return model::draw(data_of(model_), size(), [this, &values](int x, int y, int z) -> const Color* {
    const Piece* const piece = piece_at({x, y, z});
    if (!piece || piece->shares.empty()) return nullptr;
    const formats::Value value = piece->shares.front().first;
    if (!tiling_)
      return piece->is_decided && !values.solids->is_empty(value) ? values.solids->of(value).data() : nullptr;
    const Color tint = tint_at(ids_.index(x, y, z));
    if (piece->is_decided && tint == 0) return values.art.picture(value).data();
    return pieces_.picture(ids_.at(x, y, z), tint, {values.art.width(), values.art.height()}).data();
  });
}

void Mosaic::fill_in(Excerpt& excerpt, const Box& places) {
  std::vector<std::uint16_t> plain_slots(pieces_.count(), Excerpt::no_id);
  std::unordered_map<std::uint64_t, std::uint16_t> tinted_slots;
  std::uint16_t slots = 0;
  const auto slot_of = [&](Pieces::Id id, Color tint) {
    std::uint16_t& slot =
        tint == 0 ? plain_slots[id]
                  : tinted_slots.try_emplace(std::uint64_t{tint} << 16 | id, Excerpt::no_id).first->second;
    if (slot == Excerpt::no_id && slots < Excerpt::no_id) {
      slot = slots++;
      const std::vector<Color>& sprite = pieces_.picture(id, tint, excerpt.composition.sprite);
      excerpt.atlas.insert(excerpt.atlas.end(), sprite.begin(), sprite.end());
    }
    return slot;
  };
  excerpt.ids.reserve(std::size_t{1} * places.size().x * places.size().y);
  for (int y = places.first.y; y < places.end.y; ++y) {
    for (std::size_t place = ids_.index(places.first.x, y, 0); place < ids_.index(places.end.x, y, 0);
         ++place) {
      const Pieces::Id id = ids_.items[place];
      excerpt.ids.push_back(id == Pieces::gap ? Excerpt::no_id : slot_of(id, tint_at(place)));
    }
  }
}

void Mosaic::catch_up() {
  if (!tiling_ || stale_.is_empty()) return;
  const Box stale = std::exchange(stale_, {});
  if (tiling_->is_regular()) {
    if (!from_afar_)
      from_afar_.emplace(Pixel(ids_.width, ids_.height), std::bind_front(&Mosaic::read_means, this));
    from_afar_->refresh(stale);
  } else if (drawn_) {
    const Box lines = tiling_->lines_of(stale);
    drawn_->redraw(drawing(), lines.first.y, lines.end.y);
  } else {
    if (std::int64_t{canvas().x} * canvas().y > Still::max_pixels)
      formats::reject(data_of(model_).files.front(),
                      "the picture of this grid or graph is too large to show");
    drawn_.emplace(model::image_of(drawing()));
  }
}

Excerpt Mosaic::excerpt(const Viewport& viewport, int max_side) {
  catch_up();
  if (drawn_) return drawn_->excerpt(viewport, max_side);
  // With less than a pixel for a place, or two for one that overlaps others, its mean is all that shows.
  if (viewport.zoom >= 1 || viewport.zoom * tiling_->pitch() >= (data_of(model_).values.placement ? 2 : 1)) {
    auto [excerpt, places] = tiling_->plan(viewport, max_side);
    if (!places.is_empty()) {
      fill_in(excerpt, places);
      return std::move(excerpt);
    }
  }
  return from_afar_->excerpt(viewport.size, tiling_->to_canvas().inverse() * viewport.to_canvas(), max_side);
}

formats::Image Mosaic::thumbnail(int side, Color background) {
  return model::thumbnail(drawing(), {side, side}, background);
}

}  // namespace warpweave::viewer

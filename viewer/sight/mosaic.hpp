#pragma once

#include <array>

#include "viewer/sight/patch.hpp"
#include "viewer/sight/still.hpp"
#include "viewer/sight/tiling.hpp"

namespace warpweave::viewer {

/// A model's map, finished or not, with marks on its cells. A *place* is a cell, or a pixel that the last
/// overlapping patterns reach.
class Mosaic : public Sight {
 public:
  /// A later one hides an earlier.
  enum class Mark { reach, selection, stroke, trouble };

  /// Without tiles, it is all gaps until it is patched. Throws InputError if the model cannot be drawn.
  Mosaic(const Model& model, const Grid& grid, std::vector<Tile> tiles = {});
  /// A saved map, of which only the values are known.
  Mosaic(const Model& model, formats::ValueGrid values);
  Mosaic(const Mosaic&) = delete;
  Mosaic& operator=(const Mosaic&) = delete;

  /// Gives the cells that it has changed.
  std::vector<Cell> apply(const Patch& patch);
  /// Moves the mark to just these cells.
  void mark(Mark mark, std::vector<Cell> cells);
  void show_entropy(bool shows);
  /// Does the drawing that the next excerpt would have to, which for a new map is worth another thread.
  void catch_up();

  const Model& model() const { return model_; }
  /// The box of its cells.
  Size cells() const { return cells_; }
  /// Null for a gap.
  const Piece* piece_at(const Cell& place) const;
  /// Null for a 3D map.
  const Tiling* tiling() const { return tiling_ ? &*tiling_ : nullptr; }

  Pixel canvas() const override { return tiling_ ? tiling_->canvas() : Pixel(0); }
  Excerpt excerpt(const Viewport& viewport, int max_side) override;
  bool has_scene() const override;
  std::shared_ptr<const Scene> scene() override;
  formats::Image thumbnail(int side, Color background) override;

 private:
  Mosaic(const Model& model, Size places, Size cells, Pieces::First first);

  Size size() const { return {ids_.width, ids_.height, ids_.depth}; }
  /// Calls `visit(id, pattern_index)` for each place of a cell that the mask covers.
  template <class Visit>
  void for_each_place_of(const Cell& cell, Visit visit);
  Color tint_at(std::size_t place) const;
  void read_means(Pixel first, std::span<Color> row) const;
  void invalidate(const Cell& cell);
  void invalidate_all();
  formats::Drawing drawing();
  void fill_in(Excerpt& excerpt, const Box& places);
  Scene make_scene() const;

  Model model_;
  Size cells_;
  Pieces pieces_;
  formats::Raster<Pieces::Id> ids_;
  /// A bit for each mark. Empty until there is one.
  std::vector<std::uint8_t> marks_;
  std::array<std::vector<Cell>, 4> marked_;
  bool shows_entropy_ = false;

  std::optional<Tiling> tiling_;
  /// A regular map has a pixel for each place to show from afar. Any other is drawn whole by the library.
  std::optional<Pyramid> from_afar_;
  std::optional<Still> drawn_;
  /// The places that those two do not show yet.
  Box stale_;
  std::shared_ptr<const Scene> scene_;
};

/// Refers to `values`.
formats::Rows rows_of(const formats::ValueGrid& values);

}  // namespace warpweave::viewer

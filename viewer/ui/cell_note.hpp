#pragma once

#include "viewer/sight/mosaic.hpp"
#include "viewer/ui/gui.hpp"

namespace warpweave::viewer {

/// Tells of the cell under the cursor: its collapse path, and what it may still become.
class CellNote {
 public:
  /// In a lower corner of the view, away from the cursor.
  void draw(Gui& gui, const Mosaic& mosaic, const Cell& place, const Box& view);

 private:
  const std::shared_ptr<const formats::Image>& picture_of(const Model& model, formats::Value value);

  std::optional<Model> model_;
  std::map<formats::Value, std::shared_ptr<const formats::Image>> pictures_;
};

}  // namespace warpweave::viewer

#pragma once

#include <functional>
#include <optional>
#include <set>

#include "host/model/hierarchy/brushes.hpp"
#include "host/model/maps/readback.hpp"
#include "warpweave/editor.hpp"
#include "warpweave/steering.hpp"

namespace warpweave::model {

/// What some places must show.
struct Demand {
  /// For the cell that starts at such a place.
  std::vector<Tile> tiles;
  ValueSet values;
  /// Such as "the painting".
  std::string source;
};

/// Pins, a painting, a sketch and a kept map. Making a map and checking one both start here.
/// Every member throws InputError.
class Demands {
 public:
  using Visitor = std::function<void(const Region& places, const Demand&)>;

  /// Reads the files, and refers to `data` and `steering`.
  Demands(const Model::Data& data, const Steering& steering, std::vector<std::string>& warnings);

  Size default_size() const;
  Wrap default_wrap() const;
  void warn_of_lost_paint(Size size, std::vector<std::string>& warnings) const;

  void for_each(const Grid& grid, const Visitor& visit) const;
  void apply_to(Problem& problem) const;

 private:
  Demand demand_for(std::vector<Tile> tiles, std::string source) const;
  std::optional<Demand> demand_for_color(formats::Color color, const Cell& pixel) const;
  void visit_all_but_sketch(Size size, const Visitor& visit) const;
  void visit_painting(Size size, const Visitor& visit) const;
  formats::ValueGrid kept_cells(const ReadMap& map, Size size) const;
  void visit_kept_map(const ReadMap& map, Size size, const Visitor& visit) const;
  void restrict_to_kept_patterns(const ReadMap& map, Problem& problem) const;

  const Model::Data& data_;
  const Steering& steering_;
  formats::Image painting_;
  /// Those of the painting's file.
  std::set<formats::Color> colors_;
  std::optional<Sketch> sketch_;
  std::optional<ReadMap> kept_;
};

/// The tiles that a problem's restriction allows.
std::vector<Tile> tiles_of_set(const Problem& problem, std::uint32_t id);

}  // namespace warpweave::model

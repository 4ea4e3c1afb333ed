#include "host/model/placement.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "host/model/graph_file.hpp"
#include "host/model/hexagon.hpp"

namespace warpweave::model {
namespace {

class HexPlacement : public Placement {
 public:
  HexPlacement(const Hexagon& hexagon, Size picture)
      : hexagon_(hexagon),
        rows_(staggers_rows(hexagon.lattice)),
        pushed_parity_(hexagon.lattice == Lattice::hex_odd_rows ||
                       hexagon.lattice == Lattice::hex_odd_columns),
        picture_height_(picture.height),
        cell_height_(hexagon.height & ~1),
        breadth_((rows_ ? hexagon.width : hexagon.height) & ~1),
        point_((((rows_ ? hexagon.height : hexagon.width) & ~1) - hexagon.side) / 2),
        pitch_(point_ + hexagon.side) {}

  Size canvas(Size map) const override {
    const auto [cells, lines] = along_lines(map);
    return along_lines_size(cells * breadth_ + (lines > 1 ? breadth_ / 2 : 0), lines * pitch_ + point_);
  }

  std::optional<Size> map_of(Size pixels) const override {
    const auto [along, across] = along_lines(pixels);
    const Size map = along_lines_size(along / breadth_, (across - point_) / pitch_);
    const Size again = canvas(map);
    const bool fits =
        std::min(map.width, map.height) > 0 && again.width == pixels.width && again.height == pixels.height;
    return fits ? std::optional(map) : std::nullopt;
  }

  Spot corner(Size /*map*/, Spot cell) const override {
    const auto [place, line] = along_lines({cell.x, cell.y});
    const Size box =
        along_lines_size(place * breadth_ + (line % 2 == pushed_parity_ ? breadth_ / 2 : 0), line * pitch_);
    return {box.width, box.height + cell_height_ - picture_height_};
  }

  std::vector<Spot> cells_between(Size map, int top, int end) const override {
    const int step = rows_ ? pitch_ : breadth_;
    const int last = std::min<std::int64_t>(map.height - 1, (std::int64_t{end} + picture_height_) / step);
    std::vector<Spot> cells;
    for (int y = std::max(0, (top - cell_height_) / step - 1); y <= last; ++y) {
      // Of staggered columns, those that stand higher come first.
      for (int pass = 0; pass < (rows_ ? 1 : 2); ++pass) {
        for (int x = rows_ ? 0 : (pushed_parity_ + 1 + pass) % 2; x < map.width; x += rows_ ? 1 : 2)
          cells.push_back({x, y});
      }
    }
    return cells;
  }

  const Hexagon* hexagon() const override { return &hexagon_; }

 private:
  /// Staggered columns are staggered rows with the axes exchanged. These two go there and back.
  Spot along_lines(Size size) const {
    return rows_ ? Spot{size.width, size.height} : Spot{size.height, size.width};
  }
  Size along_lines_size(int along, int across) const {
    return rows_ ? Size{along, across} : Size{across, along};
  }

  Hexagon hexagon_;
  bool rows_;
  int pushed_parity_;
  int picture_height_;
  int cell_height_;
  /// From one cell of a line to the next, the length of a hexagon's point, and from one line to the next.
  int breadth_;
  int point_;
  int pitch_;
};

class GraphPlacement : public Placement {
 public:
  GraphPlacement(const GraphFile& graph, Size picture) : edges_(graph.graph.edges), picture_(picture) {
    std::array<double, 2> least = graph.positions.front();
    for (const auto& [x, y] : graph.positions) least = {std::min(least[0], x), std::min(least[1], y)};
    for (const auto& [x, y] : graph.positions) {
      const Spot corner{static_cast<int>(std::lround((x - least[0]) * picture.width)),
                        static_cast<int>(std::lround((y - least[1]) * picture.height))};
      corners_.push_back(corner);
      canvas_ = {std::max(canvas_.width, corner.x + picture.width),
                 std::max(canvas_.height, corner.y + picture.height)};
    }
    from_the_top_.resize(corners_.size());
    std::iota(from_the_top_.begin(), from_the_top_.end(), 0);
    std::sort(from_the_top_.begin(), from_the_top_.end(),
              [&](int a, int b) { return corners_[a].y < corners_[b].y; });
    std::sort(edges_.begin(), edges_.end(),
              [&](const auto& a, const auto& b) { return top_of(a) < top_of(b); });
    for (const Graph::Edge& edge : edges_)
      tallest_edge_ = std::max(tallest_edge_, std::abs(corners_[edge.to].y - corners_[edge.from].y));
  }

  Size canvas(Size /*map*/) const override { return canvas_; }
  std::optional<Size> map_of(Size pixels) const override {
    if (pixels.width != canvas_.width || pixels.height != canvas_.height) return std::nullopt;
    return Size{static_cast<int>(corners_.size()), 1};
  }
  Spot corner(Size /*map*/, Spot cell) const override { return corners_[cell.x]; }

  std::vector<Spot> cells_between(Size /*map*/, int top, int end) const override {
    const auto is_above = [&](int cell) { return corners_[cell].y + picture_.height <= top; };
    std::vector<Spot> cells;
    for (auto cell = std::partition_point(from_the_top_.begin(), from_the_top_.end(), is_above);
         cell != from_the_top_.end() && corners_[*cell].y < end; ++cell) {
      cells.push_back({*cell, 0});
    }
    std::sort(cells.begin(), cells.end(), [](Spot a, Spot b) { return a.x < b.x; });
    return cells;
  }

  void draw_beneath(formats::Image& band, int top) const override {
    constexpr formats::Color ink = 0xff9c948c;
    const auto is_above = [&](const Graph::Edge& edge) { return top_of(edge) + tallest_edge_ < top; };
    for (auto next = std::partition_point(edges_.begin(), edges_.end(), is_above);
         next != edges_.end() && top_of(*next) - top <= band.height; ++next) {
      const Graph::Edge& edge = *next;
      const Spot from{corners_[edge.from].x + picture_.width / 2,
                      corners_[edge.from].y + picture_.height / 2 - top};
      const std::int64_t dx = corners_[edge.to].x - corners_[edge.from].x;
      const std::int64_t dy = corners_[edge.to].y - corners_[edge.from].y;
      if (from.y + std::max<std::int64_t>(0, dy) < 0) continue;
      const std::int64_t steps = std::max(std::abs(dx), std::abs(dy));
      for (std::int64_t step = 0; step < steps; ++step) {
        for (int dot = 0; dot < 4; ++dot) {
          const std::int64_t x = from.x + dx * step / steps - dot % 2;
          const std::int64_t y = from.y + dy * step / steps - dot / 2;
          if (x >= 0 && y >= 0 && y < band.height) band.at(x, y) = ink;
        }
      }
    }
  }

 private:
  int top_of(const Graph::Edge& edge) const {
    return std::min(corners_[edge.from].y, corners_[edge.to].y) + picture_.height / 2;
  }

  /// From the top down, so that a band of lines finds its own.
  std::vector<Graph::Edge> edges_;
  std::vector<int> from_the_top_;
  int tallest_edge_ = 0;
  Size picture_;
  Size canvas_;
  std::vector<Spot> corners_;
};

}  // namespace

std::shared_ptr<const Placement> hex_placement(const Hexagon& hexagon, Size picture) {
  return std::make_shared<HexPlacement>(hexagon, picture);
}

std::shared_ptr<const Placement> graph_placement(const GraphFile& graph, Size picture) {
  return std::make_shared<GraphPlacement>(graph, picture);
}

}  // namespace warpweave::model

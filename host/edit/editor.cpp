#include "warpweave/editor.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "host/control/explanation.hpp"
#include "host/edit/cutout.hpp"
#include "host/edit/strokes.hpp"
#include "host/internals.hpp"
#include "host/solve/compile.hpp"
#include "host/solve/group.hpp"
#include "warpweave/error.hpp"

namespace warpweave {
namespace {

using kernels::Point;
using kernels::u32;

CompiledProblem compile_for_editing(const Problem& problem) {
  if (problem.cells() > Problem::max_cells_with_goals) {
    throw InputError(fmt::format("a map can be edited up to {} cells, not {}", Problem::max_cells_with_goals,
                                 problem.cells()));
  }
  CompiledProblem compiled = compile(data_of(problem), Heuristic::entropy);
  if (!compiled.usable()) throw InputError("there is no map to edit: " + compiled.contradiction);
  return compiled;
}

/// Leaves in a list only what some cell names, in the order of the cells, and renumbers them.
template <class Item>
void keep_used(std::vector<Item>& list, std::uint16_t Choice::*member, std::vector<Choice>& cells) {
  std::vector<Item> used;
  std::vector<std::uint16_t> numbers(list.size() + 1);
  for (Choice& choice : cells) {
    std::uint16_t& number = choice.*member;
    if (number != 0 && numbers[number] == 0) {
      used.push_back(std::move(list[number - 1]));
      numbers[number] = used.size();
    }
    number = numbers[number];
  }
  list = std::move(used);
}

Cell cell_at(const Point& point) { return {point.x, point.y, point.z}; }

Edit refusal(std::string reason, std::vector<Cell> trouble = {}) {
  return {false, {0, 0, 0, 0}, std::move(reason), std::move(trouble)};
}

}  // namespace

class Editor::Implementation {
 public:
  using Journal = std::vector<Canvas::Entry>;

  Implementation(Problem source, SolverOptions options)
      : problem(std::move(source)),
        options(std::move(options)),
        compiled(compile_for_editing(problem)),
        adjacency(data_of(problem).adjacency()),
        canvas(data_of(problem), compiled.instance) {}

  u32 number_of(const Cell& cell) const {
    const kernels::Layout& layout = data_of(problem).layout;
    const Point point{cell.x, cell.y, cell.z};
    if (!layout.holds(point))
      throw InputError(fmt::format("cell {} is not inside the map", cell_name(data_of(problem), point)));
    return layout.index(point);
  }

  /// Each once, in rising order.
  std::vector<u32> numbers_of(std::span<const Cell> cells) const {
    std::vector<u32> numbers;
    for (const Cell& cell : cells) numbers.push_back(number_of(cell));
    std::sort(numbers.begin(), numbers.end());
    numbers.erase(std::unique(numbers.begin(), numbers.end()), numbers.end());
    return numbers;
  }

  std::uint16_t number_of(std::span<const double> table) {
    if (table.empty()) return 0;
    Problem(problem.rules(), Graph{1, {}}).set_weights({}, table);  // Throws for a table that does not fit.
    const auto is_it = [&](const std::vector<double>& known) {
      return std::equal(known.begin(), known.end(), table.begin());
    };
    const std::size_t index = std::find_if(weights.begin(), weights.end(), is_it) - weights.begin();
    if (index + 1 == no_tile)
      throw InputError(fmt::format("a sketch can have {} tables of weights at most", index));
    if (index == weights.size()) weights.emplace_back(table.begin(), table.end());
    return index + 1;
  }

  /// Ends an edit: what the canvas has journalled becomes one step, unless there was a clash.
  Edit conclude(const std::optional<Clash>& clash) {
    if (clash) {
      std::vector<Cell> cells{cell_at(clash->cell)};
      if (!clash->tiles.empty()) cells.push_back(cell_at(clash->neighbour));
      return refusal(explain(data_of(problem), *clash), std::move(cells));
    }
    Journal journal = canvas.take_journal();
    const Region changed = box_around(journal);
    if (!journal.empty()) {
      past.push_back(std::move(journal));
      future.clear();
    }
    return {true, changed, {}, {}};
  }

  template <class Alter>
  Edit alter(std::span<const Cell> cells, Alter alter_choice) {
    std::vector<Canvas::Change> changes;
    for (const u32 cell : numbers_of(cells))
      alter_choice(changes.emplace_back(cell, canvas.choice(cell)).second);
    return conclude(canvas.change(changes));
  }

  Edit travel(std::vector<Journal>& from, std::vector<Journal>& to, const char* verb) {
    if (from.empty()) return refusal(fmt::format("there is nothing to {}", verb));
    to.push_back(std::move(from.back()));
    from.pop_back();
    canvas.revert(to.back());
    return {true, box_around(to.back()), {}, {}};
  }

  /// Around the undecided cells, or those of them within `reach` of the first along each axis.
  Region undecided_box(int reach = Problem::max_side) const {
    const std::span<const Tile> tiles = canvas.tiles();
    Bounds bounds;
    std::optional<Point> first;
    for (auto tile = tiles.begin(); (tile = std::find(tile, tiles.end(), no_tile)) != tiles.end(); ++tile) {
      const auto cell = static_cast<u32>(tile - tiles.begin());
      if (canvas.is_excluded(cell)) continue;
      const Point point = adjacency.point_of(cell);
      if (!first) first = point;
      if (std::max({std::abs(point.x - first->x), std::abs(point.y - first->y), point.z - first->z}) <= reach)
        bounds.add(point);
    }
    return bounds.box();
  }

  /// Decides each undecided cell of the cutout for which `tile_of(cell)` is a tile.
  template <class TileOf>
  Edit decide(const Cutout& cutout, TileOf tile_of) {
    std::vector<Canvas::Change> changes;
    for (std::int64_t cell = 0; cell < cutout.problem().cells(); ++cell) {
      Choice choice = canvas.choice(cutout.cell_in_map(cell));
      if (std::exchange(choice.tile, tile_of(cell)) == no_tile)
        changes.emplace_back(cutout.cell_in_map(cell), choice);
    }
    return conclude(canvas.change(changes));
  }

  bool can_fill(std::span<const u32> cells) const {
    Bounds bounds;
    for (const u32 cell : cells) bounds.add(adjacency.point_of(cell));
    // No time limit applies, as it would change which cells are cleared.
    SolverOptions on_cpu;
    on_cpu.backend = Backend::cpu;
    on_cpu.heuristic = options.heuristic;
    const Cutout cutout(problem, canvas, weights, bounds.box(), Cutout::Goals::dropped);
    return Solver(cutout.problem(), on_cpu).solve(0).outcome == Outcome::solved;
  }

  Region whole_map() const {
    return {0, 0, problem.grid().width, problem.grid().height, 0, problem.grid().depth};
  }

  const Problem problem;
  SolverOptions options;
  const CompiledProblem compiled;
  const Adjacency adjacency;
  Canvas canvas;
  std::vector<std::vector<double>> weights;
  std::vector<Journal> past;
  std::vector<Journal> future;

 private:
  Region box_around(const Journal& journal) const {
    Bounds bounds;
    for (const Canvas::Entry& entry : journal) bounds.add(adjacency.point_of(entry.cell));
    return bounds.box();
  }
};

Editor::Editor(const Problem& problem, SolverOptions options)
    : implementation_(std::make_unique<Implementation>(problem, std::move(options))) {}
Editor::Editor(Editor&& other) noexcept = default;
Editor& Editor::operator=(Editor&& other) noexcept = default;
Editor::~Editor() = default;

void Editor::set_options(SolverOptions options) { implementation_->options = std::move(options); }

Edit Editor::paint(std::span<const Cell> cells, const Brush& brush, Overwrite overwrite) {
  Implementation& self = *implementation_;
  const std::vector<u32> numbers = self.numbers_of(cells);
  std::vector<std::uint16_t> brushes{self.canvas.number_of(brush)};
  if (overwrite == Overwrite::refuse || numbers.empty())
    return self.conclude(paint_exactly(self.canvas, numbers, brushes.front()));
  if (overwrite == Overwrite::conservative) {
    for (const Brush& ancestor : brush.ancestors) brushes.push_back(self.canvas.number_of(ancestor));
    const std::optional<Clash> clash = paint_exactly(self.canvas, numbers, brushes.front());
    return self.conclude(
        clash && paint_conservatively(self.canvas, self.adjacency, numbers, brushes) ? std::nullopt : clash);
  }
  // No clearing helps these, and trying would go through the whole map.
  std::vector<Cell> hopeless;
  for (const u32 cell : numbers) {
    if (!self.canvas.could_take(cell, brushes.front()))
      hopeless.push_back(cell_at(self.adjacency.point_of(cell)));
  }
  if (!hopeless.empty()) {
    const std::string first = cell_name(data_of(self.problem), {hopeless[0].x, hopeless[0].y, hopeless[0].z});
    return refusal(fmt::format("cell {} can never be \"{}\", because of the map's borders, pins or goals",
                               first, brush.name),
                   std::move(hopeless));
  }
  try {
    return self.conclude(paint_destructively(self.canvas, self.adjacency, numbers, brushes.front(),
                                             [&](std::span<const u32> area) { return self.can_fill(area); }));
  } catch (...) {
    self.canvas.roll_back_to(0);
    throw;
  }
}

Edit Editor::uncollapse(std::span<const Cell> cells) {
  return implementation_->alter(cells, [](Choice& choice) { choice.tile = no_tile; });
}

Edit Editor::set_weights(std::span<const Cell> cells, std::span<const double> weights) {
  const std::uint16_t table = implementation_->number_of(weights);
  return implementation_->alter(cells, [&](Choice& choice) { choice.weights = table; });
}

Edit Editor::fill(std::uint64_t seed) {
  Implementation& self = *implementation_;
  const Region box = data_of(self.problem).has_goals() ? self.whole_map() : self.undecided_box();
  if (box.width == 0) return self.conclude(std::nullopt);
  const Cutout cutout(self.problem, self.canvas, self.weights, box, Cutout::Goals::kept);
  const Map map = Solver(cutout.problem(), self.options).solve(seed);
  if (map.outcome == Outcome::solved)
    return self.decide(cutout, [&](std::int64_t cell) { return map.tiles[cell]; });
  return refusal(cutout.placed(map.reason),
                 map.trouble ? std::vector{cutout.in_map(map.trouble->cell)} : std::vector<Cell>());
}

Edit Editor::step(std::uint64_t seed, int decisions) {
  Implementation& self = *implementation_;
  const Region box = self.undecided_box(self.problem.grid().depth > 1 ? 24 : 128);
  if (box.width == 0) return refusal("every cell is decided");
  const Cutout cutout(self.problem, self.canvas, self.weights, box, Cutout::Goals::dropped);
  const PartialMap map = Solver(cutout.problem(), self.options).solve_partly(seed, decisions);
  if (map.outcome != Outcome::solved) return refusal(cutout.placed(map.reason));
  return self.decide(cutout, [&](std::int64_t cell) {
    return map.candidates[cell].size() == 1 ? map.candidates[cell].front() : no_tile;
  });
}

Edit Editor::restore(const Sketch& sketch) {
  Implementation& self = *implementation_;
  const Sketch::Data data = translated(data_of(sketch), self.problem);
  std::vector<std::uint16_t> brushes{0};
  std::vector<std::uint16_t> weights{0};
  for (const Brush& brush : data.brushes) brushes.push_back(self.canvas.number_of(brush));
  for (const std::vector<double>& table : data.weights) weights.push_back(self.number_of(table));
  std::vector<Canvas::Change> changes;
  for (u32 cell = 0; cell < data.cells.size(); ++cell) {
    const Choice choice{brushes[data.cells[cell].brush], weights[data.cells[cell].weights],
                        data.cells[cell].tile};
    if (choice != self.canvas.choice(cell)) changes.emplace_back(cell, choice);
  }
  return self.conclude(self.canvas.change(changes));
}

Edit Editor::undo() {
  return implementation_->travel(implementation_->past, implementation_->future, "undo");
}
Edit Editor::redo() {
  return implementation_->travel(implementation_->future, implementation_->past, "redo");
}

std::vector<Cell> Editor::select(const Brush& brush) const {
  const Implementation& self = *implementation_;
  std::vector<kernels::u64> set(self.compiled.instance.words);
  for (const Tile tile : brush.tiles) {
    data_of(self.problem).require_tile(tile);
    kernels::insert(set.data(), tile);
  }
  const auto is_within = [](kernels::u64 of_brush, kernels::u64 of_cell) {
    return (of_cell & ~of_brush) == 0;
  };
  std::vector<Cell> cells;
  for (u32 cell = 0; cell < tiles().size(); ++cell) {
    if (std::equal(set.begin(), set.end(), self.canvas.set_of(self.canvas.domain(cell)).begin(), is_within))
      cells.push_back(cell_at(self.adjacency.point_of(cell)));
  }
  return cells;
}

std::vector<Tile> Editor::candidates(const Cell& cell) const {
  const Canvas& canvas = implementation_->canvas;
  return canvas.tiles_of(canvas.domain(implementation_->number_of(cell)));
}

std::string Editor::brush_at(const Cell& cell) const {
  const Canvas& canvas = implementation_->canvas;
  const int brush = canvas.choice(implementation_->number_of(cell)).brush;
  return brush == 0 ? "" : canvas.brushes()[brush - 1].name;
}

std::span<const Tile> Editor::tiles() const { return implementation_->canvas.tiles(); }

Map Editor::map() const {
  const Implementation& self = *implementation_;
  Map map;
  if (self.undecided_box().width != 0) {
    map.reason = "not every cell is decided";
  } else if (data_of(self.problem).has_goals()) {
    // With one tile in each cell, whatever is not refuted holds.
    const Cutout all(self.problem, self.canvas, self.weights, self.whole_map(), Cutout::Goals::kept);
    map.reason = compile(data_of(all.problem()), Heuristic::entropy).contradiction;
    if (!map.reason.empty()) map.outcome = Outcome::impossible;
  }
  if (!map.reason.empty()) return map;
  map.outcome = Outcome::solved;
  map.tiles.assign(tiles().begin(), tiles().end());
  map.digest = digest_of(map.tiles);
  return map;
}

Sketch Editor::snapshot() const {
  const Implementation& self = *implementation_;
  auto sketch = std::make_shared<Sketch::Data>(
      Sketch::Data{{}, self.problem.grid(), {}, self.canvas.brushes(), self.weights, {}});
  for (int tile = 0; tile < self.problem.rules().tiles(); ++tile)
    sketch->tile_names.push_back(self.problem.rules().name(tile));
  sketch->cells.reserve(tiles().size());
  for (u32 cell = 0; cell < tiles().size(); ++cell) sketch->cells.push_back(self.canvas.choice(cell));
  keep_used(sketch->brushes, &Choice::brush, sketch->cells);
  keep_used(sketch->weights, &Choice::weights, sketch->cells);
  return handle_to<Sketch>(std::move(sketch));
}

}  // namespace warpweave

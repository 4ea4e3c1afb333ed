// Random edits on random rules, held against the reference solver and against earlier states.

#include <gtest/gtest.h>

#include "host/edit/choice.hpp"
#include "host/internals.hpp"
#include "tests/solver/any_puzzle.hpp"

namespace warpweave::tests {
namespace {

struct State {
  std::vector<Choice> choices;
  Domains domains;

  bool operator==(const State& other) const = default;
};

std::vector<Cell> all_cells(const Grid& grid) {
  return cells_of({0, 0, grid.width, grid.height, 0, grid.depth});
}

State state_of(const Editor& editor, const Grid& grid) {
  State state{data_of(editor.snapshot()).cells, {}};
  for (const Cell& cell : all_cells(grid)) {
    const std::vector<Tile> tiles = editor.candidates(cell);
    state.domains.push_back(tiles.empty() ? std::vector{no_tile} : tiles);
  }
  return state;
}

std::optional<Domains> fresh_propagation(const Puzzle& puzzle, const Sketch::Data& sketch) {
  Domains domains = puzzle.start;
  for (size_t cell = 0; cell < domains.size(); ++cell) {
    const Choice choice = sketch.cells[cell];
    std::erase_if(domains[cell], [&](Tile tile) {
      if (choice.tile != no_tile && choice.tile != tile) return true;
      return choice.brush != 0 && std::count(sketch.brushes[choice.brush - 1].tiles.begin(),
                                             sketch.brushes[choice.brush - 1].tiles.end(), tile) == 0;
    });
  }
  return fixpoint(puzzle, domains);
}

Brush any_brush(int tiles) {
  Brush brush{"brush", {static_cast<Tile>(pick(0, tiles - 1))}, {{"ancestor", {}}}};
  const int percent = pick(0, 2) * 50;
  for (int tile = 0; tile < tiles; ++tile) {
    if (pick(0, 99) < percent) brush.tiles.push_back(tile);
    if (pick(0, 3) != 0) brush.ancestors[0].tiles.push_back(tile);
  }
  return brush;
}

Edit any_edit(Editor& editor, const Problem& problem, const Sketch& earlier) {
  std::vector<Cell> cells = all_cells(problem.grid());
  const int percent = pick(5, 40);
  std::erase_if(cells, [&](const Cell& /*cell*/) { return pick(0, 99) >= percent; });
  switch (const int kind = pick(0, 7)) {
    case 3:
    case 4:
      return editor.uncollapse(cells);
    case 5:
      return editor.fill(pick(0, 100));
    case 6:
      return editor.step(pick(0, 100), pick(1, 3));
    case 7:
      return editor.restore(earlier);
    default:
      return editor.paint(cells, any_brush(problem.rules().tiles()), static_cast<Overwrite>(kind));
  }
}

TEST(Editing, DomainsEqualAFreshPropagationAndUndoIsExact) {
  int widened = 0;
  int refused = 0;
  holds(Backend::cpu, 600, [&] {
    const Puzzle puzzle = any_puzzle(70, 6);
    if (!fixpoint(puzzle, puzzle.start)) return;
    const Grid& grid = puzzle.problem.grid();
    Editor editor(puzzle.problem, on(Backend::cpu));
    std::vector<State> states{state_of(editor, grid)};
    std::vector<Sketch> sketches{editor.snapshot()};
    for (int edits = 0; edits < 10; ++edits) {
      const Edit edit = any_edit(editor, puzzle.problem, sketches[pick(0, edits)]);
      const State now = state_of(editor, grid);
      sketches.push_back(editor.snapshot());
      RC_ASSERT(fresh_propagation(puzzle, data_of(sketches.back())).value_or(Domains()) == now.domains);
      refused += !edit.done;
      if (edit.changed.width == 0) RC_ASSERT(now == states.back());
      if (edit.changed.width == 0) continue;
      widened += now.domains[0].size() > states.back().domains[0].size();
      states.push_back(now);
    }
    for (size_t step = states.size() - 1; step-- > 0;)
      RC_ASSERT(editor.undo().done && state_of(editor, grid) == states[step]);
    RC_ASSERT(!editor.undo().done);
    for (size_t step = 1; step < states.size(); ++step)
      RC_ASSERT(editor.redo().done && state_of(editor, grid) == states[step]);
    RC_ASSERT(!editor.redo().done);
  });
  EXPECT_GE(widened, 50);
  EXPECT_GE(refused, 50);
}

}  // namespace
}  // namespace warpweave::tests

#pragma once

#include <filesystem>
#include <memory>
#include <span>
#include <string>
#include <vector>

#include "warpweave/solver.hpp"

namespace warpweave {

/// What a designer has painted, decided and weighted in each cell. It never changes, and copies are cheap.
/// It knows its tiles by name, so it outlasts changes to the rules that keep those names.
class Sketch {
 public:
  /// Reads what `save` wrote, and adds to `warnings` what looks wrong. Throws InputError.
  static Sketch load(const std::filesystem::path& file, std::vector<std::string>& warnings);

  /// The file appears whole or not at all. Throws SystemError.
  void save(const std::filesystem::path& file) const;

  /// That of the problem that it was drawn on.
  const Grid& grid() const;
  /// Holds a problem's maps to the sketch. Throws InputError if their cells or their tiles do not agree.
  void apply_to(Problem& problem) const;

  /// Opaque, and no part of the API.
  struct Data;

 private:
  friend struct Internals;
  explicit Sketch(std::shared_ptr<const Data> data) : data_(std::move(data)) {}

  std::shared_ptr<const Data> data_;
};

/// What a stroke does where the cells around it do not allow its brush.
enum class Overwrite {
  refuse,        ///< Nothing is painted.
  conservative,  ///< Such cells get the nearest ancestor that fits. It is refused if no cell gets the brush.
  destructive,   ///< The cells that are in the way are cleared, and no others.
};

/// How an edit went. One that is not `done` has changed nothing.
struct Edit {
  bool done = false;
  /// Holds every cell whose choices or candidates changed. Its width is 0 if there are none.
  Region changed{0, 0, 0, 0};
  /// Why it was not done, and the cells at fault, if any are known.
  std::string reason;
  std::vector<Cell> trouble;
};

/// A map in the making. Each cell may be painted with a brush, decided as one tile, and given its own
/// weights. Its candidates are always those that propagating all these choices afresh would leave, but an
/// edit costs only as much as it changes. Each edit that is done is one step to undo. One thread at a time
/// may use it. A cell outside the map, or a brush of other rules, throws InputError.
class Editor {
 public:
  /// The problem's restrictions, mask and goals cannot be edited. `options` are for `fill` and `step`.
  /// Throws InputError if the problem contradicts itself, or has more than `Problem::max_cells_with_goals`.
  explicit Editor(const Problem& problem, SolverOptions options = {});
  Editor(Editor&& other) noexcept;
  Editor& operator=(Editor&& other) noexcept;
  ~Editor();

  /// In place of those given so far.
  void set_options(SolverOptions options);

  /// Replaces the cells' brush and takes back their decisions. A brush of all tiles erases.
  Edit paint(std::span<const Cell> cells, const Brush& brush, Overwrite overwrite = Overwrite::conservative);
  /// Takes back the cells' decisions, and leaves their brush.
  Edit uncollapse(std::span<const Cell> cells);
  /// One weight for each tile, for the cells' decisions from now on. None gives them the problem's again.
  Edit set_weights(std::span<const Cell> cells, std::span<const double> weights);
  /// Decides all cells that are not decided yet.
  Edit fill(std::uint64_t seed);
  /// Makes that many decisions, among the undecided cells near the first. It ignores the problem's goals.
  Edit step(std::uint64_t seed, int decisions = 1);
  /// Takes over all of a sketch's choices.
  Edit restore(const Sketch& sketch);
  /// One edit back or forth, exactly. Not `done` if there is none. A new edit drops those to redo.
  Edit undo();
  Edit redo();

  /// The cells that can hold only tiles of the brush: those whose collapse path leads through it.
  std::vector<Cell> select(const Brush& brush) const;
  /// In rising order. None for an excluded cell.
  std::vector<Tile> candidates(const Cell& cell) const;
  /// Empty if the cell is not painted.
  std::string brush_at(const Cell& cell) const;
  /// By cell number. `no_tile` for a cell that is undecided or excluded. The span lasts until the next edit.
  std::span<const Tile> tiles() const;
  /// Solved, and fit for `Model::save`, if every cell is decided and the problem's goals hold.
  Map map() const;
  /// The choices as they are now. Later edits leave it unchanged.
  Sketch snapshot() const;

 private:
  class Implementation;
  std::unique_ptr<Implementation> implementation_;
};

/// The cells of a box, by cell number.
std::vector<Cell> cells_of(const Region& region);

}  // namespace warpweave

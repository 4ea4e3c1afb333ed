#pragma once

#include <optional>

#include "host/solve/watch.hpp"
#include "viewer/sight/mosaic.hpp"
#include "viewer/work/pace.hpp"
#include "warpweave/editor.hpp"

namespace warpweave::viewer {

/// What a session has changed since it was last asked.
struct Update {
  /// If there is one, it takes the place of the mosaic so far.
  std::shared_ptr<Mosaic> mosaic;
  Patch patch;
  std::vector<WatchedWindow> windows;
  /// Why an edit was refused, and where.
  std::string refusal;
  std::vector<Cell> trouble;
  /// Of the last whole map.
  std::optional<Statistics> statistics;

  bool can_undo = false;
  bool can_redo = false;
  bool is_complete = false;
  /// Whether anything was painted, and that or a later change is not saved.
  bool is_dirty = false;
};

/// A sketch as it stood, ready to be solved with any seed.
struct Prospect {
  Problem problem;
  std::optional<Sketch> sketch;
};

/// One map and its history. All that happens between two updates is one step to undo. It belongs to the
/// worker's thread. Members that solve throw NoResult.
class Session {
 public:
  /// A larger map can be viewed and exported.
  static constexpr std::int64_t max_edited_cells = std::int64_t{2048} * 2048;
  enum class Decisions { kept, dropped };

  Session(Model model, Problem problem) : model_(std::move(model)), problem_(std::move(problem)) {}

  const Model& model() const { return model_; }
  const Problem& problem() const { return problem_; }
  bool has_work() const { return revision() != 0; }
  bool is_dirty() const { return revision() != saved_revision_; }
  bool is_complete() const;
  /// Why the last edit since the last update was refused.
  const std::string& refusal() const { return update_.refusal; }

  /// Any weights replace those of the cells that are decided from now on.
  void configure(SolverOptions options, const std::optional<std::vector<Weight>>& weights);
  Update take_update();

  Prospect prospect(Decisions decisions);
  void adopt(const Prospect& prospect, std::uint64_t seed);
  /// Leaves the session as it is.
  formats::Image thumbnail_of(const Prospect& prospect, std::uint64_t seed, int side, Color background) const;
  /// Solves what is undecided, or else all, at the given pace. If it is stopped, what was decided stays.
  void watch(std::uint64_t seed, Pace& pace, const std::function<void(Update)>& show);

  /// Each of these is false if it was refused.
  bool paint(std::span<const Cell> cells, const std::string& brush, Overwrite overwrite);
  bool fill(std::uint64_t seed);
  bool step(std::uint64_t seed, int decisions);
  bool regenerate(const std::string& path, std::uint64_t seed);
  /// A sketch of another size is cut or extended at its far sides.
  bool restore(const Sketch& sketch, Decisions decisions);
  void clear();
  void undo();
  void redo();

  /// Starts from a sketch, with nothing to undo. False if its choices do not hold.
  bool begin_with(const Sketch& sketch, Decisions decisions, bool is_saved);
  std::vector<Cell> select(const std::string& path);
  Sketch snapshot() { return editor().snapshot(); }
  void save_sketch(const std::filesystem::path& file);
  void export_map(const std::filesystem::path& file);

 private:
  class Relay;
  struct Step {
    int edits = 0;
    /// 0 as long as the map has only been generated.
    std::uint64_t revision = 0;
  };

  Editor& editor();
  std::uint64_t revision() const { return past_.back().revision; }
  Region whole() const;
  /// Notes what an edit has changed, or why it was refused.
  bool take(const Edit& edit);
  void note_change(const Region& region);
  void weigh_undecided();
  void add_to_patch(const Cell& cell, Patch& patch) const;
  Patch patch_of(const Region& region, Decisions decided) const;
  Update take_changes();
  std::vector<Tile> solved(const Problem& problem, std::uint64_t seed,
                           Statistics* statistics = nullptr) const;

  Model model_;
  Problem problem_;
  SolverOptions options_;
  std::optional<std::vector<double>> weights_;

  /// A large map gets it only when it is first edited.
  std::optional<Editor> editor_;
  std::optional<Sketch> blank_;
  std::int64_t excluded_cells_ = 0;
  /// Gives the tiles of a map without an editor. A huge one is solved again, which saves holding it twice.
  std::function<std::vector<Tile>()> remake_;

  /// The first cannot be undone.
  std::vector<Step> past_{Step()};
  std::vector<Step> future_;
  int open_edits_ = 0;
  bool is_open_step_work_ = false;
  std::uint64_t last_revision_ = 0;
  std::uint64_t saved_revision_ = 0;

  Update update_;
  std::optional<Region> changed_;
  bool has_mosaic_ = false;
};

}  // namespace warpweave::viewer

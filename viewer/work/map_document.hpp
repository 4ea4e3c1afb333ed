#pragma once

#include "viewer/work/document.hpp"
#include "viewer/work/palette.hpp"
#include "viewer/work/session.hpp"

namespace warpweave::viewer {

/// A model, and a map of it that can be solved, watched and edited.
class MapDocument : public Document {
 public:
  enum class Playback { off, paused, playing };
  struct Snapshot {
    Sketch sketch;
    std::shared_ptr<const formats::Image> thumbnail;
    std::string label;
  };
  /// What follows from the files and the options.
  struct Shape {
    Size size;
    Wrap wrap;
    Model::Kind kind = Model::Kind::tiled;
    int n = 1;
    bool is_volume = false;
    /// False where a graph or a grid gives the size.
    bool is_resizable = true;
    bool is_editable = true;
    Palette palette;
  };

  MapDocument(Worker& worker, Opening opening);

  void start() override;
  /// Keeps the sketch, or else its paint alone, and takes a snapshot if anything is lost. If not even the
  /// paint holds, it fails.
  void reload() override;
  void generate() override;
  void make_gallery(std::uint64_t count) override { show_prospects(&MapDocument::gallery, count, 0); }
  void export_to(const std::filesystem::path& file) override;
  bool is_dirty() const override { return state_.is_dirty; }

  const Shape& shape() const { return shape_; }
  /// Without its patch and its mosaic.
  const Update& state() const { return state_; }
  Mosaic* mosaic() const { return static_cast<Mosaic*>(sight.get()); }

  /// With `fills`, a finished map is finished again.
  void paint(std::vector<Cell> cells, const std::string& brush, Overwrite overwrite, bool fills);
  void fill();
  void undecide();
  void clear();
  void undo();
  void redo();
  /// Marks the cells whose collapse path leads along `path`.
  void select(const std::string& path);
  void regenerate(const std::string& path);
  void take_snapshot();
  void restore(const Sketch& sketch);
  /// The next few ways to finish the sketch.
  void make_futures();
  /// Calls `then` once the file is there.
  void save_sketch(const std::filesystem::path& file, const std::function<void()>& then);
  /// Solves a batch on the CPU and on CUDA.
  void compare(std::uint64_t count);

  Playback playback() const { return playback_; }
  void play();
  void pause();
  void step();
  /// Call it for each frame.
  void advance(double seconds);

  /// Nothing until a slider is moved. An empty list stands for the problem's own weights.
  std::optional<std::vector<Weight>> weights;
  float decisions_a_second = 60;
  bool shows_reach = false;
  Gallery futures;
  std::vector<Snapshot> snapshots;
  std::filesystem::path sketch_file;
  std::string comparison;

 private:
  struct Loaded;

  static Loaded load(const Opening& opening);
  std::shared_ptr<MapDocument> self() { return std::static_pointer_cast<MapDocument>(shared_from_this()); }
  void take(const Loaded& loaded);
  void take(Update update);
  SolverOptions solver_options();
  /// Runs `work` on the worker's thread, and shows what it has changed.
  void edit(std::string title, std::function<void(Session&)> work, Worker::Kind kind = Worker::Kind::plain);
  /// An edit that may change the paint, which the galleries would then take back.
  void repaint(std::string title, std::function<void(Session&)> work);
  void post(Update update);
  void keep_snapshot(const Sketch& sketch);
  void show_prospects(Gallery MapDocument::*target, std::uint64_t count, std::uint64_t skipped);
  void watch(Playback playback);
  std::uint64_t next_seed() { return seed.value() + ++edits_; }

  /// For the worker's thread alone.
  std::shared_ptr<Session> session_;

  Shape shape_;
  /// As it was when the files were last read.
  cli::Request good_request_;
  Update state_;
  /// So that painting the same again gives something new.
  std::uint64_t edits_ = 0;
  std::uint64_t futures_shown_ = 0;
  int snapshots_taken_ = 0;
  Playback playback_ = Playback::off;
  std::shared_ptr<Pace> pace_;
  double owed_decisions_ = 0;
};

}  // namespace warpweave::viewer

#include "viewer/work/map_document.hpp"

#include <fmt/core.h>

#include "host/batch/batch.hpp"
#include "host/cli/comparison.hpp"
#include "host/formats/words.hpp"

namespace warpweave::viewer {
namespace {

using Decisions = Session::Decisions;

std::string facts_of(const Statistics& totals) {
  const std::string place = totals.backend == Backend::cpu
                                ? "the CPU, " + formats::counted(totals.threads, "thread")
                                : totals.device;
  if (totals.emulated) return fmt::format("Solved on {}, which is emulated and so not timed", place);
  return fmt::format("{} on {}\n{:.2f} million cells a second\n{}", duration_text(totals.seconds), place,
                     static_cast<double>(totals.cells) / totals.seconds / 1e6,
                     formats::counted(totals.attempts, "attempt"));
}

Prospect prospect_to_finish(Session& session) {
  return session.prospect(session.is_complete() ? Decisions::dropped : Decisions::kept);
}

}  // namespace

SolverOptions MapDocument::solver_options() {
  SolverOptions options = opening.request.solver;
  options.heuristic = opening.request.heuristic.value_or(Heuristic::entropy);
  options.device = opening.request.device.value_or(0);
  return worker_.supervising(options);
}

void MapDocument::post(Update update) {
  worker_.post([self = self(), update = std::make_shared<Update>(std::move(update))] {
    self->take(std::move(*update));
  });
}

void MapDocument::take(Update update) {
  if (update.mosaic) sight = std::exchange(update.mosaic, {});
  if (update.statistics) facts = facts_of(*update.statistics);
  if (!update.refusal.empty())
    worker_.tell({worker_.stop_flag() ? Notice::Kind::news : Notice::Kind::failure,
                  "refused: " + update.refusal, cli::ExitCode::out_of_budget});
  if (Mosaic* const shown = mosaic()) {
    std::vector<Cell> changed = shown->apply(std::exchange(update.patch, {}));
    if (!changed.empty()) shown->mark(Mosaic::Mark::selection, {});
    shown->mark(Mosaic::Mark::reach, shows_reach ? std::move(changed) : std::vector<Cell>());
    shown->mark(Mosaic::Mark::trouble, update.trouble);
    if (update.refusal.empty()) shown->mark(Mosaic::Mark::stroke, {});
  }
  state_ = std::move(update);
}

void MapDocument::edit(std::string title, std::function<void(Session&)> work, Worker::Kind kind) {
  // A save needs no weights, and must not fail for those that are refused.
  const auto used = kind == Worker::Kind::firm ? std::nullopt : weights;
  worker_.run(
      std::move(title),
      [self = self(), work = std::move(work), options = solver_options(), weights = used] {
        Session& session = *self->session_;
        try {
          session.configure(options, weights);
          work(session);
        } catch (const std::exception&) {
          self->worker_.tell(notice_of_exception());
        }
        self->post(session.take_update());
      },
      kind);
}

void MapDocument::repaint(std::string title, std::function<void(Session&)> work) {
  edit(std::move(title), [self = self(), work = std::move(work)](Session& session) {
    self->worker_.post([self] { self->gallery = self->futures = {}; });
    work(session);
  });
}

void MapDocument::generate() {
  edit("Solving", [seed = seed.value()](Session& session) {
    session.adopt(session.prospect(Decisions::dropped), seed);
  });
}

void MapDocument::paint(std::vector<Cell> cells, const std::string& brush, Overwrite overwrite, bool fills) {
  state_.is_dirty = true;
  repaint("Painting", [=, self = self(), cells = std::move(cells), seed = next_seed()](Session& session) {
    const bool was_complete = session.is_complete();
    const bool is_painted = session.paint(cells, brush, overwrite);
    if (is_painted && fills && was_complete) session.fill(seed);
    if (is_painted) return;
    self->worker_.post([self, cells] {
      if (self->mosaic()) self->mosaic()->mark(Mosaic::Mark::stroke, cells);
    });
  });
}

void MapDocument::fill() {
  edit("Solving", [seed = seed.value()](Session& session) { session.fill(seed); });
}

void MapDocument::undecide() {
  edit("Editing", [](Session& session) { session.restore(session.snapshot(), Decisions::dropped); });
}

void MapDocument::clear() { repaint("Editing", &Session::clear); }
void MapDocument::undo() { edit("Undoing", &Session::undo); }
void MapDocument::redo() { repaint("Redoing", &Session::redo); }

void MapDocument::select(const std::string& path) {
  edit("Selecting", [self = self(), path](Session& session) {
    self->worker_.post([self, path, cells = session.select(path)] {
      if (self->mosaic()) self->mosaic()->mark(Mosaic::Mark::selection, cells);
      self->worker_.tell({Notice::Kind::news, path + ": " + formats::counted(cells.size(), "cell")});
    });
  });
}

void MapDocument::regenerate(const std::string& path) {
  state_.is_dirty = true;
  repaint("Solving", [path, seed = next_seed()](Session& session) { session.regenerate(path, seed); });
}

void MapDocument::take_snapshot() {
  edit("Taking a snapshot", [self = self()](Session& session) {
    self->worker_.post([self, sketch = session.snapshot()] { self->keep_snapshot(sketch); });
  });
}

void MapDocument::keep_snapshot(const Sketch& sketch) {
  snapshots.push_back(
      {sketch,
       sight ? std::make_shared<formats::Image>(sight->thumbnail(thumbnail_side, thumbnail_background))
             : nullptr,
       fmt::format("snapshot {}", ++snapshots_taken_)});
}

void MapDocument::restore(const Sketch& sketch) {
  repaint("Editing", [sketch](Session& session) { session.restore(sketch, Decisions::kept); });
}

void MapDocument::show_prospects(Gallery MapDocument::*target, std::uint64_t count, std::uint64_t skipped) {
  edit("Solving", [self = self(), target, count, first = seed.value() + skipped](Session& session) {
    const auto prospect = std::make_shared<const Prospect>(prospect_to_finish(session));
    // The gallery is part of the document, and is dropped with this session.
    const auto open = [document = self.get(), maker = &session, prospect, first](std::uint64_t index) {
      document->seed = first + index;
      document->edit("Solving", [=](Session& present) {
        if (&present == maker) present.adopt(*prospect, first + index);
      });
    };
    const Gallery::Source source{
        count, [first](std::uint64_t index) { return fmt::format("seed {}", first + index); },
        [maker = self->session_, prospect, first](std::uint64_t index) {
          return maker->thumbnail_of(*prospect, first + index, thumbnail_side, thumbnail_background);
        },
        open};
    self->worker_.post([self, target, source] { (*self).*target = Gallery(source); });
  });
}

void MapDocument::make_futures() {
  constexpr std::uint64_t count = 6;
  show_prospects(&MapDocument::futures, count, 1 + std::exchange(futures_shown_, futures_shown_ + count));
}

void MapDocument::save_sketch(const std::filesystem::path& file, const std::function<void()>& then) {
  edit(
      "Saving",
      [self = self(), file, then](Session& session) {
        session.save_sketch(file);
        self->worker_.tell({Notice::Kind::news, "saved " + file.string()});
        self->worker_.post([self, file, then] {
          self->sketch_file = file;
          self->state_.is_dirty = false;
          then();
        });
      },
      Worker::Kind::firm);
}

void MapDocument::export_to(const std::filesystem::path& file) {
  edit(
      "Exporting",
      [&worker = worker_, file](Session& session) {
        session.export_map(file);
        worker.tell({Notice::Kind::news, "exported " + file.string()});
      },
      Worker::Kind::firm);
}

void MapDocument::compare(std::uint64_t count) {
  batch::Plan plan;
  plan.seed = seed.value();
  plan.count = count;
  plan.solver = solver_options();
  comparison.clear();
  edit("Comparing", [self = self(), plan](Session& session) {
    const Prospect prospect = prospect_to_finish(session);
    const auto run_on = [&](Backend backend) {
      batch::Plan own = plan;
      own.solver.backend = backend;
      const batch::Report report =
          batch::run_batch(*batch::map_source(session.model(), prospect.problem, own), own, batch::Team());
      if (report.stopped) throw NoResult(Outcome::stopped, "the comparison was stopped");
      return report.statistics;
    };
    const formats::RunStatistics cuda = run_on(Backend::cuda);
    self->worker_.post(
        [self, text = cli::comparison_text(run_on(Backend::cpu), cuda)] { self->comparison = text; });
  });
}

void MapDocument::watch(Playback playback) {
  if (std::exchange(playback_, playback) != Playback::off) return;
  pace_ = std::make_shared<Pace>();
  edit(
      "Watching",
      [self = self(), pace = pace_, seed = seed.value()](Session& session) {
        const auto end = [&] { self->worker_.post([self] { self->playback_ = Playback::off; }); };
        try {
          session.watch(seed, *pace, [&](Update update) { self->post(std::move(update)); });
        } catch (const std::exception&) {
          end();
          throw;
        }
        end();
      },
      Worker::Kind::yielding);
}

void MapDocument::play() { watch(Playback::playing); }

void MapDocument::pause() {
  if (playback_ == Playback::playing) playback_ = Playback::paused;
}

void MapDocument::step() {
  watch(Playback::paused);
  pace_->offer(1);
}

void MapDocument::advance(double seconds) {
  if (playback_ != Playback::playing) return;
  constexpr double longest_frame = 0.25;
  owed_decisions_ += decisions_a_second * std::min(seconds, longest_frame);
  const auto decisions = static_cast<int>(owed_decisions_);
  owed_decisions_ -= decisions;
  if (decisions > 0) pace_->offer(decisions);
}

}  // namespace warpweave::viewer

// How a map document reads its files.
#include "host/cli/steering_options.hpp"
#include "host/edit/choice.hpp"
#include "host/formats/input_file.hpp"
#include "host/internals.hpp"
#include "host/model/layout.hpp"
#include "host/model/maps/drawing.hpp"
#include "host/model/maps/map_format.hpp"
#include "viewer/work/map_document.hpp"
#include "warpweave/error.hpp"

namespace warpweave::viewer {

struct MapDocument::Loaded {
  /// With the size and the wrap of its sketch, in place of that.
  cli::Request request;
  formats::Job job = {};
  std::shared_ptr<Session> session = {};
  Shape shape = {};
  std::vector<std::filesystem::path> files = {};
  std::vector<std::string> formats = {};
  std::vector<std::string> warnings = {};
};

MapDocument::Loaded MapDocument::load(const Opening& opening) {
  Loaded loaded{opening.request};
  cli::Request& request = loaded.request;
  formats::Job& job = loaded.job = cli::job_of(request);
  const Model plain(job.input, job.model);
  if (!data_of(plain).is_volume()) model::canvas_of(data_of(plain), {});  // Throws for what cannot be drawn.
  std::optional<Sketch> sketch;
  if (!request.steering.sketch.empty()) {
    sketch = Sketch::load(std::exchange(request.steering.sketch, {}), loaded.warnings);
    const Grid& grid = sketch->grid();
    if (!request.size) request.size = model::size_of(data_of(plain), grid);
    if (!request.wrap && !request.periodic) request.wrap = Wrap{grid.wrap_x, grid.wrap_y, grid.wrap_z};
    job = cli::job_of(request);
  }
  SteeredProblem steered = steer(plain, request.steering, cli::stated_size(request, job, plain),
                                 cli::stated_wrap(request, job, plain));
  const Model::Data& data = data_of(steered.model);
  const Grid& grid = steered.problem.grid();
  loaded.shape = {model::size_of(data, grid),
                  {grid.wrap_x, grid.wrap_y, grid.wrap_z},
                  plain.kind(),
                  data_of(plain).patterns.n,
                  data.is_volume(),
                  !data.graph && !data.values.bend,
                  steered.problem.cells() <= Session::max_edited_cells,
                  palette_of(steered.model)};
  loaded.formats =
      formats_passing([&](const std::filesystem::path& file) { model::map_format_of(data, file); });
  loaded.files = data_of(plain).files;
  for (const auto& file :
       {request.input, request.steering.paint, request.steering.from, request.steering.density}) {
    if (!file.empty()) loaded.files.push_back(file);
  }
  loaded.warnings.insert(loaded.warnings.end(), job.warnings.begin(), job.warnings.end());
  loaded.warnings.insert(loaded.warnings.end(), plain.warnings().begin(), plain.warnings().end());
  loaded.warnings.insert(loaded.warnings.end(), steered.warnings.begin(), steered.warnings.end());
  loaded.session = std::make_shared<Session>(steered.model, std::move(steered.problem));
  if (sketch && !loaded.session->begin_with(*sketch, Session::Decisions::kept, true))
    formats::reject(opening.request.steering.sketch,
                    "the sketch does not hold: " + loaded.session->refusal());
  return loaded;
}

MapDocument::MapDocument(Worker& worker, Opening opening)
    : Document(worker, std::move(opening)), sketch_file(this->opening.request.steering.sketch) {
  const Loaded loaded = load(this->opening);
  this->opening.request = loaded.request;
  this->opening.request.heuristic = loaded.job.heuristic;
  if (!this->opening.limit) this->opening.limit = loaded.job.limit;
  seed = first_seed(loaded.job.seed);
  session_ = loaded.session;
  take(loaded);
}

void MapDocument::take(const Loaded& loaded) {
  good_request_ = loaded.request;
  shape_ = loaded.shape;
  files = loaded.files;
  formats = loaded.formats;
  warn(loaded.warnings);
  gallery = {};
  futures = {};
}

void MapDocument::start() {
  edit("Solving",
       [limit = opening.limit, seed = seed.value(), fills = opening.fills_sketch](Session& session) {
         if (limit) {
           session.step(seed, *limit);
         } else if (!session.has_work() || fills) {
           session.adopt(session.prospect(Session::Decisions::kept), seed);
         }
       });
  if (const std::uint64_t count = opening.request.count.value_or(1); count > 1) make_gallery(count);
}

void MapDocument::reload() {
  using Decisions = Session::Decisions;
  const auto replace_session = [self = self(), opening = opening, options = solver_options(),
                                seed = seed.value(), old_weights = weights] {
    Session& old = *self->session_;
    const Loaded loaded = load(opening);
    Session& session = *loaded.session;
    std::optional<std::vector<Weight>> weights = old_weights;
    try {
      session.configure(options, weights);
    } catch (const InputError&) {
      session.configure(options, weights.emplace());  // The new rules lack something that was weighed.
    }
    const Grid& before = old.problem().grid();
    const Grid& after = session.problem().grid();
    const bool is_cropped =
        after.width < before.width || after.height < before.height || after.depth < before.depth;
    const bool is_saved =
        !old.is_dirty() && !is_cropped && old.problem().cells() == session.problem().cells();
    const auto holds = [&](Decisions decisions) {
      try {
        return session.begin_with(old.snapshot(), decisions, is_saved && decisions == Decisions::kept);
      } catch (const InputError&) {
        if (decisions == Decisions::kept) return false;
        throw;
      }
    };
    const bool is_kept = old.has_work() && holds(Decisions::kept);
    if (old.has_work() && !is_kept && !holds(Decisions::dropped))
      throw InputError("the old rules stay, as the painting would not hold: " + session.refusal());
    if (!is_kept || (old.is_complete() && !session.is_complete()))
      session.adopt(session.prospect(Decisions::kept), seed);
    if (old.has_work() && (is_cropped || !is_kept)) {
      self->worker_.post([self, sketch = old.snapshot()] { self->keep_snapshot(sketch); });
      self->worker_.tell(
          {Notice::Kind::warning, std::string(is_kept ? "the sketch was cropped"
                                                      : "the map was solved anew, and keeps only its paint") +
                                      "; a snapshot has it as it was"});
    }
    self->session_ = loaded.session;
    self->worker_.post([self, loaded, weights] {
      self->take(loaded);
      self->weights = weights;
    });
    self->post(session.take_update());
  };
  worker_.run("Solving", [self = self(), replace_session] {
    try {
      replace_session();
    } catch (const std::exception&) {
      self->worker_.post([self] {
        cli::Request& request = self->opening.request;
        const cli::Request wished = std::exchange(request, self->good_request_);
        request.heuristic = wished.heuristic;
        request.solver = wished.solver;
      });
      throw;
    }
  });
}

}  // namespace warpweave::viewer

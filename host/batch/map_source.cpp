#include <fmt/core.h>

#include "host/batch/source.hpp"
#include "host/control/problem_data.hpp"
#include "host/formats/bytes.hpp"
#include "host/formats/extension.hpp"
#include "host/formats/hash.hpp"
#include "host/formats/input_file.hpp"
#include "host/formats/job_list.hpp"
#include "host/formats/npy.hpp"
#include "host/internals.hpp"
#include "host/model/fingerprint.hpp"
#include "host/model/hierarchy/outline.hpp"
#include "host/model/layout.hpp"
#include "host/model/maps/blend.hpp"
#include "host/model/maps/drawing.hpp"
#include "host/model/maps/map_format.hpp"
#include "host/model/picture_limit.hpp"
#include "host/model/tiled/tmx_maps.hpp"
#include "host/steering/goals.hpp"
#include "host/steering/steer.hpp"

namespace warpweave::batch {
namespace fs = std::filesystem;
using formats::reject;
namespace {

void validate_output(const Plan& plan, const Model& model, const Problem& problem) {
  const fs::path pattern = plan.output->pattern();
  const model::MapFormat format = model::map_format_of(data_of(model), pattern);
  if (plan.limit && format != model::MapFormat::png) reject(pattern, "a half-decided map can only be a .png");
  const Size size = model::size_of(data_of(model), problem.grid());
  if (format == model::MapFormat::png) model::require_picture_within_limits(data_of(model), size, pattern);
  if (!plan.output->is_one_file() || plan.count == 1) return;
  if (format != model::MapFormat::npy) require_file_for_each(*plan.output, plan, ", or use .npy");
  constexpr std::uint64_t max_items = std::uint64_t{1} << 61;
  if (plan.count > max_items / size.width / size.height / size.depth)
    reject(pattern, "the batch is too large for one file");
}

void validate_collapse_paths(const OutputNames& names, const Plan& plan, const Model& model) {
  const fs::path pattern = names.pattern();
  if (!data_of(model).hierarchy) reject(pattern, "only a model with a hierarchy has collapse paths");
  if (formats::extension_of(pattern) != ".csv") reject(pattern, "collapse paths go into a .csv");
  if (plan.limit) reject(pattern, "a half-decided map has no collapse paths");
  require_file_for_each(names, plan);
}

formats::JsonObject map_settings(const Model& model, const Problem& problem, const Plan& plan) {
  const Size size = model::size_of(data_of(model), problem.grid());
  formats::JsonObject settings = {
      {"model", formats::hash_text(model::fingerprint(data_of(model)))},
      {"size", model::size_text(data_of(model), size)},
      {"periodic", problem.grid().wrap_x},
      {"heuristic", formats::heuristic_name(plan.solver.heuristic)},
  };
  // "periodic" alone stands for all the axes that a periodic map of the model wraps along, or for none.
  const Grid& grid = problem.grid();
  const Grid usual =
      model::grid_for(data_of(model), size, grid.wrap_x ? model::periodic_wrap(data_of(model)) : Wrap());
  if (grid.wrap_y != usual.wrap_y || grid.wrap_z != usual.wrap_z) {
    settings.emplace_back("wrap", fmt::format("{}{}{}", grid.wrap_x ? "x" : "", grid.wrap_y ? "y" : "",
                                              grid.wrap_z ? "z" : ""));
  }
  if (plan.is_steered)
    settings.emplace_back("steering", formats::hash_text(model::digest_of_demands(problem)));
  if (plan.collapse_paths)
    settings.emplace_back("collapse_paths", name_in_manifest(plan.collapse_paths->pattern(), plan.manifest));
  if (plan.limit) {
    settings.emplace_back("limit", static_cast<std::uint64_t>(*plan.limit));
    settings.emplace_back("black_background", plan.black_background);
  }
  return settings;
}

class MapSource : public Source {
 public:
  MapSource(const Model& model, const Problem& problem, const Plan& plan)
      : model_(model), problem_(problem), plan_(plan) {}

  void start(SolverOptions options) override {
    if (plan_.output) {
      validate_output(plan_, model_, problem_);
      format_ = model::map_format_of(data_of(model_), plan_.output->pattern());
      if (format_ == model::MapFormat::tmx) tmx_.emplace(data_of(model_));
    }
    if (plan_.collapse_paths) validate_collapse_paths(*plan_.collapse_paths, plan_, model_);
    if (!plan_.range.empty()) {
      if (plan_.limit) reject(plan_.range, "a half-decided map has no measures");
      measured_ = problem_;
      if (data_of(problem_).paths.empty() && !data_of(problem_).connected)
        model::set_walkable(data_of(model_), model::ways_of_values(data_of(model_), plan_.walkable),
                            *measured_);
      dungeon::require_measurable(*measured_);
    }
    solver_.emplace(problem_, std::move(options));
  }

  bool make(std::uint64_t count, const SeedOf& seed_of, const OnMap& on_map) override {
    if (!plan_.limit) {
      return solver_->solve_batch(count, seed_of, [&](Map&& map) {
        on_map({map.seed - plan_.seed, std::move(map), {}});
      });
    }
    for (std::uint64_t i = 0; i < count; ++i) {
      FinishedMap finished = solve_partly(seed_of(i));
      if (finished.map.outcome == Outcome::stopped) return false;
      on_map(std::move(finished));
    }
    return true;
  }

  Statistics statistics() const override { return solver_->statistics(); }
  formats::JsonObject settings() const override { return map_settings(model_, problem_, plan_); }

  std::unique_ptr<Store> store() const override {
    if (plan_.is_one_array()) return make_array_store(model_, problem_, plan_);
    return make_file_store(plan_, [this](const auto&... arguments) { encode(arguments...); });
  }

  void save_extras(const FinishedMap& finished) const override {
    const Map& map = finished.map;
    if (plan_.collapse_paths) {
      model::save_collapse_paths(data_of(model_), problem_.grid(), map.tiles,
                                 plan_.collapse_paths->file(finished.index, map.seed));
    }
    if (!plan_.name_tables || !plan_.output) return;
    formats::OutputFile table(name_table_beside(plan_.output->file(finished.index, map.seed)));
    model::write_map(data_of(model_), cancellable_rows(model_, problem_, plan_, map), model::MapFormat::text,
                     table.sink());
    table.commit(sync_of(plan_));
  }

  bool has_extras(const formats::MapRecord& record) const override {
    if (plan_.collapse_paths &&
        formats::size_or_zero(plan_.collapse_paths->file(record.index, record.seed)) == 0)
      return false;
    return !tmx_ || tmx_->has_atlas_beside(plan_.output->file(record.index, record.seed));
  }

  Size picture_size() const override {
    return model::canvas_of(data_of(model_), model::size_of(data_of(model_), problem_.grid()));
  }

  void draw(const FinishedMap& finished,
            const std::function<void(const formats::Drawing&)>& on_drawing) const override {
    if (plan_.limit) return on_drawing(model::drawing_of(finished.picture));
    const formats::Rows rows = model::rows_of(data_of(model_), problem_.grid(), finished.map.tiles);
    on_drawing(model::draw(data_of(model_), rows));
  }

  dungeon::Measures measures(const FinishedMap& finished) const override {
    return dungeon::measures_of(*measured_, finished.map.tiles);
  }

  void save_trouble(const Trouble& trouble) const override { model_.save(trouble, plan_.trouble); }

 private:
  FinishedMap solve_partly(std::uint64_t seed) {
    PartialMap partial = solver_->solve_partly(seed, *plan_.limit);
    FinishedMap finished;
    finished.index = seed - plan_.seed;
    finished.map.seed = seed;
    finished.map.outcome = partial.outcome;
    finished.map.reason = std::move(partial.reason);
    if (partial.outcome == Outcome::solved) {
      finished.picture =
          model::blend(data_of(model_), problem_.grid(), partial.candidates, plan_.black_background);
      finished.map.digest = formats::hash_of(formats::bytes_of(finished.picture.items));
    }
    return finished;
  }

  void encode(const FinishedMap& finished, const fs::path& name, const formats::ByteSink& sink) const {
    if (plan_.limit) return formats::write_png(finished.picture, sink);
    const formats::Rows rows = cancellable_rows(model_, problem_, plan_, finished.map);
    const bool is_batch_of_one = format_ == model::MapFormat::npy && plan_.output->is_one_file();
    if (is_batch_of_one) {
      const int item_bytes = model::npy_item_bytes(data_of(model_));
      sink(formats::npy_header(1, rows, item_bytes));
      formats::write_npy_items(rows, item_bytes, sink);
    } else if (tmx_) {
      tmx_->write(rows, name, sink);
    } else if (format_ == model::MapFormat::png && data_of(model_).is_volume() && plan_.solver.cancel) {
      // A 3D map's view reads its rows first, and draws for long after.
      model::write_map(data_of(model_), rows, format_, [&](std::string_view bytes) {
        if (*plan_.solver.cancel) throw Cancelled();
        sink(bytes);
      });
    } else {
      model::write_map(data_of(model_), rows, format_, sink);
    }
  }

  const Model& model_;
  const Problem& problem_;
  const Plan& plan_;
  std::optional<Solver> solver_;
  /// The problem with its walkable tiles, which must not bear on the maps.
  std::optional<Problem> measured_;
  model::MapFormat format_ = model::MapFormat::png;
  /// Kept so that a batch draws its atlas once.
  std::optional<model::TmxWriter> tmx_;
};

}  // namespace

std::unique_ptr<Source> map_source(const Model& model, const Problem& problem, const Plan& plan) {
  return std::make_unique<MapSource>(model, problem, plan);
}

}  // namespace warpweave::batch

#include "host/steering/steer.hpp"

#include <algorithm>

#include "host/formats/input_file.hpp"
#include "host/formats/words.hpp"
#include "host/internals.hpp"
#include "host/model/limits.hpp"
#include "host/model/restrictions.hpp"
#include "host/solve/compile.hpp"
#include "host/steering/demands.hpp"
#include "host/steering/goals.hpp"
#include "host/steering/padding.hpp"
#include "host/steering/places.hpp"
#include "host/steering/weighting.hpp"

namespace warpweave {
namespace {

void require_room_to_steer(const Model::Data& data, const Steering& steering, Size size) {
  const auto has_region = [](const Steering::Weighting& weighting) { return weighting.region.has_value(); };
  const bool is_shaped = model::has_goals(steering) || !steering.paint.empty() || !steering.density.empty() ||
                         std::any_of(steering.weights.begin(), steering.weights.end(), has_region);
  if (!is_shaped || std::int64_t{size.width} * size.height * size.depth <= model::max_shaped_cells) return;
  formats::reject(
      data.files.front(),
      fmt::format("an output of {} is too large: with a painting, weights that vary, a path, one region "
                  "or an amount, the limit is {} in all",
                  model::size_text(data, size), model::max_shaped_cells));
}

}  // namespace

SteeredProblem steer(const Model& model, const Steering& steering, std::optional<Size> size,
                     std::optional<Wrap> wrap) {
  const Model::Data& data = data_of(model);
  std::vector<std::string> warnings;
  const model::Demands demands(data, steering, warnings);
  const Size map = size.value_or(demands.default_size());
  const Grid grid = model::grid_for(data, map, wrap.value_or(demands.default_wrap()));
  require_room_to_steer(data, steering, map);
  SteeredProblem steered{model, model::problem_on(data, grid), {}};
  model::add_weights(data, steering, steered.problem, warnings);
  demands.apply_to(steered.problem);
  demands.warn_of_lost_paint(map, warnings);
  if (model::has_goals(steering)) {
    if (data.patterns.n > 1 && data.mask) {
      formats::reject(
          data.files.front(),
          "overlapping patterns reach past a mask, so they cannot have it together with a path, one "
          "region or an amount; paint the outside instead, or use --model adjacent");
    }
    if (data.patterns.n > 1) steered = model::with_a_cell_for_each_place(model, steered.problem);
    model::add_goals(data_of(steered.model), steering, steered.problem);
    model::warn_of_unstated_sides(data, steering, warnings);
  }
  if (!steering.walkable.empty() && steering.paths.empty() && !steering.connected &&
      steering.density.empty()) {
    model::ways_of_values(data, steering.walkable);
    warnings.emplace_back("walkable tiles have no effect without a path, one region or a density picture");
  }
  steered.warnings = std::move(warnings);
  return steered;
}

bool model::is_steered(const Steering& steering) {
  return has_goals(steering) || !steering.pins.empty() || !steering.paint.empty() ||
         !steering.sketch.empty() || !steering.from.empty() || !steering.weights.empty() ||
         !steering.density.empty();
}

std::string model::demands_in_conflict(const Model& model, const Steering& steering, const Problem& problem) {
  const std::optional<Cell> cell = compile(data_of(problem), Heuristic::entropy).barren_cell;
  if (!cell) return {};
  const Model::Data& data = data_of(model);
  const Grid& own = problem.grid();
  // A problem with goals has a cell for each place of a picture.
  const Grid grid = has_goals(steering) ? grid_for(data, {own.width, own.height, own.depth},
                                                   {own.wrap_x, own.wrap_y, own.wrap_z})
                                        : own;
  std::vector<std::string> sources;
  const auto note = [&](const Region& region, const std::string& source) {
    if (region_holds(region, cell->x, cell->y, cell->z) &&
        std::count(sources.begin(), sources.end(), source) == 0)
      sources.push_back(source);
  };
  for_each_restriction(data, grid,
                       [&](const Region& region, std::span<const Tile> /*tiles*/, std::string_view name) {
                         note(region, fmt::format("the rule of the {}", name));
                       });
  std::vector<std::string> ignored;
  Demands(data, steering, ignored).for_each(grid, [&](const Region& places, const Demand& demand) {
    note(places, demand.source);
  });
  for (const std::vector<Cell>& path : steering.paths) {
    for (const Cell& point : path) note({.x = point.x, .y = point.y, .z = point.z}, "a key point of a path");
  }
  for (const Steering::Amount& amount : steering.amounts) {
    if (amount.most == 0)
      note({.x = cell->x, .y = cell->y, .z = cell->z},
           fmt::format("the amount of 0 for \"{}\"", amount.tiles));
  }
  return sources.size() < 2 ? "" : formats::listed(sources, "and") + " cannot hold together";
}

std::string model::pins_in_conflict(const Model& model, std::span<const Steering::Pin> pins, Size size,
                                    Wrap wrap) {
  constexpr std::int64_t max_cells = 1 << 18;
  constexpr std::int64_t max_work = std::int64_t{1} << 28;
  const std::int64_t cells = std::int64_t{size.width} * size.height * size.depth;
  if (pins.empty() || cells > max_cells || cells * model.rules().tiles() > max_work / std::ssize(pins))
    return {};
  const auto contradicts = [&](const Steering& steering) {
    SolverOptions options;
    options.backend = Backend::cpu;
    return Solver(steer(model, steering, size, wrap).problem, options).solve_partly(0, 0).outcome ==
           Outcome::impossible;
  };
  Steering needed;
  needed.pins.assign(pins.begin(), pins.end());
  if (!contradicts(needed)) return {};
  for (auto pin = std::ssize(pins) - 1; pin >= 0; --pin) {
    Steering fewer = needed;
    fewer.pins.erase(fewer.pins.begin() + pin);
    if (contradicts(fewer)) needed = std::move(fewer);
  }
  std::vector<std::string> names;
  for (const Steering::Pin& pin : needed.pins)
    names.push_back(fmt::format("\"{}\" at {}", pin.tiles, place_text(data_of(model), pin.place)));
  if (names.empty()) return {};
  const int n = data_of(model).patterns.n;
  return fmt::format(
      "the {} {} cannot hold{}{}", names.size() > 1 ? "pins" : "pin", formats::listed(names, "and"),
      names.size() > 1 ? " together" : "",
      n > 1 ? fmt::format(" in a map whose every pattern of side {} is in the sample", n) : "");
}

}  // namespace warpweave

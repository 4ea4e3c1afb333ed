#include "host/batch/settings.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "host/batch/store.hpp"
#include "host/formats/hash.hpp"
#include "host/formats/job_list.hpp"
#include "host/model/fingerprint.hpp"
#include "host/model/layout.hpp"
#include "host/model/steering/steer.hpp"

namespace warpweave::batch {
using formats::JsonObject;
using formats::JsonValue;
namespace {

std::string text_of(const JsonObject& settings, std::string_view key) {
  const JsonValue* const value = formats::find_member(settings, key);
  return value ? formats::json_text(*value) : "not set";
}

}  // namespace

JsonObject settings_of(const Model& model, const Problem& problem, const Plan& plan) {
  const Size size = model::size_of(model.data(), problem.grid());
  JsonObject settings = {
      {"warpweave", std::string(WARPWEAVE_VERSION)},
      {"model", formats::hash_text(model::fingerprint(model.data()))},
      {"size", model::size_text(model.data(), size)},
      {"periodic", problem.grid().wrap_x},
      {"heuristic", formats::heuristic_name(plan.solver.heuristic)},
      {"seed", plan.seed},
      {"count", plan.count},
      {"shard", plan.shard.index},
      {"shards", plan.shard.count},
  };
  // "periodic" alone stands for all the axes that a periodic map of the model wraps along, or for none.
  const Grid& grid = problem.grid();
  const Grid usual =
      model::grid_for(model.data(), size, grid.wrap_x ? model::periodic_wrap(model.data()) : Wrap());
  if (grid.wrap_y != usual.wrap_y || grid.wrap_z != usual.wrap_z) {
    settings.emplace_back("wrap", fmt::format("{}{}{}", grid.wrap_x ? "x" : "", grid.wrap_y ? "y" : "",
                                              grid.wrap_z ? "z" : ""));
  }
  if (plan.is_steered)
    settings.emplace_back("steering", formats::hash_text(model::digest_of_demands(problem)));
  if (plan.collapse_paths)
    settings.emplace_back("collapse_paths", name_in_manifest(plan.collapse_paths->pattern(), plan.manifest));
  if (plan.output) settings.emplace_back("output", name_in_manifest(plan.output->pattern(), plan.manifest));
  if (plan.limit) {
    settings.emplace_back("limit", static_cast<std::uint64_t>(*plan.limit));
    settings.emplace_back("black_background", plan.black_background);
  }
  return settings;
}

std::map<std::string, std::string> changes(const JsonObject& before, const JsonObject& now) {
  std::map<std::string, std::string> found;
  for (const JsonObject* settings : {&before, &now}) {
    for (const auto& [key, value] : *settings) {
      if (text_of(before, key) == text_of(now, key)) continue;
      found[key] = key == "model"      ? "the input or its model options have changed"
                   : key == "steering" ? "the pins, painting, sketch, kept map, weights or goals have changed"
                                       : fmt::format("\"{}\" was {} and is now {}", key, text_of(before, key),
                                                     text_of(now, key));
    }
  }
  return found;
}

bool are_same_apart_from(const JsonObject& before, const JsonObject& now,
                         std::initializer_list<std::string_view> keys) {
  std::map<std::string, std::string> changed = changes(before, now);
  for (const std::string_view key : keys) changed.erase(std::string(key));
  return changed.empty();
}

Range seeds_of(const JsonObject& settings) {
  const auto number = [&](std::string_view key) {
    const auto* const value = formats::find_member_as<std::uint64_t>(settings, key);
    return value ? *value : 0;
  };
  const Range maps = Shard{number("shard"), std::max<std::uint64_t>(1, number("shards"))}.of(number("count"));
  return {number("seed") + maps.first, maps.count};
}

std::string output_of(const JsonObject& settings) {
  const auto* const output = formats::find_member_as<std::string>(settings, "output");
  return output ? *output : std::string();
}

}  // namespace warpweave::batch

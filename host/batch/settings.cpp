#include "host/batch/settings.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace warpweave::batch {
using formats::JsonObject;
using formats::JsonValue;
namespace {

constexpr const char* release_key = "warpweave";

std::string text_of(const JsonObject& settings, std::string_view key) {
  const JsonValue* const value = formats::find_member(settings, key);
  return value ? formats::json_text(*value) : "not set";
}

}  // namespace

JsonObject settings_of(const Source& source, const Plan& plan) {
  JsonObject settings = source.settings();
  settings.insert(settings.begin(), {release_key, std::string(WARPWEAVE_VERSION)});
  settings.insert(settings.end(), {{"seed", plan.seed},
                                   {"count", plan.count},
                                   {"shard", plan.shard.index},
                                   {"shards", plan.shard.count}});
  if (plan.output) settings.emplace_back("output", name_in_manifest(plan.output->pattern(), plan.manifest));
  return settings;
}

std::map<std::string, std::string> changes(const JsonObject& before, const JsonObject& now) {
  std::map<std::string, std::string> found;
  for (const JsonObject* settings : {&before, &now}) {
    for (const auto& [key, value] : *settings) {
      if (key == release_key || text_of(before, key) == text_of(now, key)) continue;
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

std::string other_release_of(const JsonObject& settings) {
  const auto* const release = formats::find_member_as<std::string>(settings, release_key);
  return release && *release != WARPWEAVE_VERSION ? *release : std::string();
}

void keep_release(const JsonObject& before, JsonObject& now) {
  const std::string release = other_release_of(before);
  for (auto& [key, value] : now) {
    if (key == release_key && !release.empty()) value = release;
  }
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

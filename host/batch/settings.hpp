#pragma once

#include <initializer_list>
#include <map>
#include <string>
#include <string_view>

#include "host/batch/source.hpp"
#include "host/formats/json.hpp"

/// The first line of a manifest, by which one batch is told from another.
namespace warpweave::batch {

/// All that decides the bytes of a solved map. The effort is not among it.
formats::JsonObject settings_of(const Source& source, const Plan& plan);

/// By the name of each setting that differs, how it does.
std::map<std::string, std::string> changes(const formats::JsonObject& before, const formats::JsonObject& now);

bool are_same_apart_from(const formats::JsonObject& before, const formats::JsonObject& now,
                         std::initializer_list<std::string_view> keys);

/// The seeds of the shard that the settings describe.
Range seeds_of(const formats::JsonObject& settings);

/// The name or pattern of the maps, seen from the manifest's folder. Empty if they were discarded.
std::string output_of(const formats::JsonObject& settings);

/// The release that wrote them, if it is not this one. That is no change: a batch may outlast an upgrade.
std::string other_release_of(const formats::JsonObject& settings);
/// A batch stays under the name of the release that began it, as that made its oldest maps.
void keep_release(const formats::JsonObject& before, formats::JsonObject& now);

}  // namespace warpweave::batch

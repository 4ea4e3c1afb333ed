#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "host/formats/json_node.hpp"
#include "warpweave/level_graph.hpp"

namespace warpweave::dungeon {

/// The members of the "attributes" of `owner`, if it has any. Throws InputError.
LevelGraph::Attributes read_attributes(const formats::JsonNode& owner);

/// The "nodes", "edges" and "attributes" of the document in `file`. Throws InputError.
LevelGraph graph_in(const formats::JsonNode& root, const std::filesystem::path& file,
                    std::vector<std::string>& warnings);

/// `text` is that of `file`. Throws InputError.
LevelGraph read_dot(const std::filesystem::path& file, std::string_view text,
                    std::vector<std::string>& warnings);

}  // namespace warpweave::dungeon

#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "host/formats/json_node.hpp"
#include "warpweave/level_graph.hpp"

namespace warpweave::dungeon {

/// In the order of LevelGraph::Gender.
const std::vector<std::string>& edge_gender_words();

/// "FILE:LINE", "FILE" or "the graph", as far as they are known.
std::string place_in(const LevelGraph& graph, int line);

/// The members of the "attributes" of `owner`, if it has any.
LevelGraph::Attributes read_attributes(const formats::JsonNode& owner);

/// The "nodes", "edges" and "attributes" of the document in `file`. Throws InputError.
LevelGraph graph_in(const formats::JsonNode& root, const std::filesystem::path& file,
                    std::vector<std::string>& warnings);

/// `text` is that of `file`. Throws InputError.
LevelGraph read_dot(const std::filesystem::path& file, std::string_view text,
                    std::vector<std::string>& warnings);

}  // namespace warpweave::dungeon

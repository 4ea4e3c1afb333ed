#pragma once

#include <cstdint>
#include <filesystem>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "host/formats/json_node.hpp"

/// What dungeons, adventures and mazes ask alike of their files and options. All throw InputError.
namespace warpweave::dungeon {

/// Of a name, a label or a plug type, which an output may repeat thousands of times.
inline constexpr std::size_t max_word_bytes = 1024;
/// Of one node, edge, module or graph: its labels, its plug types and its attributes, each.
inline constexpr std::size_t max_words = 256;

/// The extension in lower case, if it is one of `known`. `level` is what is written, such as "a maze".
std::string extension_among(const std::vector<std::string>& known, std::string_view level,
                            const std::filesystem::path& file);

void require_within(std::string_view name, double value, double least, double most);

/// The items of a member, or none.
std::span<const formats::JsonNode> items_up_to(std::size_t most, const formats::JsonNode& owner,
                                               std::string_view key);
/// A text of at most `max_word_bytes`.
const std::string& read_word(const formats::JsonNode& node);
std::uint64_t read_seed(const formats::JsonNode& node);

}  // namespace warpweave::dungeon

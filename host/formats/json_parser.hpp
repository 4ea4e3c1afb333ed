#pragma once

#include "host/formats/json_node.hpp"

namespace warpweave::formats {

/// Each item of a list holds a copy of its key.
inline constexpr std::size_t max_key_bytes = 256;

/// As `read_json`, for UTF-8 text that is in memory. Messages call it `name`.
JsonNode parse_json(const std::filesystem::path& name, std::string text);

}  // namespace warpweave::formats

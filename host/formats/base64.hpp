#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace warpweave::formats {

/// Skips white space and padding. Nothing if there is any other letter that is no digit of base64.
std::optional<std::string> from_base64(std::string_view text);

}  // namespace warpweave::formats

#pragma once

#include <string>

#include "host/formats/statistics.hpp"

namespace warpweave::cli {

/// Lines with both times, their ratio, and whether the maps are the same.
std::string comparison_text(const formats::RunStatistics& cpu, const formats::RunStatistics& cuda);

}  // namespace warpweave::cli

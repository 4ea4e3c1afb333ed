#pragma once

#include <optional>

#include "host/cli/request.hpp"

namespace warpweave::cli {

/// Rows of an option table, which write to `steering`.
OptionGroup steering_options(SteeringArguments& steering);

/// Throws InputError if a place was given as one number, and the map is neither a graph nor a single row.
void require_whole_places(const SteeringArguments& steering, Size map);

/// Nothing where a painting, a sketch or a kept map is to decide. A size has passed the check above.
std::optional<Size> stated_size(const Request& request, const formats::Job& job, const Model& model);
std::optional<Wrap> stated_wrap(const Request& request, const formats::Job& job, const Model& model);

}  // namespace warpweave::cli

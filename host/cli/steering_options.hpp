#pragma once

#include <optional>

#include "host/cli/request.hpp"

namespace warpweave::cli {

/// Rows of an option table, which write to `steering`.
OptionGroup steering_options(Steering& steering);

/// Nothing where a painting, a sketch or a kept map is to decide.
std::optional<Size> stated_size(const Request& request, const formats::Job& job, const Model& model);
std::optional<Wrap> stated_wrap(const Request& request, const formats::Job& job, const Model& model);

}  // namespace warpweave::cli

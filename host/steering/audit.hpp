#pragma once

#include "host/model/maps/check.hpp"
#include "host/steering/demands.hpp"

namespace warpweave::model {

/// Checks maps against a model's rules, and against what was pinned, painted, sketched, kept and set as a
/// goal. Where a file leaves in doubt what a place holds, the map gets the benefit.
class Audit {
 public:
  /// Refers to `model` and `steering`. A wrap that is left out is the sketch's. Both throw InputError.
  Audit(const Model& model, const Steering& steering, std::optional<Wrap> wrap);

  Verdict check(const std::filesystem::path& file) const;

 private:
  const Model::Data& data_;
  const Steering& steering_;
  /// Without scoped rules, collapse paths have no bearing on whether a map is valid.
  std::optional<Model::Data> flat_;
  std::vector<std::string> ignored_warnings_;
  Demands demands_;
  Wrap wrap_;
};

}  // namespace warpweave::model

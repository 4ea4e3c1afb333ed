#pragma once

#include "bench/trials.hpp"

namespace warpweave::bench {

/// A case's name is its group, its workload, and its axes: "batch/7-pipes/backend:cpu/threads:2/count:64".
struct Case {
  std::string name;
  std::function<Trial()> prepare;
};

enum class Scale {
  tiny,  ///< Just enough to show that each kind of case works.
  quick,
  full,
};

/// `jobs` must outlive the cases.
std::vector<Case> make_cases(const std::vector<Workload>& jobs, const std::vector<Hardware>& hardware,
                             Scale scale);

}  // namespace warpweave::bench

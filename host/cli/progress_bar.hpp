#pragma once

#include <functional>

#include "host/batch/stopwatch.hpp"
#include "warpweave/solver.hpp"

namespace warpweave::cli {

/// A line on standard error with the share done, the rate and the time left. It is erased at the end.
class ProgressBar {
 public:
  ProgressBar() = default;
  ProgressBar(const ProgressBar&) = delete;
  ProgressBar& operator=(const ProgressBar&) = delete;
  ~ProgressBar();

  /// For SolverOptions::on_progress. Empty unless standard error is a terminal.
  std::function<void(const Progress&)> callback();

 private:
  void draw(const Progress& progress);

  batch::Stopwatch stopwatch_;
  bool shown_ = false;
};

}  // namespace warpweave::cli

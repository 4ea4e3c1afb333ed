#pragma once

#include <functional>
#include <string>

#include "host/batch/stopwatch.hpp"
#include "warpweave/solver.hpp"

namespace warpweave::cli {

/// A line on standard error, if that is a terminal. Each text replaces the last, and the end erases it.
class StatusLine {
 public:
  StatusLine() = default;
  StatusLine(const StatusLine&) = delete;
  StatusLine& operator=(const StatusLine&) = delete;
  ~StatusLine();

  void show(const std::string& text);

 private:
  bool shown_ = false;
};

/// "M:SS" or "H:MM:SS".
std::string time_text(double seconds);

/// A status line with the share done, the rate and the time left.
class ProgressBar {
 public:
  /// For SolverOptions::on_progress. Empty unless standard error is a terminal.
  std::function<void(const Progress&)> callback();

 private:
  void draw(const Progress& progress);

  batch::Stopwatch stopwatch_;
  StatusLine status_;
};

}  // namespace warpweave::cli

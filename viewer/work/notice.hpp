#pragma once

#include <stdexcept>
#include <string>

#include "host/cli/command.hpp"
#include "warpweave/solver.hpp"

/// What the viewer does, with no user interface in it.
namespace warpweave::viewer {

/// Something to tell the user.
struct Notice {
  enum class Kind { news, warning, failure };

  Kind kind = Kind::news;
  std::string text;
  /// What a run without a window exits with.
  cli::ExitCode code = cli::ExitCode::done;
};

/// A solver or a generator has given nothing to show.
class NoResult : public std::runtime_error {
 public:
  NoResult(Outcome outcome, const std::string& reason) : std::runtime_error(reason), outcome_(outcome) {}

  Outcome outcome() const { return outcome_; }

 private:
  Outcome outcome_;
};

/// For the exception that is being handled.
Notice notice_of_exception();

}  // namespace warpweave::viewer

#pragma once

#include <atomic>
#include <functional>
#include <span>
#include <string>
#include <string_view>

#include "host/batch/team.hpp"
#include "host/cli/command.hpp"

namespace warpweave::cli {

/// Comes first in a program. From then on a closed pipe or stream and a limit on file size come as failed
/// writes, and Ctrl-C, SIGTERM and SIGHUP end the process with a message and without temporary files.
void prepare_process();

/// Writes a result to standard output. Throws SystemError if that fails.
void print(std::string_view text);
/// Makes `print` write to standard error, since a file is going to standard output.
void divert_results();
/// Writes a line to standard error.
void tell(std::string_view message);
/// Tells each warning, unless it has been told before.
void warn(std::span<const std::string> warnings);
inline void warn(const std::string& warning) { warn(std::span(&warning, 1)); }

/// Turns what `work` throws into a message, after `context`, and an exit code.
ExitCode reporting_errors(const std::function<ExitCode()>& work, std::string_view context = {});

/// The one to exit with when both have happened.
ExitCode graver(ExitCode a, ExitCode b);

/// Runs `work` with the ranks of mpirun, if any. Only the leading rank prints.
ExitCode as_team(const std::function<ExitCode(const batch::Team&)>& work);

/// For work that has something to save. From the first call on, those signals only set this flag.
/// Another, a second or more later, ends the process.
const std::atomic<bool>& interruption();
/// Undoes `interruption` once all is saved. A signal that came too late for the work ends the process here.
void end_on_interruption();

}  // namespace warpweave::cli

#include "host/cli/console.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include <cerrno>
#include <csignal>
#include <cstdio>
#include <ctime>
#include <set>
#include <system_error>

#include "warpweave/error.hpp"

namespace warpweave::cli {
namespace {

bool silent = false;
bool diverted = false;
std::atomic<bool> interrupted = false;
std::atomic<std::int64_t> interrupted_at_ms = 0;

// Wrappers such as timeout send a signal twice at once, which must not count as impatience.
void on_interrupt(int /*signal*/) {
  timespec now{};
  clock_gettime(CLOCK_MONOTONIC, &now);
  const std::int64_t now_ms = now.tv_sec * 1000 + now.tv_nsec / 1'000'000;
  std::int64_t first_ms = 0;
  if (!interrupted_at_ms.compare_exchange_strong(first_ms, now_ms) && now_ms - first_ms >= 1000) {
    _exit(static_cast<int>(ExitCode::interrupted));
  }
  interrupted = true;
}

/// Names from an input must not steer the terminal.
std::string printable(std::string_view text) {
  std::string shown(text);
  for (char& letter : shown) {
    if (static_cast<unsigned char>(letter) < ' ' && letter != '\n' && letter != '\t') letter = '?';
  }
  return shown;
}

}  // namespace

void print(std::string_view text) {
  if (silent) return;
  std::FILE* const stream = diverted ? stderr : stdout;
  if (std::fputs(printable(text).c_str(), stream) < 0 || std::fflush(stream) != 0) {
    throw SystemError("standard output cannot be written: " + std::generic_category().message(errno));
  }
}

void divert_results() { diverted = true; }

void tell(std::string_view message) {
  if (!silent) std::fputs(fmt::format("warpweave: {}\n", printable(message)).c_str(), stderr);
}

void warn(std::span<const std::string> warnings) {
  static std::set<std::string> told;
  for (const std::string& warning : warnings) {
    if (told.insert(warning).second) tell("warning: " + warning);
  }
}

ExitCode reporting_errors(const std::function<ExitCode()>& work, std::string_view context) {
  try {
    return work();
  } catch (const InputError& error) {
    tell(fmt::format("{}{}", context, error.what()));
    return ExitCode::bad_input;
  } catch (const std::bad_alloc&) {
    tell(fmt::format("{}out of memory", context));
  } catch (const std::exception& error) {
    tell(fmt::format("{}{}", context, error.what()));
  }
  return ExitCode::system_failure;
}

ExitCode as_team(const std::function<ExitCode(const batch::Team&)>& work) {
  const batch::Team team(batch::Team::Members::all_ranks);
  silent = !team.leads();
  return reporting_errors([&] { return work(team); });
}

const std::atomic<bool>& interruption() {
  struct sigaction action {};
  action.sa_handler = on_interrupt;
  action.sa_flags = SA_RESTART;
  sigaction(SIGINT, &action, nullptr);
  sigaction(SIGTERM, &action, nullptr);
  return interrupted;
}

}  // namespace warpweave::cli

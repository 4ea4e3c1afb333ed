#include "host/cli/console.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <poll.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <csignal>
#include <cstdio>
#include <ctime>
#include <filesystem>
#include <mutex>
#include <set>
#include <system_error>

#include "host/formats/temporary_files.hpp"
#include "warpweave/error.hpp"

namespace warpweave::cli {
namespace {

std::atomic<bool> silent = false;
bool diverted = false;
std::atomic<bool> work_looks_for_interrupts = false;
std::atomic<bool> interrupted = false;
std::atomic<std::int64_t> interrupted_at_ms = 0;

[[noreturn]] void end_at_once() {
  formats::remove_temporary_files();
  constexpr std::string_view message = "warpweave: interrupted\n";
  // A full pipe must not keep the process alive.
  pollfd stream{STDERR_FILENO, POLLOUT, 0};
  if (!silent && poll(&stream, 1, 0) > 0) {
    [[maybe_unused]] const ssize_t written = write(STDERR_FILENO, message.data(), message.size());
  }
  _exit(static_cast<int>(ExitCode::interrupted));
}

// Wrappers such as timeout send a signal twice at once, which must not count as impatience.
void on_interrupt(int /*signal*/) {
  if (!work_looks_for_interrupts) end_at_once();
  timespec now{};
  clock_gettime(CLOCK_MONOTONIC, &now);
  const std::int64_t now_ms = now.tv_sec * 1000 + now.tv_nsec / 1'000'000;
  std::int64_t first_ms = 0;
  if (!interrupted_at_ms.compare_exchange_strong(first_ms, now_ms) && now_ms - first_ms >= 1000)
    end_at_once();
  interrupted = true;
}

void catch_interrupts() {
  struct sigaction action {};
  action.sa_handler = on_interrupt;
  action.sa_flags = SA_RESTART;
  sigaction(SIGINT, &action, nullptr);
  sigaction(SIGTERM, &action, nullptr);
  // Under nohup, the end of the terminal stays ignored.
  struct sigaction hang_up {};
  sigaction(SIGHUP, nullptr, &hang_up);
  if (hang_up.sa_handler != SIG_IGN) sigaction(SIGHUP, &action, nullptr);
}

/// oneTBB throws on a thread of its own when the system refuses it another, where nothing can catch that.
[[noreturn]] void end_on_escaped_error() {
  // Several threads may get here at once, and one message is enough.
  static std::mutex first;
  first.lock();
  try {
    if (std::current_exception()) throw;
  } catch (const std::exception& error) {
    formats::remove_temporary_files();
    tell(error.what());
    _exit(static_cast<int>(ExitCode::system_failure));
  }
  std::abort();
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

void prepare_process() {
  // The next file to be opened would take a closed stream's number, and get its text.
  for (const int stream : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO}) {
    if (fcntl(stream, F_GETFD) < 0) open("/", O_PATH);
  }
  std::signal(SIGPIPE, SIG_IGN);
  std::signal(SIGXFSZ, SIG_IGN);
  std::set_terminate(end_on_escaped_error);
  catch_interrupts();
}

void print(std::string_view text) {
  if (silent) return;
  if (diverted) {
    std::fputs(printable(text).c_str(), stderr);
  } else if (std::fputs(printable(text).c_str(), stdout) < 0 || std::fflush(stdout) != 0) {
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
  } catch (const std::filesystem::filesystem_error& error) {
    const std::filesystem::path& file = error.path2().empty() ? error.path1() : error.path2();
    tell(fmt::format("{}{}: {}", context, file.empty() ? "." : file.string(), error.code().message()));
  } catch (const std::exception& error) {
    tell(fmt::format("{}{}", context, error.what()));
  }
  return ExitCode::system_failure;
}

ExitCode graver(ExitCode a, ExitCode b) {
  constexpr std::array rising = {ExitCode::done,      ExitCode::impossible,     ExitCode::out_of_budget,
                                 ExitCode::bad_input, ExitCode::system_failure, ExitCode::interrupted};
  return std::find(rising.begin(), rising.end(), a) < std::find(rising.begin(), rising.end(), b) ? b : a;
}

ExitCode as_team(const std::function<ExitCode(const batch::Team&)>& work) {
  const batch::Team team(batch::Team::Members::all_ranks);
  silent = !team.leads();
  return reporting_errors([&] {
    ExitCode code = ExitCode::done;
    team.run([&] { code = work(team); });
    return code;
  });
}

const std::atomic<bool>& interruption() {
  work_looks_for_interrupts = true;
  catch_interrupts();
  return interrupted;
}

void end_on_interruption() {
  work_looks_for_interrupts = false;
  if (interrupted) end_at_once();
}

}  // namespace warpweave::cli

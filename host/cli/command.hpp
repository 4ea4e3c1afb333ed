#pragma once

#include <functional>
#include <string>
#include <vector>

namespace warpweave::cli {

enum class ExitCode {
  done = 0,
  system_failure = 1,
  bad_input = 2,
  impossible = 3,
  out_of_budget = 4,
  interrupted = 130,
};

/// One row of a command's table of arguments.
struct Option {
  /// "--size", "-o,--output", "INPUT" for an argument without a name, or "[INPUT]" if it may be left out.
  std::string names;
  /// What help calls the value. Empty for a flag, and "..." for an argument that may repeat.
  std::string value;
  std::string help;
  /// Called with each value as it is read. It throws InputError with the cause if it cannot take it.
  std::function<void(const std::string&)> take;
};

struct OptionGroup {
  std::string title;
  std::vector<Option> options;

  void add(const std::vector<Option>& more) { options.insert(options.end(), more.begin(), more.end()); }
};

struct Command {
  /// One word, or two for one of a family, as in "mazes train".
  std::string name;
  std::string summary;
  std::vector<OptionGroup> groups;
  std::string examples;
  std::function<ExitCode()> run;
};

Command generate_command();
Command run_command();
Command grid_command();
Command dungeon_command();
Command adventure_command();
Command mazes_train_command();
Command mazes_sample_command();
Command check_command();
Command inspect_command();
Command compare_command();
Command devices_command();

/// Reads the arguments, then runs the command that they name or prints help. Throws InputError.
ExitCode dispatch(const std::vector<Command>& commands, int argc, const char* const* argv);
/// The same for a program that is one command.
ExitCode dispatch(const Command& program, int argc, const char* const* argv);

}  // namespace warpweave::cli

// The only file that includes CLI11, which is slow to compile.
#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>

#include "host/cli/command.hpp"
#include "host/cli/console.hpp"
#include "host/formats/words.hpp"
#include "warpweave/error.hpp"

namespace warpweave::cli {
namespace {

constexpr const char* exit_codes =
    "Exit codes: 0 done, 1 a disk or device failed, 2 bad usage or input, 3 proved impossible,\n"
    "4 out of budget or time, 130 interrupted.";

void add(CLI::App& app, const Option& option, const std::string& group) {
  const auto take_all = [&option](const std::vector<std::string>& values) {
    try {
      for (const std::string& value : values) option.take(value);
    } catch (const InputError& error) {
      throw InputError(option.names.substr(option.names.rfind(',') + 1) + ": " + error.what());
    }
    return true;
  };
  CLI::Option* const added = app.add_option(option.names, take_all, option.help);
  if (!option.names.starts_with('-')) {
    added->required()->option_text(option.value.empty() ? " " : option.value);
    if (!option.value.empty()) added->expected(1, -1)->allow_extra_args();
    return;
  }
  // Values are taken in the order given, so the last of two that disagree holds.
  added->group(group)->trigger_on_parse()->multi_option_policy(CLI::MultiOptionPolicy::TakeLast);
  if (option.value.empty()) {
    added->expected(0)->disable_flag_override();
  } else {
    added->option_text(option.value);
  }
}

[[noreturn]] void reject_unknown(const std::string& word, const Command* command,
                                 const std::vector<Command>& commands) {
  std::vector<std::string> known;
  if (command) {
    for (const OptionGroup& group : command->groups) {
      for (const Option& option : group.options)
        known.push_back(option.names.substr(option.names.rfind(',') + 1));
    }
  } else {
    for (const Command& any : commands) known.push_back(any.name);
  }
  const std::string name = command ? "warpweave " + command->name : "warpweave";
  const std::string hint = formats::suggestion(word.substr(0, word.find('=')), known);
  throw InputError("\"" + word + "\" is not expected here" +
                   (hint.empty() ? "; see " + name + " --help" : hint));
}

}  // namespace

ExitCode dispatch(const std::vector<Command>& commands, int argc, const char* const* argv) {
  CLI::App app("Wave Function Collapse on the CPU and on CUDA: maps from an example or a tile set.",
               "warpweave");
  app.set_version_flag("--version", "warpweave " WARPWEAVE_VERSION);
  app.require_subcommand(0, 1)->allow_extras();
  app.get_formatter()->column_width(28);
  app.footer(std::string("Run \"warpweave COMMAND --help\" for a command's options.\n\n") + exit_codes);
  for (const Command& command : commands) {
    CLI::App* const parser = app.add_subcommand(command.name, command.summary);
    parser->footer(command.examples.empty() ? exit_codes
                                            : "Examples:\n" + command.examples + "\n" + exit_codes);
    for (const OptionGroup& group : command.groups) {
      for (const Option& option : group.options) add(*parser, option, group.title);
    }
  }

  try {
    app.parse(argc, argv);
  } catch (const CLI::Success& request) {
    std::ostringstream text;
    app.exit(request, text, text);
    print(text.str());
    return ExitCode::done;
  } catch (const CLI::ParseError& error) {
    throw InputError(std::string(error.what()) + "; see --help");
  }
  const Command* chosen = nullptr;
  for (const Command& command : commands) {
    if (app.got_subcommand(command.name)) chosen = &command;
  }
  for (const std::string& word : app.remaining(true)) {
    if (word != "--") reject_unknown(word, chosen, commands);
  }
  if (!chosen) throw InputError("a command is needed\n\n" + app.help());
  return chosen->run();
}

}  // namespace warpweave::cli

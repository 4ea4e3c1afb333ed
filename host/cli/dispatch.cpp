// The only file that includes CLI11, which is slow to compile.
#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>
#include <algorithm>
#include <filesystem>
#include <map>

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
  const bool may_lack = option.names.starts_with('[');
  const std::string names = may_lack ? option.names.substr(1, option.names.size() - 2) : option.names;
  CLI::Option* const added = app.add_option(names, take_all, option.help);
  if (!option.names.starts_with('-')) {
    added->required(!may_lack)->option_text(option.value.empty() ? " " : option.value);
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

void add(CLI::App& app, const Command& command, const std::string& footer) {
  app.footer(command.examples.empty() ? footer : "Examples:\n" + command.examples + "\n" + footer);
  for (const OptionGroup& group : command.groups) {
    for (const Option& option : group.options) add(app, option, group.title);
  }
}

void set_up(CLI::App& app) {
  app.set_version_flag("--version", app.get_name() + " " WARPWEAVE_VERSION);
  app.allow_extras();
  app.get_formatter()->column_width(28);
}

/// For a word that is like none of the `known` ones, but that people often try.
std::string advice_on(const std::string& word, const std::vector<std::string>& known) {
  const auto knows = [&](std::string_view name) { return std::count(known.begin(), known.end(), name) > 0; };
  if (knows("--size") && (word == "--width" || word == "--height")) return "; give both sides as --size WxH";
  std::error_code ignored;
  if (std::filesystem::exists(word, ignored)) {
    if (knows("generate")) return "; a command comes first, as in \"warpweave generate " + word + '"';
    if (knows("--subset")) return "; there is one input, and a tile set is one file that names its pictures";
  }
  const auto longer = std::find_if(known.begin(), known.end(),
                                   [&](const std::string& name) { return name.starts_with(word); });
  return word.size() > 2 && longer != known.end() ? "; did you mean \"" + *longer + "\"?" : "";
}

/// `parser` is that of the last word of the command's name that was understood.
void reject_unknown(const CLI::App& app, const CLI::App& parser) {
  for (const std::string& word : app.remaining(true)) {
    if (word == "--") continue;
    std::vector<std::string> known;
    for (const CLI::App* command : parser.get_subcommands({})) known.push_back(command->get_name());
    for (const CLI::Option* option : parser.get_options()) known.push_back(option->get_name());
    std::string name;
    for (const CLI::App* part = &parser; part; part = part->get_parent())
      name.insert(0, part->get_name() + " ");
    const std::string key = word.substr(0, word.find('='));
    std::string hint = advice_on(key, known);
    if (hint.empty()) hint = formats::suggestion(key, known);
    throw InputError(std::string("\"")
                         .append(word)
                         .append("\" is not expected here")
                         .append(hint.empty() ? "; see " + name + "--help" : hint));
  }
}

std::string in_plain_words(const std::string& complaint) {
  const std::string name = complaint.substr(0, complaint.find_first_of(": "));
  if (name.starts_with('-') && complaint.ends_with(" missing"))
    return name + " needs a value; put one that starts with # in quotes";
  if (complaint.ends_with("flag override")) return "--" + name + " takes no value; see --help";
  return complaint + "; see --help";
}

/// The parser of the command that was named, or of its family. Null if help or the version was printed.
const CLI::App* parse(CLI::App& app, int argc, const char* const* argv) {
  std::vector<const char*> words(argv, argv + argc);
  if (argc > 1 && std::string_view(words[1]) == "help" && !app.get_subcommands({}).empty()) {
    words.erase(words.begin() + 1);
    words.push_back("--help");
  }
  try {
    app.parse(static_cast<int>(words.size()), words.data());
  } catch (const CLI::Success& request) {
    std::ostringstream text;
    app.exit(request, text, text);
    print(text.str());
    return nullptr;
  } catch (const CLI::ParseError& error) {
    throw InputError(in_plain_words(error.what()));
  }
  const CLI::App* parser = &app;
  while (!parser->get_subcommands().empty()) parser = parser->get_subcommands().front();
  reject_unknown(app, *parser);
  return parser;
}

}  // namespace

ExitCode dispatch(const std::vector<Command>& commands, int argc, const char* const* argv) {
  CLI::App app("Wave Function Collapse on the CPU and on CUDA: maps from an example or a tile set.",
               "warpweave");
  set_up(app);
  app.require_subcommand(0, 1);
  app.footer(std::string("Run \"warpweave COMMAND --help\" for a command's options. To begin:\n"
                         "  warpweave generate drawing.png --size 96x64 -o map.png\n"
                         "The manual and the examples are in docs/ and examples/ of the checkout,\n"
                         "or of share/warpweave/ once installed.\n\n") +
             exit_codes);
  std::map<std::string, CLI::App*> families;
  std::map<const CLI::App*, const Command*> commands_by_parser;
  for (const Command& command : commands) {
    const std::size_t space = command.name.find(' ');
    const std::string word = command.name.substr(space + 1);
    CLI::App* parent = &app;
    if (space != std::string::npos) {
      CLI::App*& family = families[command.name.substr(0, space)];
      if (!family) family = app.add_subcommand(command.name.substr(0, space))->require_subcommand(0, 1);
      const std::string before = family->get_description();
      family->description(
          (before.empty() ? "" : before + "; ").append(word).append(": ").append(command.summary));
      parent = family;
    }
    CLI::App* const parser = parent->add_subcommand(word, command.summary);
    add(*parser, command, exit_codes);
    commands_by_parser[parser] = &command;
  }

  const CLI::App* const parser = parse(app, argc, argv);
  if (!parser) return ExitCode::done;
  if (!commands_by_parser.contains(parser)) throw InputError("a command is needed\n\n" + app.help());
  return commands_by_parser[parser]->run();
}

ExitCode dispatch(const Command& program, int argc, const char* const* argv) {
  CLI::App app(program.summary, program.name);
  set_up(app);
  add(app, program, exit_codes);
  return parse(app, argc, argv) ? program.run() : ExitCode::done;
}

}  // namespace warpweave::cli

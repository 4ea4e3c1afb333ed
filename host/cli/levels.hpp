#pragma once

#include <functional>
#include <memory>
#include <string>

#include "host/cli/command.hpp"
#include "host/dungeon/level.hpp"

namespace warpweave::cli {

/// A command that makes dungeons, adventures or mazes, singly or in batches.
struct LevelCommand {
  std::string name;
  std::string summary;
  /// What messages call one level, such as "dungeon".
  std::string noun;
  /// The extensions that -o takes, as help lists them.
  std::string formats;
  /// The command's own arguments.
  OptionGroup inputs;
  std::string examples;
  /// Both are called once the arguments are read. Without -o, files are called STEM-{seed}.json.
  std::function<std::string()> stem;
  std::function<std::unique_ptr<dungeon::Generator>()> load;
};

/// Adds the options for seeds, outputs, threads and batches.
Command level_command(LevelCommand command);

}  // namespace warpweave::cli

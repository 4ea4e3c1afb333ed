#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "host/control/draws.hpp"
#include "host/dungeon/adventure/terms.hpp"
#include "host/formats/json_node.hpp"

namespace warpweave::dungeon::adventure {

/// The context-free grammar of the puzzles for a player with certain abilities.
struct Phase {
  /// A letter of a puzzle, or else the index of a name.
  struct Symbol {
    char letter = 0;
    int name = 0;
  };
  struct Rule {
    std::vector<Symbol> symbols;
    /// In thousandths.
    std::uint32_t weight = 1000;
    /// The least depth of a derivation that starts with this rule, or more than any depth.
    int depth = 0;
    /// "FILE:LINE".
    std::string place;
    /// As the file has it.
    std::string text = {};
  };
  struct Name {
    std::string text;
    std::vector<Rule> rules;
  };

  std::string title;
  std::string place;
  Abilities abilities;
  Thing::Kind reward = Thing::Kind::treasure;
  /// The first is the start.
  std::vector<Name> names;
  /// Replacements nest at most this deep, so even a recursive grammar has finitely many puzzles.
  int depth = 0;

  /// Draws by weight among the rules that can end within the depth that is left.
  std::string derive(Draws& draws) const;
};

/// Every phase has passed `check_phase`. Throws InputError.
std::vector<Phase> read_grammar(const formats::JsonNode& root, std::vector<std::string>& warnings);

/// Goes through every puzzle that `derive` can give, the shallowest first. Throws an InputError that shows
/// the first one without a solution, or says that there are too many to check.
void check_phase(const Phase& phase, std::vector<std::string>& warnings);

}  // namespace warpweave::dungeon::adventure

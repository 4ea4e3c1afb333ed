#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>

#include "host/dungeon/adventure/grammar.hpp"
#include "host/dungeon/adventure/puzzle.hpp"
#include "warpweave/error.hpp"

namespace warpweave::dungeon::adventure {
namespace {

/// Strings that are joined, in all. It bounds the check's time and memory.
constexpr std::size_t max_joins = 500'000;
/// Of one derivation. Only empty rules can make a puzzle that long in the making.
constexpr std::size_t max_replacements = 1000;

/// The strings that each name can become within a depth.
class Language {
 public:
  /// Each string, with the replacements of its longest derivation.
  using Strings = std::map<std::string, std::size_t>;

  explicit Language(const Phase& phase) : phase_(phase) {}

  /// A string that is too long for a puzzle is cut short, but stays too long.
  const Strings& of(int name, int depth) {
    if (const auto found = known_.find({name, depth}); found != known_.end()) return found->second;
    Strings all;
    for (const Phase::Rule& rule : phase_.names[name].rules) {
      if (rule.depth > depth) continue;
      used_.insert(&rule);
      Strings starts = {{"", 1}};
      for (const Phase::Symbol& symbol : rule.symbols) starts = joined(starts, symbol, depth - 1);
      for (const auto& [text, replacements] : starts) all[text] = std::max(all[text], replacements);
    }
    return known_[{name, depth}] = std::move(all);
  }

  bool has_used(const Phase::Rule& rule) const { return used_.contains(&rule); }

  /// The rules, outermost first, by which a name becomes `text`. That must be one of its strings, and whole.
  void trace(int name, int depth, std::string_view text, std::vector<std::string>& lines) {
    for (const Phase::Rule& rule : phase_.names[name].rules) {
      std::vector<std::string_view> parts;
      std::set<std::pair<std::size_t, std::size_t>> tried;
      if (rule.depth > depth || !split(rule, depth - 1, text, parts, tried)) continue;
      const std::string line = fmt::format("  {}: {} -> {}", rule.place, phase_.names[name].text, rule.text);
      if (std::ranges::count(lines, line) == 0) lines.push_back(line);
      for (std::size_t index = 0; index < parts.size(); ++index) {
        if (!rule.symbols[index].letter) trace(rule.symbols[index].name, depth - 1, parts[index], lines);
      }
      return;
    }
  }

 private:
  Strings joined(const Strings& starts, Phase::Symbol symbol, int depth) {
    const Strings letter = {{std::string(1, symbol.letter), 0}};
    const Strings& ends = symbol.letter ? letter : of(symbol.name, depth);
    joins_ += starts.size() * ends.size();
    if (joins_ > max_joins) {
      throw InputError(fmt::format(
          R"({}: the phase "{}" has too many puzzles to check them all; lower "depth", or take rules away)",
          phase_.place, phase_.title));
    }
    Strings result;
    for (const auto& [start, before] : starts) {
      for (const auto& [end, after] : ends) {
        std::size_t& replacements = result[(start + end).substr(0, Puzzle::max_length + 1)];
        replacements = std::min(std::max(replacements, before + after), max_replacements + 1);
      }
    }
    return result;
  }

  /// Shares `text` out among the symbols that `parts` has not reached.
  bool split(const Phase::Rule& rule, int depth, std::string_view text, std::vector<std::string_view>& parts,
             std::set<std::pair<std::size_t, std::size_t>>& tried) {
    if (parts.size() == rule.symbols.size()) return text.empty();
    if (!tried.emplace(parts.size(), text.size()).second) return false;
    const Phase::Symbol symbol = rule.symbols[parts.size()];
    for (std::size_t length = 0; length <= text.size(); ++length) {
      const std::string part(text.substr(0, length));
      if (symbol.letter ? part != std::string(1, symbol.letter) : !of(symbol.name, depth).contains(part))
        continue;
      parts.push_back(text.substr(0, length));
      if (split(rule, depth, text.substr(length), parts, tried)) return true;
      parts.pop_back();
    }
    return false;
  }

  const Phase& phase_;
  std::map<std::pair<int, int>, Strings> known_;
  std::set<const Phase::Rule*> used_;
  std::size_t joins_ = 0;
};

void require_solvable(const Phase& phase, Language& language, int depth) {
  const std::string head =
      fmt::format(R"({}: the phase "{}" can yield the puzzle)", phase.place, phase.title);
  for (const auto& [text, replacements] : language.of(0, depth)) {
    if (text.size() > Puzzle::max_length)
      throw InputError(fmt::format(R"({} "{}...", which is too long for three chambers)", head, text));
    if (replacements > max_replacements) {
      throw InputError(fmt::format(R"({} "{}" by more than {} replacements; lower "depth")", head, text,
                                   max_replacements));
    }
    const std::string reason = why_unsolvable(parse_puzzle(text), phase.abilities);
    if (reason.empty()) continue;
    std::vector<std::string> lines;
    language.trace(0, depth, text, lines);
    std::string message =
        fmt::format(R"({} "{}", which cannot be solved: {}. It comes of)", head, text, reason);
    for (const std::string& line : lines) message += '\n' + line;
    throw InputError(message);
  }
}

}  // namespace

void check_phase(const Phase& phase, std::vector<std::string>& warnings) {
  Language language(phase);
  // A recursive grammar shows a small fault before it shows its size.
  for (int depth = 1; depth < phase.depth; depth += depth < 4 ? 1 : 2)
    require_solvable(phase, language, depth);
  require_solvable(phase, language, phase.depth);
  const Language::Strings& puzzles = language.of(0, phase.depth);
  if (puzzles.empty()) {
    throw InputError(
        fmt::format(R"({}: the phase "{}" yields no puzzle, as "{}" never ends within a depth of {})",
                    phase.place, phase.title, phase.names[0].text, phase.depth));
  }
  for (const Phase::Name& name : phase.names) {
    for (const Phase::Rule& rule : name.rules) {
      if (language.has_used(rule)) continue;
      warnings.push_back(
          fmt::format(R"({}: the phase "{}" can never finish this rule for "{}" within a depth of {})",
                      rule.place, phase.title, name.text, phase.depth));
    }
  }
  // The player gains the magnet last, so a phase that has it should need it.
  if (!phase.abilities.shoot && !phase.abilities.magnet) return;
  const Abilities earlier{.shoot = phase.abilities.shoot && phase.abilities.magnet};
  for (const auto& [text, replacements] : puzzles) {
    if (!yields_reward(parse_puzzle(text), earlier)) continue;
    warnings.push_back(fmt::format(
        R"({}: the phase "{}" can yield the puzzle "{}", which gives its reward without "{}", so out of turn)",
        phase.place, phase.title, text, phase.abilities.magnet ? "magnet" : "shoot"));
    return;
  }
}

}  // namespace warpweave::dungeon::adventure

#include "host/dungeon/adventure/grammar.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <set>

#include "host/dungeon/adventure/puzzle.hpp"
#include "host/dungeon/checks.hpp"
#include "host/formats/words.hpp"

namespace warpweave::dungeon::adventure {
using formats::JsonNode;
namespace {

constexpr int default_depth = 8;
constexpr int max_depth = 16;
constexpr std::size_t max_phases = 16;
constexpr std::size_t max_rules = 1000;
constexpr std::size_t max_symbols = 64;

bool is_capital(char letter) { return letter >= 'A' && letter <= 'Z'; }

/// Of the name that `text` starts with, or 0.
std::size_t name_length(std::string_view text) {
  if (text.empty() || !is_capital(text[0])) return 0;
  return std::min(text.find_first_not_of("ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_'"), text.size());
}

using RuleLists = std::map<std::string, std::vector<const JsonNode*>>;

void gather_rules(const JsonNode& owner, RuleLists& lists) {
  const JsonNode* const rules = owner.find("rules");
  if (!rules) return;
  for (const JsonNode& member : rules->members()) {
    if (member.is_note()) continue;
    if (member.key.empty() || name_length(member.key) != member.key.size()) {
      member.reject(fmt::format(
          R"("{:.60}" cannot be a rule's name, which is a capital letter and then capitals, digits, _ or ')",
          member.key));
    }
    for (const JsonNode& rule : member.items()) lists[member.key].push_back(&rule);
  }
}

/// Takes the rules that can be reached from the start.
class PhaseReader {
 public:
  PhaseReader(Phase& phase, const RuleLists& lists, std::vector<std::string>& warnings)
      : phase_(phase), lists_(lists), warnings_(warnings) {}

  void read(const std::string& start, const JsonNode& user, std::set<const JsonNode*>& used) {
    index_of_name(start, user);
    std::size_t rules = 0;
    // Reading a rule may add names.
    for (std::size_t next = 0; next != phase_.names.size();) {
      const std::size_t name = next++;
      for (const JsonNode* const node : lists_.at(phase_.names[name].text)) {
        if (++rules > max_rules) node->reject(fmt::format("a phase has at most {} rules", max_rules));
        Phase::Rule rule = read_rule(*node, used.insert(node).second);
        phase_.names[name].rules.push_back(std::move(rule));
      }
    }
  }

 private:
  int index_of_name(const std::string& name, const JsonNode& user) {
    const auto found = std::ranges::find(phase_.names, name, &Phase::Name::text);
    if (found != phase_.names.end()) return static_cast<int>(found - phase_.names.begin());
    if (!lists_.contains(name)) {
      std::vector<std::string> known;
      for (const auto& list : lists_) known.push_back(list.first);
      const bool may_be_two = name.size() > 1 && lists_.contains(name.substr(0, 1));
      user.reject(fmt::format(
          R"(the phase "{}" has no rule for "{}"{})", phase_.title, name,
          may_be_two ? "; two names need a space between them" : formats::suggestion(name, known)));
    }
    phase_.names.push_back({name, {}});
    return static_cast<int>(phase_.names.size()) - 1;
  }

  Phase::Rule read_rule(const JsonNode& node, bool is_new) {
    Phase::Rule rule{.symbols = {}, .depth = max_depth + 1, .place = node.place()};
    const bool is_object = node.type == JsonNode::Type::object;
    if (is_object && is_new) node.warn_of_unknown_keys({"to", "weight"}, warnings_);
    if (const JsonNode* const weight = is_object ? node.find("weight") : nullptr) {
      if (weight->number() < 0.001 || weight->number() > 1000)
        weight->reject("a weight is from 0.001 to 1000");
      rule.weight = static_cast<std::uint32_t>(std::lround(weight->number() * 1000));
    }
    const JsonNode& right = is_object ? node.required("to") : node;
    std::string_view rest = right.type == JsonNode::Type::string ? right.scalar : right.text();
    rule.text = rest;
    for (; !rest.empty(); rest = formats::trim(rest)) {
      const std::size_t length = name_length(rest);
      if (length == 0 && puzzle_letters.find(rest[0]) == std::string_view::npos) {
        right.reject(fmt::format(R"("{:.20}" starts with neither a name in capitals nor one of {})", rest,
                                 puzzle_letters));
      }
      if (rule.symbols.size() == max_symbols)
        right.reject(fmt::format("a rule has at most {} symbols", max_symbols));
      rule.symbols.push_back(
          length == 0 ? Phase::Symbol{rest[0], 0}
                      : Phase::Symbol{0, index_of_name(std::string(rest.substr(0, length)), right)});
      rest.remove_prefix(std::max<std::size_t>(length, 1));
    }
    return rule;
  }

  Phase& phase_;
  const RuleLists& lists_;
  std::vector<std::string>& warnings_;
};

void find_depths(Phase& phase) {
  std::vector<int> least(phase.names.size(), max_depth + 1);
  for (int round = 0; round < max_depth; ++round) {
    for (std::size_t name = 0; name < least.size(); ++name) {
      for (Phase::Rule& rule : phase.names[name].rules) {
        rule.depth = 1;
        for (const Phase::Symbol& symbol : rule.symbols) {
          if (!symbol.letter) rule.depth = std::max(rule.depth, least[symbol.name] + 1);
        }
        least[name] = std::min(least[name], rule.depth);
      }
    }
  }
}

Phase read_phase_head(const JsonNode& node, std::size_t number, std::vector<std::string>& warnings) {
  node.warn_of_unknown_keys({"name", "abilities", "reward", "start", "rules"}, warnings);
  Phase phase;
  phase.title = node.find("name") ? read_word(node.required("name")) : std::to_string(number);
  phase.place = node.place();
  for (const JsonNode& ability : node.items_of("abilities"))
    phase.abilities.gain(reward_kind(ability.choice({"shoot", "magnet"})));
  phase.reward = reward_kind(node.required("reward").choice(reward_words));
  return phase;
}

void expand(const Phase& phase, int name, int depth, Draws& draws, std::string& text) {
  const std::vector<Phase::Rule>& rules = phase.names[name].rules;
  std::uint64_t total = 0;
  for (const Phase::Rule& rule : rules) total += rule.depth <= depth ? rule.weight : 0;
  std::uint64_t rest = draws.below(total);
  for (const Phase::Rule& rule : rules) {
    if (rule.depth > depth) continue;
    if (rest >= rule.weight) {
      rest -= rule.weight;
      continue;
    }
    for (const Phase::Symbol& symbol : rule.symbols) {
      if (symbol.letter) {
        text += symbol.letter;
      } else {
        expand(phase, symbol.name, depth - 1, draws, text);
      }
    }
    return;
  }
}

}  // namespace

std::string Phase::derive(Draws& draws) const {
  std::string text;
  expand(*this, 0, depth, draws, text);
  return text;
}

std::vector<Phase> read_grammar(const JsonNode& root, std::vector<std::string>& warnings) {
  root.require_format("warpweave-puzzle-grammar", 1);
  root.warn_of_unknown_keys({"format", "version", "depth", "rules", "phases"}, warnings);
  const JsonNode* const depth = root.find("depth");
  const JsonNode& listed = root.required("phases");
  if (listed.items().empty() || listed.items().size() > max_phases)
    listed.reject(fmt::format("a grammar has 1 to {} phases", max_phases));
  RuleLists shared;
  gather_rules(root, shared);

  std::vector<Phase> phases;
  std::set<const JsonNode*> used;
  RuleLists all = shared;
  for (const JsonNode& node : listed.items()) {
    Phase phase = read_phase_head(node, phases.size() + 1, warnings);
    if (std::ranges::count(phases, phase.title, &Phase::title) > 0)
      node.reject(fmt::format("two phases are called \"{}\"", phase.title));
    phase.depth = depth ? static_cast<int>(depth->integer(1, max_depth)) : default_depth;
    RuleLists lists = shared;
    gather_rules(node, lists);
    gather_rules(node, all);
    const JsonNode* const start = node.find("start");
    PhaseReader(phase, lists, warnings).read(start ? start->text() : "S", start ? *start : node, used);
    find_depths(phase);
    check_phase(phase, warnings);
    phases.push_back(std::move(phase));
  }
  for (const auto& [name, nodes] : all) {
    const auto unused =
        std::ranges::find_if(nodes, [&](const JsonNode* node) { return !used.contains(node); });
    if (unused != nodes.end())
      warnings.push_back(
          fmt::format("{}: no rule leads to \"{}\", so it is ignored", (*unused)->place(), name));
  }
  return phases;
}

}  // namespace warpweave::dungeon::adventure

#include "host/dungeon/adventure/plan.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <optional>

#include "host/dungeon/adventure/puzzle.hpp"
#include "host/dungeon/graphs/graph_checks.hpp"
#include "host/dungeon/graphs/graph_words.hpp"
#include "host/formats/words.hpp"

namespace warpweave::dungeon::adventure {
namespace {

const std::vector<std::string> door_words = {"A", "B", "C", "D"};
const std::vector<std::string> attribute_words = {"padding", "phase", "reward", "puzzle", "door"};

const std::string* value_of(const LevelGraph::Attributes& attributes, std::string_view name) {
  for (const LevelGraph::Attribute& attribute : attributes) {
    if (formats::keyword(attribute.name) == name) return &attribute.value;
  }
  return nullptr;
}

class PlanReader {
 public:
  PlanReader(const LevelGraph& graph, std::span<const Phase> phases, std::vector<std::string>& warnings)
      : graph_(graph), phases_(phases), warnings_(warnings), numbers_(graph.nodes.size(), -1) {}

  Plan read(int padding) {
    if (graph_.nodes.size() > Plan::max_rooms)
      reject(0,
             fmt::format("an adventure has at most {} rooms, not {}", Plan::max_rooms, graph_.nodes.size()));
    require_sound(graph_);
    plan_.attributes = graph_.attributes;
    warn_of_attributes(graph_.attributes, 0, {}, attribute_words);
    visit(find_entrance(), nullptr, -1);
    for (std::size_t index = 0; index < numbers_.size(); ++index) {
      const LevelGraph::Node& node = graph_.nodes[index];
      if (numbers_[index] < 0)
        reject(node.line, fmt::format("no edges lead from the entrance to \"{}\"", node.name));
      read_padding(node, padding, plan_.nodes[numbers_[index]]);
    }
    assign_doors();
    read_puzzles();
    return std::move(plan_);
  }

 private:
  [[noreturn]] void reject(int line, std::string_view cause) const { reject_graph(graph_, line, cause); }

  /// Other attributes are the designer's own, so only those that seem meant for us get a warning.
  void warn_of_attributes(const LevelGraph::Attributes& attributes, int line,
                          const std::vector<std::string>& read, const std::vector<std::string>& known) const {
    for (const LevelGraph::Attribute& attribute : attributes) {
      if (find_word(attribute.name, read) || attribute.name == "color") continue;
      const bool is_misplaced = find_word(attribute.name, known).has_value();
      const std::string hint = is_misplaced ? "" : formats::suggestion(attribute.name, read);
      if (!is_misplaced && hint.empty()) continue;
      warnings_.push_back(fmt::format("{}: the attribute \"{}\" has no effect here{}", place_in(graph_, line),
                                      attribute.name, hint));
    }
  }

  Room::Kind kind_of(const LevelGraph::Node& node) const {
    std::optional<std::size_t> kind;
    for (const std::string& label : node.labels) {
      const std::optional<std::size_t> named = find_word(label, room_words);
      if (named && kind && named != kind)
        reject(node.line, fmt::format(R"("{}" is both {} and {})", node.name, room_words[*kind], label));
      if (named) kind = named;
    }
    // That is what Graphviz shows of a node.
    const std::string* const caption = value_of(node.attributes, "label");
    if (!kind && node.labels.empty() && caption) kind = find_word(*caption, room_words);
    if (!kind && node.labels.empty()) kind = find_word(node.name, room_words);
    if (kind) return static_cast<Room::Kind>(*kind);
    reject(node.line,
           fmt::format(R"("{}" needs the label {}{})", node.name, formats::listed(room_words, "or"),
                       formats::suggestion(node.labels.empty() ? "" : node.labels[0], room_words)));
  }

  int find_entrance() const {
    int entrance = -1;
    for (int index = 0; index < std::ssize(graph_.nodes); ++index) {
      const LevelGraph::Node& node = graph_.nodes[index];
      if (kind_of(node) != Room::Kind::entrance) continue;
      if (entrance >= 0) {
        reject(node.line, fmt::format(R"("{}" is a second entrance, after "{}")", node.name,
                                      graph_.nodes[entrance].name));
      }
      entrance = index;
    }
    if (entrance < 0) reject(0, "no node has the label entrance");
    return entrance;
  }

  void visit(int index, const LevelGraph::Edge* way_in, int parent) {
    const LevelGraph::Node& node = graph_.nodes[index];
    const Room::Kind kind = kind_of(node);
    const int number = numbers_[index] = static_cast<int>(plan_.nodes.size());
    plan_.nodes.push_back(
        {{.name = node.name, .kind = kind, .parent = parent, .attributes = node.attributes}});
    if (parent >= 0) plan_.nodes[parent].children.push_back(number);
    const std::vector<std::string> read[] = {{}, {"padding"}, {"phase", "reward", "puzzle"}};
    warn_of_attributes(node.attributes, node.line, read[static_cast<int>(kind)], attribute_words);

    for (const LevelGraph::Edge& edge : graph_.edges) {
      if (&edge == way_in || (edge.from != index && edge.to != index)) continue;
      const int other = edge.from == index ? edge.to : edge.from;
      if (numbers_[other] >= 0) {
        reject(edge.line,
               fmt::format(R"(the edge from "{}" to "{}" closes a loop, and a control graph is a tree)",
                           graph_.nodes[edge.from].name, graph_.nodes[edge.to].name));
      }
      if (kind == Room::Kind::puzzle) {
        reject(edge.line, fmt::format(R"(the puzzle room "{}" has one door, so it cannot lead on to "{}")",
                                      node.name, graph_.nodes[other].name));
      }
      if (parent < 0) hall_edges_.push_back(&edge);
      warn_of_attributes(edge.attributes, edge.line, parent < 0 ? std::vector<std::string>{"door"} : read[0],
                         {"door"});
      if (!edge.plugs.empty() ||
          (edge.gender != LevelGraph::Gender::any && edge.gender != LevelGraph::Gender::none))
        warnings_.push_back(place_in(graph_, edge.line) +
                            ": an adventure's doors open both ways, so a plug or a gender has no effect");
      visit(other, &edge, number);
    }
  }

  void read_padding(const LevelGraph::Node& node, int padding, Plan::Node& planned) const {
    if (planned.room.kind != Room::Kind::hallway) return;
    const std::string* const text = value_of(node.attributes, "padding");
    const std::optional<std::int64_t> steps = text ? formats::parse_integer(*text) : padding;
    if (!steps || *steps < 0 || *steps > Plan::max_padding)
      reject(node.line, fmt::format(R"("padding" needs a whole number from 0 to {})", Plan::max_padding));
    planned.padding = static_cast<int>(*steps);
  }

  void assign_doors() {
    if (hall_edges_.size() > door_words.size())
      reject(hall_edges_[door_words.size()]->line,
             "the entrance has four doors; a hallway can lead to more rooms");
    std::array<bool, 4> is_taken{};
    std::vector<int> unassigned;
    for (std::size_t index = 0; index < hall_edges_.size(); ++index) {
      const LevelGraph::Edge& edge = *hall_edges_[index];
      const int child = plan_.nodes[0].children[index];
      const std::string* name = value_of(edge.attributes, "door");
      const std::string* const label = value_of(edge.attributes, "label");
      if (!name && label && find_word(*label, door_words)) name = label;
      if (!name) {
        unassigned.push_back(child);
        continue;
      }
      const std::size_t door = choose_word(graph_, edge.line, "door", *name, door_words);
      if (is_taken[door]) reject(edge.line, fmt::format("two edges take the door {}", door_words[door]));
      is_taken[door] = true;
      plan_.nodes[child].door = static_cast<int>(door);
    }
    for (const int child : unassigned) {
      bool* const door = std::ranges::find(is_taken, false);
      *door = true;
      plan_.nodes[child].door = static_cast<int>(door - is_taken.data());
    }
  }

  int phase_of(const LevelGraph::Node& node, std::size_t earlier_puzzles) const {
    const std::string* const text = value_of(node.attributes, "phase");
    if (!text) return static_cast<int>(std::min(earlier_puzzles, phases_.size() - 1));
    std::vector<std::string> titles;
    for (const Phase& phase : phases_) titles.push_back(phase.title);
    const std::int64_t number = formats::parse_integer(*text).value_or(0);
    if (!find_word(*text, titles) && number >= 1 && number <= std::ssize(phases_))
      return static_cast<int>(number) - 1;
    return static_cast<int>(choose_word(graph_, node.line, "phase", *text, titles));
  }

  void read_puzzle(const LevelGraph::Node& node, std::size_t earlier_puzzles, Plan::Node& planned) const {
    planned.phase = phase_of(node, earlier_puzzles);
    const Phase& phase = phases_[planned.phase];
    planned.room.phase = phase.title;
    const std::string* const reward = value_of(node.attributes, "reward");
    planned.reward =
        reward ? reward_kind(choose_word(graph_, node.line, "reward", *reward, reward_words)) : phase.reward;
    const std::string* const text = value_of(node.attributes, "puzzle");
    if (!text) return;
    const std::string reason = why_unsolvable(parse_puzzle(*text), phase.abilities);
    if (!reason.empty()) {
      reject(node.line, fmt::format(R"(the puzzle "{:.60}" cannot be solved in the phase "{}": {})", *text,
                                    phase.title, reason));
    }
    planned.room.puzzle = *text;
    std::erase(planned.room.puzzle, ' ');
  }

  void read_puzzles() {
    std::vector<int> waiting;
    for (int index = 0; index < std::ssize(graph_.nodes); ++index) {
      Plan::Node& planned = plan_.nodes[numbers_[index]];
      if (planned.room.kind != Room::Kind::puzzle) continue;
      read_puzzle(graph_.nodes[index], waiting.size(), planned);
      waiting.push_back(index);
    }
    if (waiting.empty()) reject(0, "no node has the label puzzle, so there is nothing to finish");
    const auto phase_at = [&](int index) { return plan_.nodes[numbers_[index]].phase; };
    std::ranges::stable_sort(waiting, {}, phase_at);
    Abilities abilities;
    while (!waiting.empty()) {
      const auto next = std::ranges::find_if(
          waiting, [&](int index) { return abilities.covers(phases_[phase_at(index)].abilities); });
      if (next == waiting.end()) {
        const LevelGraph::Node& node = graph_.nodes[waiting[0]];
        const Phase& phase = phases_[phase_at(waiting[0])];
        reject(node.line,
               fmt::format(
                   R"("{}" is of the phase "{}", which needs "{}", and no room before it can give that)",
                   node.name, phase.title, phase.abilities.shoot && !abilities.shoot ? "shoot" : "magnet"));
      }
      Thing::Kind& reward = plan_.nodes[numbers_[*next]].reward;
      // An ability is no reward a second time.
      const Abilities before = abilities;
      abilities.gain(reward);
      if (before.covers(abilities) && !value_of(graph_.nodes[*next].attributes, "reward"))
        reward = Thing::Kind::treasure;
      plan_.progression.push_back(numbers_[*next]);
      waiting.erase(next);
    }
  }

  const LevelGraph& graph_;
  std::span<const Phase> phases_;
  std::vector<std::string>& warnings_;
  /// By node of the graph, its index in the plan.
  std::vector<int> numbers_;
  /// In the order of the entrance's children.
  std::vector<const LevelGraph::Edge*> hall_edges_;
  Plan plan_;
};

}  // namespace

Plan read_plan(const LevelGraph& graph, std::span<const Phase> phases, int padding,
               std::vector<std::string>& warnings) {
  return PlanReader(graph, phases, warnings).read(padding);
}

}  // namespace warpweave::dungeon::adventure

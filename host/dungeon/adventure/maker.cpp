#include "host/dungeon/adventure/maker.hpp"

#include <fmt/core.h>

#include "host/dungeon/adventure/furnishing.hpp"
#include "host/dungeon/adventure/layout.hpp"
#include "host/dungeon/adventure/play.hpp"
#include "host/dungeon/checks.hpp"
#include "host/formats/hash.hpp"
#include "host/formats/json_parser.hpp"
#include "host/formats/words.hpp"
#include "warpweave/error.hpp"

namespace warpweave::embedded {
std::string_view puzzle_grammar_file();
std::string_view training_rooms_file();
}  // namespace warpweave::embedded

namespace warpweave::dungeon::adventure {
namespace {

constexpr std::uint64_t attempts_of_a_seed = 500;

void require_options(const AdventureOptions& options) {
  require_within("the padding", options.padding, 0, Plan::max_padding);
  require_within("the n-gram's n", options.ngram, 0, Decorator::max_n);
  require_within("the slice length", options.slice_length, 1, Decorator::max_slice_length);
  if (!options.rooms.empty() && !options.weights.empty())
    throw InputError("--weights is for a network, and --rooms takes its place");
  if (options.rooms.empty() && !(options.walkable.empty() && options.pits.empty()))
    throw InputError("--walkable and --pits need --rooms");
}

void hash_word(formats::Hasher& hasher, std::string_view word) {
  hasher.add(fmt::format("{}:{}", word.size(), word));
}

/// Comments and layout do not count.
void hash_document(formats::Hasher& hasher, const formats::JsonNode& node) {
  hash_word(hasher, node.key);
  hash_word(hasher, node.scalar);
  for (const formats::JsonNode& child : node.children) {
    if (!child.is_note()) hash_document(hasher, child);
  }
  hasher.add("}");
}

void hash_attributes(formats::Hasher& hasher, const LevelGraph::Attributes& attributes) {
  for (const LevelGraph::Attribute& attribute : attributes) {
    hash_word(hasher, attribute.name);
    hash_word(hasher, attribute.value);
    hasher.add(attribute.is_json ? "j" : "t");
  }
}

/// A room's phase, reward and puzzle follow from its attributes and its place in the progression.
void hash_plan(formats::Hasher& hasher, const Plan& plan) {
  hash_attributes(hasher, plan.attributes);
  for (const Plan::Node& node : plan.nodes) {
    hasher.add(fmt::format("[{} {} {} {} {}]", static_cast<int>(node.room.kind), node.room.parent, node.door,
                           node.padding, node.phase));
    hash_word(hasher, node.room.name);
    hash_attributes(hasher, node.room.attributes);
  }
  for (const int room : plan.progression) hasher.add(fmt::format(" {}", room));
}

}  // namespace

Maker::Maker(const LevelGraph& graph, const AdventureOptions& options, std::vector<std::string> warnings)
    : warnings_(std::move(warnings)) {
  require_options(options);
  if (!graph.file.empty()) files_.push_back(graph.file);
  formats::Hasher hasher;
  const auto document = [&](const std::filesystem::path& file, const char* name, std::string_view built_in) {
    if (!file.empty()) files_.push_back(file);
    formats::JsonNode root =
        file.empty() ? formats::parse_json(name, std::string(built_in)) : formats::read_json(file, warnings_);
    hash_document(hasher, root);
    return root;
  };
  phases_ = read_grammar(document(options.grammar, "the built-in grammar", embedded::puzzle_grammar_file()),
                         warnings_);
  plan_ = read_plan(graph, phases_, options.padding, warnings_);
  decorator_ = std::make_unique<Decorator>(
      document(options.training_rooms, "the built-in training rooms", embedded::training_rooms_file()),
      options.ngram, options.slice_length, warnings_);
  rooms_ = options.rooms.empty()
               ? network_rooms(options.weights)
               : solver_rooms({options.rooms, options.room_model, options.walkable, options.pits});
  for (std::filesystem::path& file : rooms_->files()) files_.push_back(std::move(file));
  for (std::string& warning : rooms_->warnings()) warnings_.push_back(std::move(warning));
  hash_plan(hasher, plan_);
  hasher.add(fmt::format("; {} {} {}", options.ngram, options.slice_length, rooms_->fingerprint()));
  fingerprint_ = hasher.value();
}

std::optional<Adventure> Maker::attempt(Draws& draws, const IsMoot& is_moot, std::string& reason) const {
  std::optional<Layout> layout = lay_out(plan_, *rooms_, draws, is_moot, reason);
  if (!layout) return std::nullopt;
  Adventure& made = layout->adventure;
  for (const int index : plan_.progression) {
    const Plan::Node& node = plan_.nodes[index];
    Room& room = made.rooms[index];
    if (room.puzzle.empty()) room.puzzle = phases_[node.phase].derive(draws);
    if (furnish(made, index, layout->landmarks[index], node.reward, draws)) continue;
    reason = fmt::format(R"(the puzzle "{}" does not fit into "{}")", room.puzzle, room.name);
    return std::nullopt;
  }
  raise_walls(made);
  decorator_->decorate(made, draws);
  std::optional<std::vector<Step>> solution = play(made, plan_.progression);
  // Pillars that shut the way go, so the decoration never decides which attempt wins.
  if (!solution && std::erase_if(made.decorations, is_pillar) > 0) solution = play(made, plan_.progression);
  if (!solution) {
    reason = "the dungeon cannot be played to its end";
    return std::nullopt;
  }
  made.solution = std::move(*solution);
  return std::move(made);
}

AdventureResult Maker::make(std::uint64_t seed, const Budget& budget) const {
  AdventureResult result;
  std::string first_reason;
  const RestartResult restarts = run_restarts(
      attempts_of_a_seed, budget, [&](std::uint64_t number, const IsMoot& is_moot) -> std::function<void()> {
        Draws draws(seed, Draws::Purpose::planning_adventures, static_cast<std::uint32_t>(number));
        std::string reason;
        std::optional<Adventure> made = attempt(draws, is_moot, reason);
        if (number == 0) first_reason = std::move(reason);
        if (!made) return {};
        made->seed = seed;
        return [&result, made = std::move(made)]() mutable { result.adventure = std::move(made); };
      });
  result.outcome = restarts.outcome;
  result.attempts = restarts.attempts;
  if (result.outcome == Outcome::stopped) result.reason = "stopped before it was finished";
  if (result.outcome == Outcome::out_of_budget) {
    result.reason = fmt::format("{} failed; in the first, {}", formats::counted(result.attempts, "attempt"),
                                first_reason);
  }
  return result;
}

}  // namespace warpweave::dungeon::adventure

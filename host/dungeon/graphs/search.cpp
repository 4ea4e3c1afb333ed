#include "host/dungeon/graphs/search.hpp"

#include <fmt/core.h>

#include "host/dungeon/graphs/attempt.hpp"
#include "host/dungeon/graphs/board.hpp"
#include "host/dungeon/graphs/proof.hpp"
#include "host/internals.hpp"

namespace warpweave::dungeon::graphs {

Search::Search(LevelGraph graph, const ModuleSet& modules, const DungeonOptions& options)
    : blueprint_(std::move(graph), modules, options),
      contradiction_(blueprint_.arrangements.contradiction()) {
  if (contradiction_.empty() && options.earlier) contradiction_ = Board(blueprint_).put_kept();
}

const std::string& Search::refutation() const {
  std::call_once(refuted_, [&] { refutation_ = refute_loops(blueprint_); });
  return refutation_;
}

DungeonResult Search::make(std::uint64_t seed, const Budget& budget) const {
  constexpr std::uint64_t attempts = 64;
  if (!contradiction_.empty()) return {Outcome::impossible, {}, 0, contradiction_};
  std::optional<Layout> layout;
  int trouble = 0;
  const auto attempt = [&](std::uint64_t number, const IsMoot& is_moot) -> std::function<void()> {
    // A proof ends the restarts as a success does, but keeps no layout.
    if (number > 0 && !refutation().empty()) return [] {};
    AttemptResult result = run_attempt(blueprint_, seed, number, is_moot);
    if (number == 0) trouble = result.trouble;
    if (!result.layout) return {};
    return [&layout, found = std::move(result.layout)]() mutable { layout = std::move(found); };
  };
  const RestartResult restarts = run_restarts(attempts, budget, attempt);
  if (restarts.outcome == Outcome::stopped) return {Outcome::stopped, {}, restarts.attempts, "stopped"};
  if (restarts.outcome == Outcome::out_of_budget) {
    const bool is_in_loop = blueprint_.in_core[trouble];
    return {
        Outcome::out_of_budget,
        {},
        restarts.attempts,
        fmt::format("{} attempts found no dungeon. The first failed most often at \"{}\", {}; more effort, "
                    "more nodes there or other modules may help",
                    restarts.attempts, blueprint_.graph->nodes[trouble].name,
                    is_in_loop ? "where a loop did not close or had no room" : "which had no room")};
  }
  if (!layout) return {Outcome::impossible, {}, 1, refutation()};
  if (const std::string fault = find_fault(*layout); !fault.empty())
    return {Outcome::out_of_budget, {}, restarts.attempts, "the dungeon failed its last check: " + fault};
  return {Outcome::solved,
          handle_to<Dungeon>(std::make_shared<const Layout>(std::move(*layout))),
          restarts.attempts,
          {}};
}

}  // namespace warpweave::dungeon::graphs

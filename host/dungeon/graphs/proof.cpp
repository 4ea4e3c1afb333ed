#include "host/dungeon/graphs/proof.hpp"

#include <fmt/core.h>

#include <numeric>

#include "host/dungeon/graphs/board.hpp"
#include "host/dungeon/graphs/graph_words.hpp"

namespace warpweave::dungeon::graphs {
namespace {

class Refuter {
 public:
  explicit Refuter(const Blueprint& blueprint) : blueprint_(blueprint), network_(blueprint.network) {
    Angle grain = half_turn;
    for (const Module& module : blueprint.set->modules) {
      for (const Connector& connector : module.connectors) grain = std::gcd(grain, connector.frame.yaw);
    }
    for (const Placed& kept : blueprint.kept) grain = std::gcd(grain, kept.pose.yaw);
    // Every heading is a multiple of the grain, so a coarse one leaves a joint no play.
    play_ = grain > blueprint.tolerance.angle ? 0 : blueprint.tolerance.angle;
  }

  std::string refute_paths() {
    Board board(blueprint_);
    board.put_kept();
    std::vector<Role> roles = core_roles();
    for (int node = 0; node < network_.nodes(); ++node) {
      if (blueprint_.is_kept(node)) roles[node] = Role::anchor;
    }
    for (Ear ear = find_ear(roles); !ear.empty(); ear = find_ear(roles)) {
      const std::vector<int> nodes = owners_of(ear);
      const int end = network_.across(ear.back());
      const std::vector<const Passages*> row = blueprint_.reach.passages(ear);
      bool may = false;
      for (const int from : board.free_connectors(ear[0])) {
        for (const int to : board.free_connectors(ear.back() ^ 1)) {
          const Pose door = board.view_from(end, to) * board.door(nodes[0], from);
          may = may || may_close(row, {door, board.connector(nodes[0], from).kind}, board.mate_of(end, to));
        }
      }
      if (!may) {
        const LevelGraph& graph = *blueprint_.graph;
        return fmt::format(R"(no modules for {} lead from the kept "{}" to the kept "{}"; keep fewer nodes)",
                           names_of(graph, std::span(nodes).subspan(1)), graph.nodes[nodes[0]].name,
                           graph.nodes[end].name);
      }
      for (const int node : std::span(nodes).subspan(1)) roles[node] = Role::barred;
    }
    return {};
  }

  /// Takes the shortest loop through each node that no earlier loop has passed.
  std::string refute_cycles() {
    std::vector<Role> roles = core_roles();
    std::vector<bool> is_passed(network_.nodes());
    for (int node = 0; node < network_.nodes(); ++node) {
      if (roles[node] == Role::barred || is_passed[node]) continue;
      roles[node] = Role::anchor;
      Ear ear = find_ear(roles);
      roles[node] = Role::open;
      if (ear.empty()) continue;
      const std::vector<int> nodes = owners_of(ear);
      for (const int passed : nodes) is_passed[passed] = true;
      ear.push_back(ear[0]);
      const std::vector<const Passages*> row = blueprint_.reach.passages(ear);
      bool may = false;
      for (int kind = 0; kind < std::ssize(blueprint_.set->kinds) && !may; ++kind)
        may = may_close(row, {{}, kind}, kind);
      if (may) continue;
      const LevelGraph& graph = *blueprint_.graph;
      std::vector<int> kept = nodes;
      std::erase_if(kept, [&](int one) { return !blueprint_.is_kept(one); });
      return fmt::format(
          "{}: the loop of {} cannot close: no modules that fit these {} nodes lead back to "
          "where they start{}",
          place_in(graph, graph.nodes[node].line), names_of(graph, nodes), nodes.size(),
          kept.empty() ? "" : " while " + names_of(graph, kept) + " stay as they were; --redo frees them");
    }
    return {};
  }

 private:
  static constexpr std::int64_t work_of_a_step = 1 << 18;

  std::vector<Role> core_roles() const {
    std::vector<Role> roles(network_.nodes());
    for (int node = 0; node < network_.nodes(); ++node)
      roles[node] = blueprint_.in_core[node] ? Role::open : Role::barred;
    return roles;
  }

  Ear find_ear(std::span<const Role> roles) {
    work_left_ -= network_.nodes() / 8;
    return work_left_ < 0 ? Ear() : shortest_ear(network_, roles);
  }

  std::vector<int> owners_of(const Ear& ear) const {
    std::vector<int> nodes(ear.size());
    std::transform(ear.begin(), ear.end(), nodes.begin(), [&](int half) { return network_.owner(half); });
    return nodes;
  }

  /// False only if the row cannot lead from `start` to a door of that kind at the origin, though every joint
  /// gives all that the tolerance allows.
  bool may_close(std::span<const Passages* const> row, const DoorSet::Door& start, int kind) {
    const auto span_of = [](const Passages* passages) { return passages->most_run + passages->most_rise; };
    double left = 0;
    for (const Passages* passages : row) left += span_of(passages);
    const double joints = static_cast<double>(row.size()) + 1;
    const Tolerance slack{joints * (blueprint_.tolerance.distance + 2 * contact + radians_of(play_) * left),
                          static_cast<Angle>(std::min<double>(joints * play_, half_turn))};
    std::vector<DoorSet::Door> doors = {start};
    for (const Passages* passages : row) {
      const auto steps = static_cast<std::int64_t>(doors.size() * passages->all.size());
      if (steps > work_of_a_step || (work_left_ -= steps) < 0) return true;
      left -= span_of(passages);
      DoorSet next({0, 0}, steps);
      for (const Passage& passage : passages->all) {
        for (const DoorSet::Door& door : doors) {
          const Pose frame = door.frame * passage.step;
          if (door.kind == passage.kind_before && frame.at.length() <= left + slack.distance)
            next.insert(frame, passage.kind_after);
        }
      }
      doors = next.doors();
    }
    return std::any_of(doors.begin(), doors.end(), [&](const DoorSet::Door& door) {
      return door.kind == kind && slack.covers(door.frame, {});
    });
  }

  const Blueprint& blueprint_;
  const Network& network_;
  Angle play_ = 0;
  std::int64_t work_left_ = 1 << 22;
};

}  // namespace

std::string refute_loops(const Blueprint& blueprint) {
  Refuter refuter(blueprint);
  const std::string reason = refuter.refute_paths();
  return reason.empty() ? refuter.refute_cycles() : reason;
}

}  // namespace warpweave::dungeon::graphs

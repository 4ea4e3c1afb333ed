#include "host/dungeon/graphs/attempt.hpp"

#include <bit>

#include "host/dungeon/graphs/placer.hpp"

namespace warpweave::dungeon::graphs {
namespace {

/// An ear with more open nodes first grows from both its ends.
constexpr std::size_t longest_closing = 12;
/// Runways slant the choice of modules, so the frontier heeds them only after this many local restarts.
constexpr unsigned restarts_before_runways = 8;

class Attempt {
 public:
  Attempt(const Blueprint& blueprint, std::uint64_t seed, std::uint64_t number)
      : blueprint_(blueprint),
        network_(blueprint.network),
        draws_(seed, Draws::Purpose::placing_modules, static_cast<kernels::u32>(number)),
        board_(blueprint),
        placer_(blueprint, board_, draws_),
        failures_(network_.nodes()),
        ties_(network_.nodes()),
        roles_(network_.nodes()) {
    for (kernels::u32& tie : ties_) tie = draws_.next();
    for (int node = 0; node < network_.nodes(); ++node) any_kept_ = any_kept_ || blueprint.is_kept(node);
    if (any_kept_) board_.put_kept();
  }

  bool run(const IsMoot& is_moot) {
    const std::uint64_t budget = 200'000 + std::uint64_t{5'000} * network_.nodes();
    for (std::uint64_t steps = 0; placer_.work() + 32 * steps < budget; ++steps) {
      if (steps % 16 == 15 && is_moot()) return false;
      if (!step()) return true;
    }
    return false;
  }

  /// Unless nodes are kept, the start is moved to the origin.
  Layout layout(std::uint64_t seed) const {
    Layout layout{blueprint_.set, blueprint_.graph, blueprint_.tolerance,
                  seed,           board_.placed(),  board_.connectors()};
    const int start = start_of(*blueprint_.graph);
    const Pose shift = any_kept_ ? Pose{} : layout.placed[start].pose.inverse();
    for (Placed& placed : layout.placed) {
      const Pose moved = shift * placed.pose;
      placed.pose = Pose::of({rounded(moved.at.x), rounded(moved.at.y), rounded(moved.at.z)}, moved.yaw);
    }
    return layout;
  }

  int trouble() const {
    return static_cast<int>(std::max_element(failures_.begin(), failures_.end()) - failures_.begin());
  }

 private:
  /// Loops come first, while there is room for them. False once every node is placed.
  bool step() {
    board_.take_obstacle();
    if (Ear ear = next_ear(); !ear.empty()) {
      if (draws_.below(2) == 0) ear = reversed(ear);
      const bool is_long = ear.size() - 1 > longest_closing;
      const double room = room_at(network_.across(ear[0]));
      if (!(is_long ? placer_.advance(ear, room) : placer_.close(ear, room)))
        restart_around(ear[0], is_long ? -1 : ear.back() ^ 1);
    } else if (const int half = next_on_frontier(); half >= 0) {
      if (!placer_.place_across(half, restarts_ < restarts_before_runways ? 0 : 1)) restart_around(half, -1);
    } else if (board_.is_placed(0)) {
      return false;
    } else if (const int node = first_node(); !placer_.place_first(node)) {
      ++failures_[node];
    }
    return true;
  }

  /// The room to leave for later moves. That may be what an ear fails by, so as its failures mount it goes
  /// without now and then.
  double room_at(int node) const {
    constexpr std::array scales = {1.0, 0.5, 1.0, 0.0};
    return scales[failures_[node] / 8 % scales.size()];
  }

  Ear next_ear() {
    const auto enters_core = [&](int half) { return blueprint_.in_core[network_.across(half)]; };
    if (std::none_of(board_.frontier().begin(), board_.frontier().end(), enters_core)) return {};
    for (int node = 0; node < network_.nodes(); ++node) {
      roles_[node] = board_.is_placed(node) ? Role::anchor : Role::open;
      if (!blueprint_.in_core[node]) roles_[node] = Role::barred;
    }
    return shortest_ear(network_, roles_);
  }

  /// The lowest goes first: the way to another loop, then least entropy, then the door that has waited
  /// longest.
  using Urgency = std::tuple<bool, std::uint64_t, std::uint64_t, kernels::u32>;
  Urgency urgency(int node, std::uint64_t since) {
    return {!blueprint_.in_core[node], board_.entropy(node), since, ties_[node]};
  }

  int first_node() {
    int best = 0;
    for (int node = 1; node < network_.nodes(); ++node) {
      if (urgency(node, 0) < urgency(best, 0)) best = node;
    }
    return best;
  }

  /// A half from a placed node to one that is not, or -1.
  int next_on_frontier() {
    int best = -1;
    Urgency least;
    for (const int half : board_.frontier()) {
      const Urgency own = urgency(network_.across(half), board_.stamp(network_.owner(half)));
      if (best >= 0 && own >= least) continue;
      best = half;
      least = own;
    }
    return best;
  }

  /// Nothing could be placed across `half`, or between it and `other`. Clears the nodes around their owners,
  /// or around a later node that was in the way. Every second failure at a node clears more than the least,
  /// every fourth more again, and so on.
  void restart_around(int half, int other) {
    ++restarts_;
    const int rank = std::countr_zero(++failures_[network_.across(half)]);
    const int radius = rank + rank * rank / 6;
    std::vector<int> centres = {network_.owner(half)};
    if (other >= 0 && rank > 0) centres.push_back(network_.owner(other));
    const int obstacle = board_.take_obstacle();
    if (obstacle >= 0 && board_.stamp(obstacle) > board_.stamp(centres[0]) && draws_.below(2) == 0)
      centres = {obstacle};

    std::vector<bool> stays(network_.nodes());
    for (int node = 0; node < network_.nodes(); ++node) stays[node] = board_.is_placed(node);
    std::vector<bool> unseen = stays;
    // Loops are dear to close again, so trouble in a branch spares them at first.
    if (rank < 3 && !blueprint_.in_core[centres[0]]) {
      for (int node = 0; node < network_.nodes(); ++node)
        unseen[node] = unseen[node] && !blueprint_.in_core[node];
    }
    for (const int node : network_.spread(std::move(centres), radius, unseen))
      stays[node] = blueprint_.is_kept(node);
    keep_main_part(stays);
    std::vector<int> leaving;
    for (int node = 0; node < network_.nodes(); ++node) {
      if (board_.is_placed(node) && !stays[node]) leaving.push_back(node);
    }
    board_.remove(leaving);
  }

  /// A part that is cut off could be joined again only by closing a loop, so it goes too. What stays is the
  /// largest part, or all that hangs on kept nodes.
  void keep_main_part(std::vector<bool>& stays) const {
    std::vector<int> main;
    for (int node = 0; node < network_.nodes(); ++node) {
      if (!stays[node] || (any_kept_ && !blueprint_.is_kept(node))) continue;
      std::vector<int> part = network_.spread({node}, network_.nodes(), stays);
      if (any_kept_) {
        main.insert(main.end(), part.begin(), part.end());
      } else if (part.size() > main.size()) {
        main = std::move(part);
      }
    }
    stays.assign(stays.size(), false);
    for (const int node : main) stays[node] = true;
  }

  const Blueprint& blueprint_;
  const Network& network_;
  Draws draws_;
  Board board_;
  Placer placer_;
  bool any_kept_ = false;
  unsigned restarts_ = 0;
  std::vector<unsigned> failures_;
  std::vector<kernels::u32> ties_;
  std::vector<Role> roles_;
};

}  // namespace

AttemptResult run_attempt(const Blueprint& blueprint, std::uint64_t seed, std::uint64_t number,
                          const IsMoot& is_moot) {
  Attempt attempt(blueprint, seed, number);
  if (attempt.run(is_moot)) return {attempt.layout(seed)};
  return {std::nullopt, attempt.trouble()};
}

}  // namespace warpweave::dungeon::graphs

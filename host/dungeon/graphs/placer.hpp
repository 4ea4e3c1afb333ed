#pragma once

#include "host/control/draws.hpp"
#include "host/dungeon/graphs/foresight.hpp"

namespace warpweave::dungeon::graphs {

/// The moves that add modules to a board. Each either commits its nodes, or leaves the board as it was.
/// `room`, from 0 to 1, is how much it leaves for later moves: the scale of its runways and of its foresight.
class Placer {
 public:
  /// It refers to its arguments.
  Placer(const Blueprint& blueprint, Board& board, Draws& draws)
      : blueprint_(blueprint),
        board_(board),
        draws_(draws),
        runways_(blueprint, board),
        foresight_(blueprint, board) {}

  /// At the origin of an empty board.
  bool place_first(int node);
  /// The node across a half whose owner is placed.
  bool place_across(int half, double room);
  /// The first open node of an ear, leaning towards the ear's other end.
  bool advance(const Ear& ear, double room);
  /// All open nodes of an ear, so that it closes.
  bool close(const Ear& ear, double room);

  /// Grows with each passage that is looked at.
  std::uint64_t work() const { return work_; }

 private:
  struct Option {
    const Passage* passage = nullptr;
    int from_connector = 0;
    double weight = 0;
    /// How badly it leads towards the goal. See `Stride::strain`.
    double strain = 0;
    Runways::Door goal = {-1, -1};
  };

  /// One search for a way from a door to a door.
  struct Closing {
    const Ear& ear;
    std::vector<int> nodes;
    std::vector<const Passages*> row;
    /// After each node.
    std::vector<Stride> strides;
    std::vector<std::shared_ptr<const DoorSet>> tables = {};
    Runways::Door goal = {};
    int visits_left = 0;
  };

  static void lean(std::vector<Option>& options);
  bool is_allowed(int half, int from_connector, const Passage& passage) const;
  Option draw(std::vector<Option>& options);
  std::size_t table_work() const;
  bool put(int half, const Option& option);
  void lift(int node);
  bool place_one_of(int half, std::vector<Option> options);
  bool extend(Closing& closing, std::size_t index, int from_connector, const Pose& door);

  const Blueprint& blueprint_;
  Board& board_;
  Draws& draws_;
  Runways runways_;
  Foresight foresight_;
  std::uint64_t work_ = 0;
};

}  // namespace warpweave::dungeon::graphs

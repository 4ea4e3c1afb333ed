#pragma once

#include "host/control/draws.hpp"
#include "host/dungeon/graphs/runways.hpp"

namespace warpweave::dungeon::graphs {

/// The moves that add modules to a board. Each either commits its nodes, or leaves the board as it was.
/// `room` is the scale of the runways that it keeps clear.
class Placer {
 public:
  /// It refers to its arguments.
  Placer(const Blueprint& blueprint, Board& board, Draws& draws)
      : blueprint_(blueprint), board_(board), draws_(draws), runways_(blueprint, board) {}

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

  /// What the nodes of an ear that are still to come can do between them.
  struct Stride {
    double most_run = 0;
    double most_rise = 0;
    double mean_run = 0;
    double mean_rise = 0;
    /// The length of a usual step.
    double step = 0;

    /// `door` is in the frame in which the ear must end.
    bool reaches(const Pose& door, double tolerance) const;
    double strain(const Pose& door) const;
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

  static std::vector<Stride> strides_of(std::span<const Passages* const> row);
  static void lean(std::vector<Option>& options);
  bool is_allowed(int half, int from_connector, const Passage& passage) const;
  Option draw(std::vector<Option>& options);
  bool put(int half, const Option& option);
  void lift(int node);
  bool place_one_of(int half, std::vector<Option> options);
  bool extend(Closing& closing, std::size_t index, int from_connector, const Pose& door);

  const Blueprint& blueprint_;
  Board& board_;
  Draws& draws_;
  Runways runways_;
  std::uint64_t work_ = 0;
};

}  // namespace warpweave::dungeon::graphs

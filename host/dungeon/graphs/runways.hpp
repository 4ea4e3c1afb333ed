#pragma once

#include "host/dungeon/graphs/board.hpp"

namespace warpweave::dungeon::graphs {

/// A straight strip before each unused door, which a move keeps clear for the nodes that are still to come
/// there. It is longer where more are to come, so branches point out of loops. This is a guess: a dungeon may
/// need a door without a runway.
class Runways {
 public:
  /// A node and one of its connectors.
  using Door = std::pair<int, int>;

  /// It refers to its arguments.
  Runways(const Blueprint& blueprint, const Board& board);

  /// Lays the runways of the placed nodes, for a move along `path`, whose own edges need none. `scale`
  /// multiplies their lengths, and may be 0.
  void begin(std::span<const int> path, double scale);
  /// For a node that the move has just put down, to go on by its connector `out` and end in `goal`. If it
  /// stands on no runway and its own are clear, lays them.
  bool add(int node, int out, const Door& goal);
  /// Takes back the last `add` that succeeded.
  void remove(int node);

 private:
  struct Strip {
    Door door;
    Collider box;
  };

  void lay(int node, int out);
  bool is_clear(const Strip& strip) const;
  bool blocks(int node, const Strip& strip) const;

  const Blueprint& blueprint_;
  const Board& board_;
  /// The mean distance between two connectors of a module.
  double step_ = 0;
  double scale_ = 0;
  /// By half, the nodes beyond it, up to a few. 0 until they are counted.
  std::vector<int> waiting_;
  std::vector<int> path_;
  std::vector<Strip> strips_;
};

}  // namespace warpweave::dungeon::graphs

#pragma once

#include "host/dungeon/graphs/runways.hpp"

namespace warpweave::dungeon::graphs {

/// Judges a fork, as it is put down, by the other loops that it leaves to be closed. Like a runway, this is a
/// guess.
class Foresight {
 public:
  /// It refers to its arguments.
  Foresight(const Blueprint& blueprint, const Board& board)
      : blueprint_(blueprint), network_(blueprint.network), board_(board) {}

  /// For a move along `path`. At a `strictness` of 0 it approves of everything.
  void begin(std::span<const int> path, double strictness, std::size_t table_work);
  /// For a node that the move has just put down, to go on by its connector `out` and end in `goal`.
  bool approves(int node, int out, const Runways::Door& goal);

 private:
  /// An ear that will be left once the move is done.
  struct Pending {
    Ear ear;
    std::vector<const Passages*> row;
    Stride stride;
  };

  Ear nearest_ear(int half) const;
  const Pending& pending_from(int half);
  bool looks_closable(const Pending& pending, int from, int to) const;

  const Blueprint& blueprint_;
  const Network& network_;
  const Board& board_;
  double strictness_ = 0;
  std::size_t table_work_ = 0;
  std::vector<int> path_;
  /// By its first half.
  std::map<int, Pending> pending_;
};

}  // namespace warpweave::dungeon::graphs

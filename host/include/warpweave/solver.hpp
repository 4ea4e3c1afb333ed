#pragma once

#include <atomic>
#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "warpweave/problem.hpp"

namespace warpweave {

/// `automatic` takes CUDA where there is a device that holds the problem, and enough work to pay for it.
enum class Backend { automatic, cpu, cuda };

/// Which cell is decided next: that of least entropy, of fewest tiles, or the first in reading order.
enum class Heuristic { entropy, mrv, scanline };

/// How the work on one map or dungeon ended. None of these is an exception.
enum class Outcome {
  solved,         ///< The map is complete and has been checked against the rules.
  impossible,     ///< It is proved that no map exists, for any seed.
  out_of_budget,  ///< No map was found within the work allowed. Another seed may find one.
  stopped,        ///< Cancelled, or past the time limit.
};

/// An example of the commonest dead end: a cell that no tile fits.
struct Trouble {
  struct Neighbour {
    Direction towards = 0;
    Tile tile = 0;
  };

  Cell cell;
  /// The cells around it, and their tiles by cell number within that box. `no_tile` where none was placed.
  Region region;
  std::vector<Tile> tiles;
  /// Those that leave the cell no tile between them.
  std::vector<Neighbour> neighbours;
};

/// What one seed gave.
struct Map {
  std::uint64_t seed = 0;
  Outcome outcome = Outcome::stopped;
  /// One tile for each cell, by cell number. Empty unless solved.
  std::vector<Tile> tiles;
  /// A hash of `tiles`: XXH3 of their little-endian bytes.
  std::uint64_t digest = 0;
  /// Attempts at windows, the failed ones included.
  std::uint64_t attempts = 0;
  /// True if a small wrapping map was repeated, then remade piece by piece. That is the last resort, and the
  /// cure for a large map that has drifted into one texture.
  bool from_repeated_patch = false;
  /// Why there is no map, in one or more lines. Empty if solved.
  std::string reason;
  /// Only for a map that ran out of budget, and only if a dead end could be found again.
  std::optional<Trouble> trouble;
};

/// A map stopped part of the way.
struct PartialMap {
  /// `solved` means that the decisions were made without a contradiction.
  Outcome outcome = Outcome::stopped;
  /// The tiles still possible in each cell, in rising order. None for an excluded cell.
  std::vector<std::vector<Tile>> candidates;
  std::string reason;
};

/// How far the running call has come. Cells count those of unfinished maps too, and may fall on a restart.
struct Progress {
  std::uint64_t maps_done = 0;
  std::uint64_t maps = 0;
  std::uint64_t cells_done = 0;
  std::uint64_t cells = 0;
};

/// Only `heuristic` and `effort` have any bearing on which map a seed gives.
struct SolverOptions {
  Heuristic heuristic = Heuristic::entropy;
  /// Multiplies the work that a map may take. More effort never changes a map that less effort solved.
  int effort = 1;
  Backend backend = Backend::automatic;
  /// The CUDA device's index.
  int device = 0;
  /// CPU threads; 0 takes every core.
  int threads = 0;
  /// About how many maps will be asked for, so that `Backend::automatic` can judge the work.
  std::uint64_t expected_maps = 1;
  /// Counted from the solver's construction.
  std::optional<double> time_limit_seconds;
  /// Set the flag, from any thread or a signal handler, to stop the work. It must outlive the solver.
  const std::atomic<bool>* cancel = nullptr;
  /// Called some ten times a second at most, from any thread but never from two at once.
  std::function<void(const Progress&)> on_progress;
};

/// Totals over a solver's life. Stopped maps are not counted.
struct Statistics {
  /// `cpu` or `cuda`.
  Backend backend = Backend::cpu;
  /// The processor's or the GPU's name.
  std::string device;
  /// True if the CUDA device is an emulator, whose times say nothing about a GPU.
  bool emulated = false;
  int threads = 0;
  std::uint64_t maps = 0;
  std::uint64_t solved = 0;
  /// Cells of the solved maps.
  std::uint64_t cells = 0;
  std::uint64_t attempts = 0;
  std::uint64_t maps_from_repeated_patch = 0;
  /// Wall time with work under way: building tables, failed attempts and copies included.
  double seconds = 0;
  /// As CUDA events measured them, summed over two streams that overlap. Zero on the CPU and on an emulator.
  double kernel_seconds = 0;
  double copy_seconds = 0;
};

/// Makes maps for one problem. A map depends on the problem, the heuristic and its seed alone.
/// One thread at a time may use a solver. A failing device throws SystemError.
class Solver {
 public:
  /// Copies the problem and builds its tables. Throws InputError for an option out of range, and SystemError
  /// if `Backend::cuda` is asked for and cannot run.
  explicit Solver(const Problem& problem, SolverOptions options = {});
  Solver(Solver&& other) noexcept;
  Solver& operator=(Solver&& other) noexcept;
  ~Solver();

  /// Returns when the map has an outcome.
  Map solve(std::uint64_t seed);

  /// Makes `count` maps, of which map `i` has the seed `seed_of(i)`, and holds a bounded number at a time.
  /// `on_map` gets every map, solved or not, in order. Each function is called from any thread, one call at a
  /// time, but the two may run at once. What they throw ends the batch and is thrown from here. Returns
  /// false if the batch was stopped: `on_map` has then had the maps before the first unfinished one.
  bool solve_batch(std::uint64_t count, const std::function<std::uint64_t(std::uint64_t)>& seed_of,
                   const std::function<void(Map&&)>& on_map);

  /// The state after `decisions` decisions, with the whole map as one window. Goals other than paths are
  /// ignored. Throws InputError if the map has more than 262,144 cells.
  PartialMap solve_partly(std::uint64_t seed, int decisions);

  /// Of all calls so far.
  Statistics statistics() const;

 private:
  class Implementation;
  std::unique_ptr<Implementation> implementation_;
};

/// Something that a back end can run on, or the reason why it cannot run.
struct Device {
  Backend backend = Backend::cpu;
  int index = 0;
  std::string name;
  /// Cores and instruction set, or compute capability and memory; if not `usable`, why not.
  std::string details;
  bool usable = false;
  bool emulated = false;
};

/// The CPU, then each CUDA device. Where there is no CUDA device, one unusable entry says why.
std::vector<Device> devices();

}  // namespace warpweave

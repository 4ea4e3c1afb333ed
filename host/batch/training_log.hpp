#pragma once

#include <filesystem>
#include <vector>

#include "host/batch/stopwatch.hpp"
#include "host/dungeon/mazes/curve.hpp"

namespace warpweave::batch {

struct TrainingFiles {
  /// Empty if the weights are only scored.
  std::filesystem::path weights;
  /// Each is a .csv or a .png.
  std::vector<std::filesystem::path> curves;
};

/// Throws InputError for a wrong extension or a name that is `input`'s or another's, and SystemError for a
/// file that cannot be written.
void prepare_to_write(const TrainingFiles& files, const std::filesystem::path& input);

/// `name`, or if that is taken, the first that is not with a number after its stem.
std::filesystem::path unused_name(const std::filesystem::path& name);

/// Follows a maze network's training: keeps its curve, and saves both now and then. Only a finished training
/// replaces an older file. Until then it is saved beside that, with "-unfinished" in the name.
class TrainingLog {
 public:
  /// Refers to `network`.
  TrainingLog(const MazeNetwork& network, TrainingFiles files);

  void note(int iteration, double reward);
  /// Saves a last time, and returns where the weights are.
  std::filesystem::path finish(bool is_complete);

  const std::vector<dungeon::CurvePoint>& curve() const { return curve_; }

 private:
  void add_point();
  void save(const TrainingFiles& files);

  const MazeNetwork& network_;
  TrainingFiles files_;
  TrainingFiles unfinished_;
  bool has_saved_unfinished_ = false;
  std::vector<dungeon::CurvePoint> curve_;
  double reward_sum_ = 0;
  Stopwatch since_saved_;
};

}  // namespace warpweave::batch

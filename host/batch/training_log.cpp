#include "host/batch/training_log.hpp"

#include <fmt/core.h>

#include "host/batch/file_roles.hpp"
#include "host/batch/picture_file.hpp"
#include "host/dungeon/mazes/layers.hpp"
#include "host/formats/extension.hpp"
#include "host/formats/input_file.hpp"
#include "host/formats/output_file.hpp"
#include "host/internals.hpp"

namespace warpweave::batch {
namespace fs = std::filesystem;
namespace {

fs::path with_suffix(const fs::path& name, std::string_view suffix) {
  return name.parent_path() / name.stem().string().append(suffix).append(name.extension().string());
}

fs::path name_while_unfinished(const fs::path& name) {
  return formats::size_or_zero(name) > 0 ? unused_name(with_suffix(name, "-unfinished")) : name;
}

}  // namespace

void prepare_to_write(const TrainingFiles& files, const fs::path& input) {
  if (!files.weights.empty() && formats::extension_of(files.weights) != ".json")
    formats::reject(files.weights, "weights are written to a .json file");
  for (const fs::path& curve : files.curves) {
    if (formats::extension_of(curve) != ".csv" && formats::extension_of(curve) != ".png")
      formats::reject(curve, "a curve is written as .csv or .png");
  }
  std::vector<fs::path> names = files.curves;
  if (!files.weights.empty()) names.insert(names.begin(), files.weights);
  FileRoles roles;
  roles.add_input(input);
  for (const fs::path& name : names) {
    roles.add_output(name);
    if (const fs::path other = name_while_unfinished(name); other != name) roles.add_output(other);
  }
  roles.require_distinct();
  for (const fs::path& name : names) formats::prepare_to_write(name);
}

fs::path unused_name(const fs::path& name) {
  fs::path unused = name;
  for (int number = 2; fs::exists(fs::symlink_status(unused)); ++number)
    unused = with_suffix(name, fmt::format("-{}", number));
  return unused;
}

TrainingLog::TrainingLog(const MazeNetwork& network, TrainingFiles files)
    : network_(network), files_(std::move(files)) {
  unfinished_.weights = name_while_unfinished(files_.weights);
  for (const fs::path& curve : files_.curves) unfinished_.curves.push_back(name_while_unfinished(curve));
  add_point();
}

void TrainingLog::note(int iteration, double reward) {
  constexpr int iterations_of_a_point = 25;
  constexpr double seconds_between_saves = 30;
  reward_sum_ += reward;
  if (iteration % iterations_of_a_point == 0) add_point();
  if (since_saved_.seconds() <= seconds_between_saves) return;
  save(unfinished_);
  has_saved_unfinished_ = true;
}

fs::path TrainingLog::finish(bool is_complete) {
  if (curve_.back().iteration != data_of(network_).iterations) add_point();
  const TrainingFiles& last = is_complete ? files_ : unfinished_;
  save(last);
  if (has_saved_unfinished_) {
    if (unfinished_.weights != last.weights) fs::remove(unfinished_.weights);
    for (std::size_t i = 0; i < last.curves.size(); ++i) {
      if (unfinished_.curves[i] != last.curves[i]) fs::remove(unfinished_.curves[i]);
    }
  }
  return last.weights;
}

void TrainingLog::add_point() {
  dungeon::CurvePoint point{data_of(network_).iterations, std::nullopt, network_.held_out_score()};
  if (!curve_.empty()) point.training_reward = reward_sum_ / (point.iteration - curve_.back().iteration);
  reward_sum_ = 0;
  curve_.push_back(point);
}

void TrainingLog::save(const TrainingFiles& files) {
  if (!files.weights.empty()) network_.save(files.weights);
  for (const fs::path& name : files.curves) {
    if (formats::extension_of(name) == ".png") {
      save_picture(dungeon::draw_curve(curve_), name);
    } else {
      formats::OutputFile file(name);
      file.write(dungeon::curve_as_csv(curve_));
      file.commit();
    }
  }
  since_saved_ = {};
}

}  // namespace warpweave::batch

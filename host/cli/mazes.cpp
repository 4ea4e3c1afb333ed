#include <fmt/core.h>
#include <unistd.h>

#include <algorithm>
#include <cstdio>
#include <limits>
#include <memory>

#include "host/batch/stopwatch.hpp"
#include "host/cli/console.hpp"
#include "host/cli/levels.hpp"
#include "host/cli/room_options.hpp"
#include "host/cli/values.hpp"
#include "host/cli/work.hpp"
#include "host/dungeon/mazes/curve.hpp"
#include "host/dungeon/mazes/layers.hpp"
#include "host/dungeon/mazes/maze_file.hpp"
#include "host/dungeon/mazes/maze_level.hpp"
#include "host/formats/input_file.hpp"
#include "host/formats/output_file.hpp"
#include "host/formats/png.hpp"
#include "host/formats/words.hpp"
#include "host/internals.hpp"
#include "warpweave/error.hpp"

namespace warpweave::cli {
namespace {

struct TrainingArguments {
  MazeTraining training;
  std::optional<std::uint64_t> seed;
  std::filesystem::path from;
  /// Empty if the weights are only scored.
  std::filesystem::path output;
  std::vector<std::filesystem::path> curves;
};

bool has_extension(const std::filesystem::path& file, std::string_view extension) {
  return formats::lower_case(file.extension().string()) == extension;
}

std::string score_text(const MazeScore& score) {
  return fmt::format("reward {:.3f}, {:.1f}% playable, diversity {:.2f}", score.reward, 100 * score.playable,
                     score.diversity);
}

/// Follows a network's training: keeps its curve, shows its progress, and saves it now and then.
class TrainingLog {
 public:
  TrainingLog(const MazeNetwork& network, const TrainingArguments& arguments)
      : network_(network), arguments_(arguments) {
    add_point();
  }
  TrainingLog(const TrainingLog&) = delete;
  TrainingLog& operator=(const TrainingLog&) = delete;
  ~TrainingLog() {
    if (shown_) std::fputs(erase_progress, stderr);
  }

  void note(int iteration, double reward) {
    constexpr int iterations_of_a_point = 25;
    constexpr double seconds_between_saves = 30;
    reward_sum_ += reward;
    if (iteration % iterations_of_a_point == 0) add_point();
    if (since_drawn_.seconds() > 0.1 && isatty(STDERR_FILENO)) draw(iteration);
    if (since_saved_.seconds() > seconds_between_saves) save();
  }

  const std::vector<dungeon::CurvePoint>& finish() {
    if (curve_.back().iteration != data_of(network_).iterations) add_point();
    save();
    return curve_;
  }

 private:
  static constexpr const char* erase_progress = "\r\x1b[K";

  void add_point() {
    dungeon::CurvePoint point{data_of(network_).iterations, std::nullopt, network_.held_out_score()};
    if (!curve_.empty()) point.training_reward = reward_sum_ / (point.iteration - curve_.back().iteration);
    reward_sum_ = 0;
    curve_.push_back(point);
  }

  void draw(int iteration) {
    const int all = arguments_.training.iterations;
    const auto left = static_cast<std::int64_t>(since_start_.seconds() * (all - iteration) / iteration);
    const std::string line = fmt::format("{}{}/{}  {}  {}:{:02} left", erase_progress, iteration, all,
                                         score_text(curve_.back().held_out), left / 60, left % 60);
    std::fputs(line.c_str(), stderr);
    shown_ = true;
    since_drawn_ = {};
  }

  void save() {
    if (!arguments_.output.empty()) network_.save(arguments_.output);
    for (const std::filesystem::path& name : arguments_.curves) {
      formats::OutputFile file(name);
      if (has_extension(name, ".png")) {
        formats::write_png(dungeon::draw_curve(curve_), file.sink());
      } else {
        file.write(dungeon::curve_as_csv(curve_));
      }
      file.commit();
    }
    since_saved_ = {};
  }

  const MazeNetwork& network_;
  const TrainingArguments& arguments_;
  std::vector<dungeon::CurvePoint> curve_;
  double reward_sum_ = 0;
  bool shown_ = false;
  batch::Stopwatch since_start_;
  batch::Stopwatch since_drawn_;
  batch::Stopwatch since_saved_;
};

void prepare_training_outputs(const TrainingArguments& arguments) {
  if (!arguments.output.empty() && !has_extension(arguments.output, ".json"))
    formats::reject(arguments.output, "weights are written to a .json file");
  batch::FileRoles files;
  files.add_input(arguments.from);
  files.add_output(arguments.output);
  for (const std::filesystem::path& curve : arguments.curves) {
    if (!has_extension(curve, ".csv") && !has_extension(curve, ".png"))
      formats::reject(curve, "a curve is written as .csv or .png");
    files.add_output(curve);
  }
  files.require_distinct();
  if (!arguments.output.empty()) formats::prepare_to_write(arguments.output);
  for (const std::filesystem::path& curve : arguments.curves) formats::prepare_to_write(curve);
}

/// Minutes of training are replaced only by a name that the user has given.
std::filesystem::path unused_weights_name() {
  std::filesystem::path name = "maze-weights.json";
  for (int number = 2; std::filesystem::exists(name); ++number)
    name = fmt::format("maze-weights-{}.json", number);
  return name;
}

ExitCode train_mazes(TrainingArguments arguments) {
  MazeTraining& training = arguments.training;
  training.cancel = &interruption();
  if (arguments.output.empty() && training.iterations > 0) arguments.output = unused_weights_name();
  std::vector<std::string> warnings;
  MazeNetwork network =
      arguments.from.empty() ? MazeNetwork::untrained(0) : MazeNetwork::load(arguments.from, warnings);
  warn(warnings);
  prepare_training_outputs(arguments);
  training.seed = arguments.seed ? *arguments.seed : announce_seed(batch::Team());
  if (arguments.from.empty()) network = MazeNetwork::untrained(training.seed);

  int done = 0;
  std::vector<dungeon::CurvePoint> curve;
  {
    TrainingLog log(network, arguments);
    training.on_iteration = [&](int iteration, double reward) { log.note(iteration, reward); };
    done = network.train(training);
    curve = log.finish();
  }
  print(fmt::format("On held-out placements, before: {}\nAfter {}: {}\n", score_text(curve.front().held_out),
                    formats::counted(done, "iteration"), score_text(curve.back().held_out)));
  if (!arguments.output.empty()) print(arguments.output.string() + '\n');
  if (done == training.iterations) return ExitCode::done;
  tell(fmt::format(
      "interrupted; the weights so far are saved, and --from {} with another -o goes on with them",
      arguments.output.string()));
  return ExitCode::interrupted;
}

double read_fraction(const std::string& text, double least) {
  const std::optional<double> value = formats::parse_number(text);
  if (!value || *value < least || *value > 1) refuse(text, fmt::format("a number from {} to 1", least));
  return *value;
}

MazePoint read_maze_point(const std::string& text) {
  const std::vector<std::string_view> parts = formats::split(text, ',');
  const auto coordinate = [&](std::size_t index) {
    const std::int64_t value = parts.size() == 2 ? formats::parse_integer(parts[index]).value_or(-1) : -1;
    if (value < 0 || value >= Maze::side) refuse(text, "X,Y, each from 0 to 15");
    return static_cast<int>(value);
  };
  return {coordinate(0), coordinate(1)};
}

std::uint64_t read_maze_seed(const std::string& text) {
  return read_unsigned(text, 0, std::numeric_limits<std::uint64_t>::max());
}

struct SamplingArguments {
  dungeon::MazeSampling sampling;
  RoomOptions rooms;
};

std::unique_ptr<dungeon::Generator> load_mazes(const SamplingArguments& arguments) {
  dungeon::MazeSampling sampling = arguments.sampling;
  sampling.solver = arguments.rooms.rooms();
  if (sampling.last_seed && sampling.mazes == 1) throw InputError("--to needs --interpolate");
  return dungeon::maze_generator(sampling);
}

}  // namespace

Command mazes_train_command() {
  using Text = const std::string&;
  const auto owner = std::make_shared<TrainingArguments>();
  TrainingArguments& arguments = *owner;
  MazeTraining& training = arguments.training;
  const OptionGroup files = {
      "Files",
      {{"-o,--output", "WEIGHTS.json", "Where to write the weights (default: a new maze-weights.json)",
        [&](Text text) { arguments.output = read_path(text); }},
       {"--from", "WEIGHTS.json", "Go on from these weights, and not from random ones",
        [&](Text text) { arguments.from = read_path(text); }},
       {"--curve", "FILE", "Also write the training curve, as .csv or .png; may repeat",
        [&](Text text) { arguments.curves.emplace_back(read_path(text)); }}}};
  const OptionGroup settings = {
      "Training",
      {{"--seed", "S", "The same seed gives the same weights (default: picked and printed)",
        [&](Text text) { arguments.seed = read_maze_seed(text); }},
       {"--iterations", "N",
        fmt::format("Steps of training (default {}); 0 scores the weights as they are", training.iterations),
        [&](Text text) { training.iterations = read_int(text, 0, 1'000'000); }},
       {"--population", "N",
        fmt::format("Variants that an iteration tries (default {})", training.population),
        [&](Text text) {
          training.population = read_int(text, 2, 4096);
          if (training.population % 2 != 0) refuse(text, "an even number");
        }},
       {"--sigma", "X", fmt::format("The deviation of the variants' noise (default {})", training.sigma),
        [&](Text text) { training.sigma = read_fraction(text, 0.01); }},
       {"--learning-rate", "X", fmt::format("The size of a step (default {})", training.learning_rate),
        [&](Text text) { training.learning_rate = read_fraction(text, 0.001); }},
       {"--pits", "N", "Aim at this many pits in a maze (default 0: every pit lowers the reward)",
        [&](Text text) { training.pits = read_int(text, 0, 64); }},
       {"--diversity", "X",
        fmt::format("Mazes should differ in at least this share of their cells (default {})",
                    training.diversity),
        [&](Text text) { training.diversity = read_fraction(text, 0); }},
       {"--threads", "N", "CPU threads (default 0: every core); the weights do not depend on it",
        [&](Text text) { training.threads = read_int(text, 0, 4096); }}}};
  return {"mazes train",
          "Train the maze network",
          {files, settings},
          "  warpweave mazes train --pits 12 -o pitted.json --curve curve.png\n"
          "  warpweave mazes sample --weights pitted.json -o maze.png\n",
          [owner] { return train_mazes(*owner); }};
}

Command mazes_sample_command() {
  using Text = const std::string&;
  const auto owner = std::make_shared<SamplingArguments>();
  dungeon::MazeSampling& sampling = owner->sampling;
  OptionGroup inputs = {
      "Mazes",
      {{"--weights", "WEIGHTS.json", "A network that mazes train has saved (default: the built-in one)",
        [&](Text text) { sampling.weights = read_path(text); }},
       {"--start", "X,Y", "Where the player starts (default: at random)",
        [&](Text text) { sampling.placement.start = read_maze_point(text); }},
       {"--orb", "X,Y", "What is fetched on the way (default: at random)",
        [&](Text text) { sampling.placement.orb = read_maze_point(text); }},
       {"--exit", "X,Y", "Where the way ends (default: at random)",
        [&](Text text) { sampling.placement.exit = read_maze_point(text); }},
       {"--interpolate", "N", "Put N mazes in each file, which lead from the seed's maze to another",
        [&](Text text) { sampling.mazes = read_int(text, 2, dungeon::max_mazes_of_a_file); }},
       {"--to", "SEED", "The seed of that other maze (default: the next)",
        [&](Text text) { sampling.last_seed = read_maze_seed(text); }}}};
  inputs.add(owner->rooms.options());
  return level_command({"mazes sample", "Draw playable mazes", "maze",
                        ".json, .png, .txt, .vox, .glb or .gltf", std::move(inputs),
                        "  warpweave mazes sample --count 20 --discard --sheet mazes.png\n"
                        "  warpweave mazes sample --seed 1 --interpolate 10 --to 7 -o between.png\n"
                        "  warpweave mazes sample --rooms cave.json --walkable floor -o room.png\n",
                        [] { return "maze"; }, [owner] { return load_mazes(*owner); }});
}

}  // namespace warpweave::cli

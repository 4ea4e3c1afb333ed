#include <fmt/core.h>

#include <memory>

#include "host/batch/training_log.hpp"
#include "host/cli/console.hpp"
#include "host/cli/levels.hpp"
#include "host/cli/progress_bar.hpp"
#include "host/cli/room_options.hpp"
#include "host/cli/values.hpp"
#include "host/cli/work.hpp"
#include "host/dungeon/mazes/maze_file.hpp"
#include "host/dungeon/mazes/maze_level.hpp"
#include "host/formats/words.hpp"
#include "warpweave/error.hpp"

namespace warpweave::cli {
namespace {

struct TrainingArguments {
  MazeTraining training;
  std::optional<std::uint64_t> seed;
  std::filesystem::path from;
  batch::TrainingFiles files;
};

std::string score_text(const MazeScore& score) {
  return fmt::format("reward {:.3f}, {:.1f}% playable, diversity {:.2f}", score.reward, 100 * score.playable,
                     score.diversity);
}

/// Returns the number of iterations that were done.
int train_with_progress(MazeNetwork& network, MazeTraining training, batch::TrainingLog& log) {
  StatusLine status;
  const batch::Stopwatch since_start;
  batch::Stopwatch since_shown;
  training.on_iteration = [&](int iteration, double reward) {
    log.note(iteration, reward);
    if (since_shown.seconds() < 0.1) return;
    const double seconds_left = since_start.seconds() * (training.iterations - iteration) / iteration;
    status.show(fmt::format("{}/{}  {}  {} left", iteration, training.iterations,
                            score_text(log.curve().back().held_out), time_text(seconds_left)));
    since_shown = {};
  };
  return network.train(training);
}

ExitCode train_mazes(TrainingArguments arguments) {
  MazeTraining& training = arguments.training;
  std::vector<std::string> warnings;
  MazeNetwork network =
      arguments.from.empty() ? MazeNetwork::untrained(0) : MazeNetwork::load(arguments.from, warnings);
  warn(warnings);
  training.cancel = &interruption();
  training.seed = arguments.seed ? *arguments.seed : announce_seed(batch::Team());
  // Minutes of training are replaced only by a name that the user has given. The seed keeps apart runs that
  // begin together.
  if (arguments.files.weights.empty() && training.iterations > 0)
    arguments.files.weights = batch::unused_name(fmt::format("maze-weights-{}.json", training.seed));
  batch::prepare_to_write(arguments.files, arguments.from);
  if (arguments.from.empty()) network = MazeNetwork::untrained(training.seed);

  batch::TrainingLog log(network, arguments.files);
  const int done = train_with_progress(network, training, log);
  const bool is_complete = done == training.iterations;
  const std::string weights = log.finish(is_complete);
  const ExitCode printing = reporting_errors([&] {
    print(fmt::format("On held-out placements, before: {}\nAfter {}: {}\n",
                      score_text(log.curve().front().held_out), formats::counted(done, "iteration"),
                      score_text(log.curve().back().held_out)));
    if (!weights.empty()) print(weights + '\n');
    return ExitCode::done;
  });
  if (is_complete) return printing;
  tell(fmt::format(
      "interrupted; the weights so far are saved, and --from {} with another -o goes on with them", weights));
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
      {{"-o,--output", "WEIGHTS.json", "Where to write the weights (default: a new maze-weights-SEED.json)",
        [&](Text text) { arguments.files.weights = read_path(text); }},
       {"--from", "WEIGHTS.json", "Go on from these weights, and not from random ones",
        [&](Text text) { arguments.from = read_path(text); }},
       {"--curve", "FILE", "Also write the training curve, as .csv or .png; may repeat",
        [&](Text text) { arguments.files.curves.emplace_back(read_path(text)); }}}};
  const OptionGroup settings = {
      "Training",
      {{"--seed", "S", "The same seed gives the same weights (default: picked and printed)",
        [&](Text text) { arguments.seed = read_seed(text); }},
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
       {"--pit-count", "N", "Aim at this many pits in a maze (default 0: every pit lowers the reward)",
        [&](Text text) { training.pits = read_int(text, 0, 64); }},
       {"--diversity", "X",
        fmt::format("Mazes should differ in at least this share of their cells (default {})",
                    training.diversity),
        [&](Text text) { training.diversity = read_fraction(text, 0); }},
       {"--threads", "N", "CPU threads (default 0: every core); the weights do not depend on it",
        [&](Text text) { training.threads = read_threads(text); }}}};
  return {"mazes train",
          "Train the maze network",
          {files, settings},
          "  warpweave mazes train --pit-count 12 -o pitted.json --curve curve.png\n"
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
        [&](Text text) { sampling.last_seed = read_seed(text); }}}};
  inputs.add(owner->rooms.options());
  return level_command({"mazes sample", "Draw playable mazes", "maze",
                        ".json, .png, .txt, .vox, .glb or .gltf", std::move(inputs),
                        "  warpweave mazes sample --count 20 --discard --sheet mazes.png\n"
                        "  warpweave mazes sample --seed 1 --interpolate 10 --to 7 -o between.png\n"
                        "  warpweave mazes sample --rooms cave.json --walkable floor -o room.png\n",
                        [] { return "maze"; }, [owner] { return load_mazes(*owner); }});
}

}  // namespace warpweave::cli

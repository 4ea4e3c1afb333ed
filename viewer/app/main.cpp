
#include "host/batch/file_roles.hpp"
#include "host/cli/console.hpp"
#include "host/cli/steering_options.hpp"
#include "host/cli/values.hpp"
#include "host/formats/extension.hpp"
#include "host/formats/input_file.hpp"
#include "host/formats/output_file.hpp"
#include "host/formats/words.hpp"
#include "viewer/app/loop.hpp"
#include "viewer/app/screenshot.hpp"
#include "viewer/app/window.hpp"
#include "viewer/work/file_role.hpp"
#include "warpweave/error.hpp"

namespace warpweave::viewer {
namespace {

using cli::ExitCode;
using Text = const std::string&;

struct Arguments {
  Opening opening;
  Framing framing;
  std::filesystem::path rules;
  std::filesystem::path screenshot;
  bool validates = false;

  bool has_document() const { return !opening.request.input.empty() || !opening.map.empty(); }
};

void open_all(const Arguments& arguments, Workbench& bench) {
  if (!arguments.rules.empty()) bench.lesson.emplace(arguments.rules);
  if (arguments.has_document()) bench.open_now(arguments.opening);
}

ExitCode take_screenshot(Arguments arguments) {
  if (formats::extension_of(arguments.screenshot) != ".png")
    formats::reject(arguments.screenshot, "a screenshot's name must end in .png");
  if (!arguments.rules.empty()) arguments.framing.shows_interface = true;
  if (!arguments.has_document() && !arguments.framing.shows_interface)
    throw InputError("--screenshot needs a file to show; see --help");
  arguments.opening.fills_sketch = true;
  Workbench bench;
  open_all(arguments, bench);
  batch::FileRoles files;
  for (const auto& file : bench.document ? bench.document->files : std::vector<std::filesystem::path>())
    files.add_input(file);
  if (bench.lesson) files.add_input(bench.lesson->draft().atlas);
  files.add_output(arguments.screenshot);
  files.require_distinct();
  const Instance instance({}, arguments.validates);
  bench.wait();
  for (const Notice& notice : bench.worker.take_notices()) {
    notice.kind == Notice::Kind::warning ? cli::warn(notice.text) : cli::tell(notice.text);
    if (notice.code != ExitCode::done) return notice.code;
  }
  save_screenshot(instance, bench, arguments.framing, arguments.screenshot);
  return ExitCode::done;
}

/// The current folder may be read-only or full, as for a program that was started from a menu.
std::vector<std::filesystem::path> rescue_folders() {
  std::vector<std::filesystem::path> folders(1);
  if (const char* const home = std::getenv("HOME")) folders.emplace_back(home);
  std::error_code ignored;
  folders.push_back(std::filesystem::temp_directory_path(ignored));
  return folders;
}

ExitCode show_window(const Arguments& arguments) {
  const Display display;
  const Instance instance(Display::vulkan_extensions(), arguments.validates);
  Workbench bench(Display::wake);
  open_all(arguments, bench);
  bench.list_devices();
  const ExitCode code = cli::reporting_errors([&] {
    const std::atomic<bool>& is_interrupted = cli::interruption();
    run_window(instance, bench, arguments.framing, is_interrupted);
    if (!is_interrupted) return ExitCode::done;
    cli::tell("interrupted");
    return ExitCode::interrupted;
  });
  if (code != ExitCode::done) bench.rescue(rescue_folders());
  bench.finish();
  // A solve that quitting has cut short is no failure, but a save is.
  ExitCode saving = ExitCode::done;
  for (const Notice& notice : bench.worker.take_notices()) {
    if (notice.kind == Notice::Kind::failure) saving = notice.code;
    if (notice.kind == Notice::Kind::failure || code != ExitCode::done) cli::tell(notice.text);
  }
  return code == ExitCode::done ? saving : code;
}

ExitCode view(const Arguments& arguments) {
  if (!arguments.opening.modules.empty() && arguments.opening.request.input.empty())
    throw InputError("--modules needs a level graph as the input");
  const ExitCode code = arguments.screenshot.empty() ? show_window(arguments) : take_screenshot(arguments);
  if (Instance::complaints() > 0)
    throw SystemError("the validation layers had " + formats::counted(Instance::complaints(), "complaint"));
  return code;
}

double read_zoom(Text text) {
  const double zoom = formats::parse_number(text).value_or(0);
  if (!(zoom >= 1e-6 && zoom <= 256)) cli::refuse(text, "a factor from 0.000001 to 256, such as 2 or 0.25");
  return zoom;
}

cli::Command view_command(Arguments& arguments) {
  Opening& opening = arguments.opening;
  Framing& framing = arguments.framing;
  cli::OptionGroup files = cli::input_options(opening.request);
  files.options.front().names = "[INPUT]";
  files.options.front().help =
      "What \"warpweave generate\" takes, a level graph, or a saved array, level or batch";
  files.add(
      {{"--map", "FILE", "Show this saved map, level or batch; with the input's tiles if there is one",
        [&](Text text) { opening.map = cli::read_path(text); }},
       {"--modules", "SET.json", "Make dungeons of the input, a level graph; without it, adventures",
        [&](Text text) { opening.modules = cli::read_path(text); }},
       {"--rules", "FILE", "Start in the rules view, with this atlas or a tile set that was taught there",
        [&](Text text) { arguments.rules = cli::read_path(text); }}});
  const cli::OptionGroup looking = {
      "View",
      {{"--screenshot", "OUT.png", "Open no window, and save a picture: of a flat map all of it, at 1:1",
        [&](Text text) { arguments.screenshot = cli::read_path(text); }},
       {"--window", "WxH",
        "The window's size in pixels (default 1280x800); a screenshot is then fitted into it",
        [&](Text text) {
          constexpr int max_side = 16384;
          const Size size = cli::read_size(text);
          if (std::max(size.width, size.height) > max_side || size.depth != 0)
            cli::refuse(text, "WxH, up to 16384x16384");
          framing.window = {size.width, size.height};
        }},
       {"--zoom", "FACTOR", "Pixels for each of the map's, or how much nearer to a scene",
        [&](Text text) { framing.zoom = read_zoom(text); }},
       {"--scene", "", "Show a dungeon or a flat map with meshes in 3D, and not as a plan",
        [&](Text /*text*/) { framing.shows_scene = true; }},
       {"--interface", "", "The screenshot shows the whole interface",
        [&](Text /*text*/) { framing.shows_interface = true; }},
       {"--validate", "", "Run Vulkan's validation layers; any complaint gives exit code 1",
        [&](Text /*text*/) { arguments.validates = true; }}}};
  cli::OptionGroup maps = cli::map_options(opening.request);
  std::erase_if(maps.options, [](const cli::Option& option) { return option.names == "--stats"; });
  maps.add({{"--limit", "N", "Stop after N decisions",
             [&](Text text) { opening.limit = cli::read_int(text, 0, INT_MAX); }}});
  cli::OptionGroup solver = cli::solver_options(opening.request);
  solver.options.push_back(cli::backend_option(opening.request));
  return {"warpweave-view",
          "Shows warpweave's maps and dungeons, and lets you paint with the solver. F1 lists the keys.",
          {files, looking, maps, cli::model_options(opening.request),
           cli::steering_options(opening.request.steering), solver},
          "  warpweave-view village.json --size 96x64\n"
          "  warpweave-view village.json --sketch plan.sketch.json\n"
          "  warpweave-view tiles.xml --map maps.npy\n"
          "  warpweave-view town.json --seed 3 --screenshot town.png\n",
          [&] { return view(arguments); }};
}

}  // namespace
}  // namespace warpweave::viewer

int main(int argc, char** argv) {
  using namespace warpweave;
  cli::prepare_process();
  viewer::Arguments arguments;
  return static_cast<int>(
      cli::reporting_errors([&] { return cli::dispatch(view_command(arguments), argc, argv); }));
}

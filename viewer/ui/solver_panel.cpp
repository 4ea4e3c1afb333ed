#include <fmt/core.h>

#include "viewer/ui/panels.hpp"
#include "viewer/ui/widgets.hpp"

namespace warpweave::viewer {
namespace {

/// Each of these two is true if the map must be made again.
bool draw_model_options(cli::Request& request, const MapDocument::Shape& shape) {
  bool has_changed = false;
  if (request.job) {
    field("Job");
    std::uint64_t job = *request.job;
    if (number_input("##job", job, 0, INT_MAX)) {
      request = {
          .input = request.input, .job = job, .heuristic = request.heuristic, .solver = request.solver};
      has_changed = true;
    }
    tooltip("Which job of the list, from 0");
  }
  if (shape.kind == Model::Kind::overlapping) {
    field("Patterns");
    int n = shape.n;
    if (number_input("##n", n, 1, ModelOptions::max_n)) {
      request.model.n = n;
      has_changed = true;
    }
    tooltip("The side of the patterns that are learnt. Larger ones keep closer to the example.");
  }
  return has_changed;
}

bool draw_size(cli::Request& request, const MapDocument::Shape& shape) {
  Size size = shape.size;
  Wrap wrap = shape.wrap;
  bool has_changed = false;
  const int axes = shape.is_volume ? 3 : 2;
  int* const sides[] = {&size.width, &size.height, &size.depth};
  bool* const wraps[] = {&wrap.x, &wrap.y, &wrap.z};
  ImGui::BeginDisabled(!shape.is_resizable);
  field("Size");
  const float width = share_of_row(axes);
  for (int axis = 0; axis < axes; ++axis) {
    if (axis > 0) ImGui::SameLine();
    ImGui::SetNextItemWidth(width);
    has_changed |= number_input(fmt::format("##side{}", axis).c_str(), *sides[axis], 1, Problem::max_side);
  }
  field("Wrap");
  for (int axis = 0; axis < axes; ++axis) {
    if (axis > 0) ImGui::SameLine();
    has_changed |= ImGui::Checkbox(fmt::format("{:c}", 'x' + axis).c_str(), wraps[axis]);
    tooltip("Whether the opposite edges fit together");
  }
  ImGui::EndDisabled();
  if (!has_changed) return false;
  request.size = size;
  request.depth.reset();
  request.wrap = wrap;
  return true;
}

void draw_solver_options(const Workbench& bench, cli::Request& request) {
  field("Heuristic");
  auto heuristic = static_cast<int>(request.heuristic.value_or(Heuristic::entropy));
  if (choice("##heuristic", heuristic, {"least entropy", "fewest tiles", "scanline"}))
    request.heuristic = static_cast<Heuristic>(heuristic);
  tooltip("Which cell is decided next");
  field("Back end");
  constexpr const char* names[] = {"automatic", "CPU", "CUDA"};
  if (!ImGui::BeginCombo("##backend", names[static_cast<int>(request.solver.backend)])) return;
  for (const Backend backend : {Backend::automatic, Backend::cpu, Backend::cuda}) {
    const bool is_missing = backend == Backend::cuda && !bench.has_gpu();
    if (ImGui::Selectable(names[static_cast<int>(backend)], backend == request.solver.backend,
                          is_missing ? ImGuiSelectableFlags_Disabled : 0))
      request.solver.backend = backend;
    if (is_missing && !bench.devices.empty()) tooltip(bench.devices.back().details);
  }
  ImGui::EndCombo();
}

void draw_seed(Document& document) {
  field("Seed");
  if (number_input("##seed", document.seed.value(), 0, UINT64_MAX)) document.generate();
  const float width = share_of_row(2);
  if (lit_button("Generate", true, "Solve all anew from this seed. What is painted stays (G)", width))
    document.generate();
  ImGui::SameLine();
  if (button("Next seed", "The same, with the next seed (N)", width)) document.generate_next();
}

void draw_watching(MapDocument& map, Canvas& canvas, Worker& worker) {
  using Playback = MapDocument::Playback;
  heading("Watch it solve");
  const float width = share_of_row(3);
  if (map.playback() == Playback::playing) {
    if (lit_button("Pause", true, "(Space)", width)) map.pause();
  } else if (button("Play", "Solve what is undecided, or else all, in slow motion (Space)", width)) {
    map.play();
  }
  ImGui::SameLine();
  if (button("Step", "One decision in each window (.)", width)) map.step();
  ImGui::SameLine();
  if (button("Stop", "Keep what is decided so far (Esc)", width, map.playback() != Playback::off))
    worker.cancel();
  field("Speed");
  ImGui::SliderFloat("##speed", &map.decisions_a_second, 1, 5000, "%.0f a second",
                     ImGuiSliderFlags_Logarithmic | ImGuiSliderFlags_AlwaysClamp);
  tooltip("Decisions in each window");
  ImGui::Checkbox("Entropy", &canvas.shows_entropy);
  tooltip("Colours undecided cells from yellow, nearly decided, to purple, wide open (H)");
  ImGui::Checkbox("Reach of the last propagation", &map.shows_reach);
  tooltip("Lights up the cells that the last decisions or the last edit have changed");
  ImGui::Checkbox("Windows and their restarts", &canvas.shows_windows);
  tooltip("A large map is solved in windows, each of which starts again if it fails");
}

}  // namespace

void SolverPanel::draw_comparison(const Workbench& bench, MapDocument& map) const {
  if (button("Compare CPU and CUDA",
             bench.has_gpu() ? "Solves that many maps on each" : "There is no CUDA device here", -FLT_MIN,
             bench.has_gpu()))
    map.compare(count_);
  if (!map.comparison.empty()) hint(map.comparison);
}

bool SolverPanel::draw(Workbench& bench, Canvas& canvas) {
  Document& document = *bench.document;
  MapDocument* const map = bench.map();
  heading(map ? "Map" : document.seed ? "Dungeon" : "Saved map");
  if (map) {
    const MapDocument::Shape& shape = map->shape();
    const bool has_other_rules = draw_model_options(map->opening.request, shape);
    if (draw_size(map->opening.request, shape) || has_other_rules) map->reload();
    draw_solver_options(bench, map->opening.request);
  }
  if (document.seed) draw_seed(document);
  if (map && map->shape().is_editable) {
    const float width = share_of_row(2);
    if (button("Fill the gaps", "Solve only the undecided cells (Shift+G)", width, !map->state().is_complete))
      map->fill();
    ImGui::SameLine();
    if (button("Clear", "Start from a blank map (Delete)", width)) map->clear();
  }
  if (!document.facts.empty()) hint(document.facts);
  if (map && !map->shape().is_editable)
    hint("A map of this size can be viewed and exported, but not edited or watched.");
  if (!document.seed) return false;
  if (map && map->shape().is_editable) draw_watching(*map, canvas, bench.worker);

  heading("Batch");
  field("Count");
  number_input("##count", count_, 1, batch::Plan::max_count);
  const bool wants_gallery = button("Show as a gallery", "That many, from this seed on", -FLT_MIN);
  if (wants_gallery) document.make_gallery(count_);
  if (map) draw_comparison(bench, *map);
  return wants_gallery;
}

}  // namespace warpweave::viewer

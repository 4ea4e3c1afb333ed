#include "viewer/ui/cell_note.hpp"

#include <fmt/core.h>

#include "host/formats/words.hpp"
#include "host/internals.hpp"
#include "viewer/ui/widgets.hpp"

namespace warpweave::viewer {
namespace {

/// As far as all candidates have it in common.
std::string collapse_path_of(const Model& model, std::span<const Tile> candidates) {
  if (candidates.empty() || !data_of(model).hierarchy) return {};
  // Tiles are numbered depth first, so the first and the last part soonest.
  const std::vector<std::string> first = model.collapse_path(candidates.front());
  const std::vector<std::string> last = model.collapse_path(candidates.back());
  std::string path;
  for (std::size_t step = 0; step < std::min(first.size(), last.size()) && first[step] == last[step]; ++step)
    path.append(step == 0 ? "" : " › ").append(first[step]);
  return path;
}

}  // namespace

const std::shared_ptr<const formats::Image>& CellNote::picture_of(const Model& model, formats::Value value) {
  if (!model_ || &data_of(*model_) != &data_of(model)) {
    model_ = model;
    pictures_.clear();
  }
  std::shared_ptr<const formats::Image>& picture = pictures_[value];
  if (!picture) picture = std::make_shared<formats::Image>(picture_of_value(data_of(model), value));
  return picture;
}

void CellNote::draw(Gui& gui, const Mosaic& mosaic, const Cell& place, const Box& view) {
  const Piece* const piece = mosaic.piece_at(place);
  if (!piece) return;
  const Model& model = mosaic.model();
  const bool is_right = ImGui::GetMousePos().x < static_cast<float>(view.first.x + view.end.x) / 2;
  const float margin = ems(0.6);
  ImGui::SetNextWindowPos({is_right ? view.end.x - margin : view.first.x + margin, view.end.y - margin},
                          ImGuiCond_Always, {is_right ? 1.0F : 0.0F, 1});
  ImGui::Begin("cell", nullptr,
               ImGuiWindowFlags_NoDecoration | ImGuiWindowFlags_NoInputs | ImGuiWindowFlags_AlwaysAutoResize |
                   ImGuiWindowFlags_NoFocusOnAppearing);
  std::string title = fmt::format("Cell {}, {}", place.x, place.y);
  if (data_of(model).is_volume()) title += fmt::format(", {}", place.z);
  if (piece->state.candidates.size() > 1)
    title += ": " + formats::counted(piece->state.candidates.size(), "candidate");
  ImGui::TextColored(ImGui::ColorConvertU32ToFloat4(accent_color), "%s", title.c_str());
  if (const std::string path = collapse_path_of(model, piece->state.candidates); !path.empty()) text(path);
  if (!piece->state.brush.empty()) text("painted as " + piece->state.brush);

  constexpr std::size_t most_shown = 6;
  auto shares = piece->shares;
  std::stable_sort(shares.begin(), shares.end(),
                   [](const auto& a, const auto& b) { return a.second > b.second; });
  for (const auto& [value, share] : std::span(shares).first(std::min(shares.size(), most_shown))) {
    picture(gui, picture_of(model, value), ImGui::GetFrameHeight());
    ImGui::SameLine();
    ImGui::AlignTextToFramePadding();
    if (shares.size() > 1) {
      ImGui::TextDisabled("%s", share < 0.01F ? "<1%" : fmt::format("{:.0f}%", 100 * share).c_str());
      ImGui::SameLine(ems(5));
    }
    text(data_of(model).values.looks[value].name);
  }
  if (shares.size() > most_shown) ImGui::TextDisabled("and %zu more", shares.size() - most_shown);
  ImGui::End();
}

}  // namespace warpweave::viewer

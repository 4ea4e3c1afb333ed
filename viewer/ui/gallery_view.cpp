#include <fmt/core.h>

#include "viewer/ui/panels.hpp"
#include "viewer/ui/widgets.hpp"

namespace warpweave::viewer {
namespace {

void draw_pager(Gallery& gallery) {
  std::uint64_t page = gallery.page() + 1;
  if (button("Previous", "", 0, page > 1)) --page;
  ImGui::SameLine();
  ImGui::SetNextItemWidth(ems(4));
  number_input("##page", page, 1, gallery.pages());
  ImGui::SameLine();
  text(fmt::format("of {} pages", gallery.pages()));
  ImGui::SameLine();
  if (button("Next", "", 0, page < gallery.pages())) ++page;
  if (page != gallery.page() + 1) gallery.turn_to(page - 1);
}

}  // namespace

bool draw_gallery(Gui& gui, Worker& worker, Gallery& gallery, float side) {
  if (gallery.pages() > 1) draw_pager(gallery);
  const std::vector<Gallery::Card>& cards = gallery.cards(worker);
  const auto is_missing = [](const Gallery::Card& card) { return !card.thumbnail && card.failure.empty(); };
  if (worker.is_idle() && std::any_of(cards.begin(), cards.end(), is_missing) &&
      button("Draw the missing ones", ""))
    gallery.turn_to(gallery.page());
  ImGui::BeginChild("cards", {0, 0}, false, ImGuiWindowFlags_AlwaysVerticalScrollbar);
  const float width =
      share_of_row(std::max(1, static_cast<int>(std::round(ImGui::GetContentRegionAvail().x / side))));
  std::optional<std::uint64_t> clicked;
  for (const Gallery::Card& shown : gallery.cards(worker)) {
    ImGui::PushID(&shown);
    if (card(gui, shown.thumbnail, shown.label, width, shown.index == gallery.opened(),
             shown.failure.empty() ? "..." : "no map"))
      clicked = shown.index;
    tooltip(shown.failure);
    flow(width);
    ImGui::PopID();
  }
  ImGui::EndChild();
  if (clicked) gallery.open(*clicked);
  return clicked.has_value();
}

}  // namespace warpweave::viewer

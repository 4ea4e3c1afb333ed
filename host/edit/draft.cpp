#include "host/edit/draft.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace warpweave {

int Draft::add(Item item, std::string_view stem) {
  const auto is_taken = [&](const Item& other) { return other.name == item.name; };
  for (int number = 1; item.name.empty() || std::any_of(items.begin(), items.end(), is_taken); ++number)
    item.name = fmt::format("{}-{}", stem, number);
  layers.push_back(item.place ? Layer() : Layer(layer_width, layer_height));
  items.push_back(std::move(item));
  return static_cast<int>(items.size()) - 1;
}

int Draft::add_tile(std::array<int, 2> place) {
  const auto known =
      std::find_if(items.begin(), items.end(), [&](const Item& item) { return item.place == place; });
  return known == items.end() ? add({"", place}, "tile") : static_cast<int>(known - items.begin());
}

int Draft::add_meta_tile(formats::Color color) { return add({"", {}, color}, "group"); }

void Draft::remove(int item) {
  items.erase(items.begin() + item);
  layers.erase(layers.begin() + item);
  for (Layer& layer : layers) {
    for (Dab& dab : layer.items) {
      if (dab.item == item) dab = {};
      if (dab.item > item) --dab.item;
    }
  }
}

bool Draft::holds(int meta_tile, int item) const {
  std::vector<bool> reached(items.size());
  reached[meta_tile] = true;
  for (std::vector<int> open{meta_tile}; !open.empty();) {
    const Layer& layer = layers[open.back()];
    open.pop_back();
    for (const Dab& dab : layer.items) {
      if (dab.item < 0 || dab.is_context || reached[dab.item]) continue;
      reached[dab.item] = true;
      open.push_back(dab.item);
    }
  }
  return reached[item];
}

}  // namespace warpweave

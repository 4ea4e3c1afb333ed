#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>

#include "host/edit/draft.hpp"
#include "host/formats/input_file.hpp"
#include "host/formats/json.hpp"
#include "host/formats/json_node.hpp"
#include "host/formats/output_file.hpp"
#include "host/formats/words.hpp"
#include "host/model/art.hpp"
#include "host/model/limits.hpp"
#include "host/model/tiles/json_art.hpp"
#include "warpweave/error.hpp"

namespace warpweave {
namespace {

constexpr int draft_version = 1;

/// The tile set that a draft teaches. It leaves out tiles that are painted nowhere, and empty meta-tiles.
class DraftWriter {
 public:
  explicit DraftWriter(const Draft& draft) : draft_(draft), is_used_(draft.items.size()) {
    require_good_names();
    for (const Draft::Layer& layer : draft.layers) {
      for (const Draft::Dab& dab : layer.items) {
        if (dab.item >= 0 && draft.items[dab.item].place) is_used_[dab.item] = true;
      }
    }
    for (bool has_grown = true; std::exchange(has_grown, false);) {
      for (int item = 0; item < count(); ++item) {
        if (!is_used_[item] && !children_of(item).empty()) is_used_[item] = has_grown = true;
      }
    }
    if (!is_used_[0]) throw InputError(fmt::format("paint some tiles on the layer of {} first", quoted(0)));
  }

  std::string text(const std::filesystem::path& atlas) const {
    std::vector<std::string> tiles;
    std::vector<std::string> meta_tiles;
    std::vector<std::string> items;
    for (int item = 0; item < count(); ++item) {
      const auto& place = draft_.items[item].place;
      items.push_back(place ? fmt::format(R"({{"name": {}, "picture": [{}, {}]}})", quoted(item), (*place)[0],
                                          (*place)[1])
                            : layer_text(item));
      if (is_used_[item]) (place ? tiles : meta_tiles).push_back(place ? items.back() : meta_tile_text(item));
    }
    return fmt::format(
        R"({{
  "format": "warpweave-tiles", "version": 1,
  "comment": "The viewer's rules view writes all of this file anew from _draft.",
  "atlas": {{"picture": {}, "tile_size": [{}, {}], "margin": {}, "spacing": {}}},
  "tiles": [
    {}
  ],
  "allow": [
    {}
  ],
  "hierarchy": {{
    {}
  }},
  "_draft": {{"format": "warpweave-draft", "version": {}, "items": [
    {}
  ]}}
}}
)",
        formats::json_text(atlas.generic_string()), draft_.tile_size[0], draft_.tile_size[1], draft_.margin,
        draft_.spacing, fmt::join(tiles, ",\n    "), fmt::join(rules_of(0), ",\n    "),
        fmt::join(meta_tiles, ",\n    "), draft_version, fmt::join(items, ",\n    "));
  }

 private:
  int count() const { return static_cast<int>(draft_.items.size()); }
  std::string quoted(int item) const { return formats::json_text(draft_.items[item].name); }
  std::string color_of(int item) const { return formats::color_text(draft_.items[item].color); }

  void require_good_names() const {
    std::set<std::string_view> names;
    for (const Draft::Item& item : draft_.items) {
      const std::string_view name = formats::trim(item.name);
      if (name.empty() || name == "comment" || name.find_first_of("#$_*") == 0 ||
          name.find_first_of("/,") != std::string::npos) {
        throw InputError(fmt::format(
            R"("{}" cannot be a name: it must not be empty or "comment", start with # $ _ or *, or hold / or a comma)",
            name));
      }
      if (!names.insert(name).second) throw InputError(fmt::format("two tiles are called \"{}\"", name));
    }
  }

  /// Each with its weight.
  std::map<int, int> children_of(int item) const {
    std::map<int, int> children;
    for (const Draft::Dab& dab : draft_.layers[item].items) {
      if (dab.item >= 0 && !dab.is_context && is_used_[dab.item]) ++children[dab.item];
    }
    return children;
  }

  std::vector<std::string> rules_of(int item) const {
    const Draft::Layer& layer = draft_.layers[item];
    std::map<std::pair<int, std::string_view>, std::set<int>> neighbours;
    const auto learn = [&](int x, int y, std::string_view side, int to_x, int to_y) {
      if (to_x == layer.width || to_y == layer.height) return;
      const int from = layer.at(x, y).item;
      const int to = layer.at(to_x, to_y).item;
      if (from >= 0 && to >= 0 && is_used_[from] && is_used_[to]) neighbours[{from, side}].insert(to);
    };
    layer.for_each_place([&](int x, int y, int /*z*/) {
      learn(x, y, "east", x + 1, y);
      learn(x, y, "south", x, y + 1);
    });
    std::vector<std::string> rules;
    for (const auto& [from, others] : neighbours) {
      std::vector<std::string> names;
      for (const int other : others) names.push_back(quoted(other));
      rules.push_back(fmt::format(R"({{"tile": {}, "{}": [{}]}})", quoted(from.first), from.second,
                                  fmt::join(names, ", ")));
    }
    return rules;
  }

  std::string meta_tile_text(int item) const {
    std::map<int, int> children = children_of(item);
    if (item == 0) {
      // What is nobody's child hangs from the root, and appears only where it is painted or forced.
      std::vector<bool> is_loose = is_used_;
      for (int parent = 0; parent < count(); ++parent) {
        for (const auto& [child, weight] : children_of(parent)) is_loose[child] = false;
      }
      for (int other = 1; other < count(); ++other) {
        if (is_loose[other]) children[other] = 0;
      }
    }
    std::vector<std::string> edges;
    edges.reserve(children.size());
    for (const auto& [child, weight] : children)
      edges.push_back(fmt::format("{}: {}", quoted(child), weight));
    const std::vector<std::string> rules = item == 0 ? std::vector<std::string>() : rules_of(item);
    return fmt::format(
        R"({}: {{"color": "{}", "children": {{{}}}{}}})", quoted(item), color_of(item),
        fmt::join(edges, ", "),
        rules.empty() ? "" : fmt::format(", \"allow\": [\n      {}]", fmt::join(rules, ",\n      ")));
  }

  std::string layer_text(int item) const {
    const Draft::Layer& layer = draft_.layers[item];
    std::vector<std::string> dabs;
    layer.for_each_place([&](int x, int y, int /*z*/) {
      const Draft::Dab& dab = layer.at(x, y);
      if (dab.item >= 0) dabs.push_back(fmt::format("[{},{},{},{:d}]", x, y, dab.item, dab.is_context));
    });
    return fmt::format(R"({{"name": {}, "color": "{}", "layer": [{}]}})", quoted(item), color_of(item),
                       fmt::join(dabs, ","));
  }

  const Draft& draft_;
  std::vector<bool> is_used_;
};

void read_layer(const formats::JsonNode& node, int item, Draft& draft) {
  for (const formats::JsonNode& entry : node.items_of("layer")) {
    const std::vector<int> dab = model::whole_numbers(entry, 4, 0, Rules::max_tiles);
    if (dab[0] >= Draft::layer_width || dab[1] >= Draft::layer_height || dab[2] >= std::ssize(draft.items) ||
        dab[3] > 1)
      entry.reject("a dab is [x, y, item, 0 or 1], inside the layer and the list of items");
    if (dab[3] == 0 && dab[2] == 0) entry.reject("this makes a meta-tile lie beneath itself");
    draft.layers[item].at(dab[0], dab[1]) = {dab[2], dab[3] == 1};
  }
}

enum class Visited { no, partly, wholly };

void refuse_cycles_below(int item, const Draft& draft, std::span<const formats::JsonNode> nodes,
                         std::vector<Visited>& visited) {
  visited[item] = Visited::partly;
  for (const Draft::Dab& dab : draft.layers[item].items) {
    if (dab.item < 0 || dab.is_context) continue;
    if (visited[dab.item] == Visited::partly) nodes[item].reject("this makes a meta-tile lie beneath itself");
    if (visited[dab.item] == Visited::no) refuse_cycles_below(dab.item, draft, nodes, visited);
  }
  visited[item] = Visited::wholly;
}

}  // namespace

void Draft::save(const std::filesystem::path& file) const {
  const std::string text = DraftWriter(*this).text(
      std::filesystem::proximate(atlas, std::filesystem::absolute(file).parent_path()));
  formats::OutputFile output(file);
  output.write(text);
  output.commit();
}

Draft Draft::load(const std::filesystem::path& file, std::vector<std::string>& warnings) {
  const formats::JsonNode root = formats::read_json(file, warnings);
  root.require_format("warpweave-tiles", 1);
  // To all other readers it is a note, which `find` passes over.
  const auto kept = std::find_if(root.children.begin(), root.children.end(),
                                 [](const auto& node) { return node.key == "_draft"; });
  if (kept == root.children.end())
    formats::reject(file, "this tile set was not taught by example, so it has no layers to edit");
  kept->require_format("warpweave-draft", draft_version);

  Draft draft;
  const formats::JsonNode& atlas = root.required("atlas");
  draft.atlas = formats::find_linked_file(file.parent_path(), atlas.required("picture").text());
  const std::vector<int> size = model::whole_numbers(atlas.required("tile_size"), 2, 1, model::Art::max_side);
  draft.tile_size = {size[0], size[1]};
  draft.margin = atlas.required("margin").integer(0, model::Art::max_side);
  draft.spacing = atlas.required("spacing").integer(0, model::Art::max_side);
  draft.items.clear();
  draft.layers.clear();
  const std::span<const formats::JsonNode> nodes = kept->required("items").items();
  if (nodes.empty() || nodes.front().find("picture") || nodes.size() > Rules::max_tiles)
    kept->reject(
        fmt::format("there are 1 to {} items, of which the first is the root meta-tile", Rules::max_tiles));
  std::size_t meta_tiles = 0;
  for (const formats::JsonNode& node : nodes) {
    Item item{node.required("name").text()};
    if (const formats::JsonNode* const picture = node.find("picture")) {
      const std::vector<int> place = model::whole_numbers(*picture, 2, 0, 1 << 16);
      item.place = {place[0], place[1]};
    } else {
      const std::optional<formats::Color> color = formats::parse_color(node.required("color").text());
      if (!color) node.reject("a colour is written as #rrggbb");
      if (++meta_tiles > model::max_meta_tiles)
        node.reject(fmt::format("a draft can have {} meta-tiles at most", model::max_meta_tiles));
      item.color = *color;
    }
    draft.layers.push_back(item.place ? Layer() : Layer(layer_width, layer_height));
    draft.items.push_back(std::move(item));
  }
  for (int item = 0; item < std::ssize(nodes); ++item) {
    if (!draft.items[item].place) read_layer(nodes[item], item, draft);
  }
  std::vector<Visited> visited(nodes.size());
  for (int item = 0; item < std::ssize(nodes); ++item) refuse_cycles_below(item, draft, nodes, visited);
  return draft;
}

}  // namespace warpweave

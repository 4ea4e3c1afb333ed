#include "host/dungeon/graphs/dungeon_file.hpp"

#include <fmt/core.h>

#include <set>

#include "host/dungeon/checks.hpp"
#include "host/dungeon/enum_words.hpp"
#include "host/dungeon/graphs/graph_checks.hpp"
#include "host/dungeon/graphs/graph_file.hpp"
#include "host/dungeon/graphs/graph_words.hpp"
#include "host/dungeon/graphs/views.hpp"
#include "host/dungeon/json_writing.hpp"
#include "host/formats/input_file.hpp"
#include "host/formats/png.hpp"
#include "host/formats/words.hpp"

namespace warpweave::dungeon::graphs {
namespace {

/// Far more than a dungeon of 10,000 usual modules takes.
constexpr std::uint64_t max_collider_tests = 1 << 26;

std::string json_vec(const Vec& v) { return fmt::format("[{}, {}, {}]", v.x + 0.0, v.y + 0.0, v.z + 0.0); }

/// A member with a comma before it, or nothing if there are no words.
std::string words_member(std::string_view key, const std::vector<std::string>& words) {
  if (words.empty()) return {};
  return fmt::format(R"(, "{}": {})", key, json_list(words, json_string));
}

std::string json_node(const Layout& layout, const LevelGraph::Node& node) {
  const auto& [module, pose] = layout.placed[&node - layout.graph->nodes.data()];
  return fmt::format(R"({{"name": {}{}, "module": {}, "position": {}, "yaw": {}{}}})", json_string(node.name),
                     words_member("labels", node.labels), json_string(layout.set->modules[module].name),
                     json_vec(pose.at), degrees_of(pose.yaw), attributes_member(node.attributes));
}

std::string json_edge(const Layout& layout, const LevelGraph::Edge& edge) {
  const LevelGraph& graph = *layout.graph;
  const Dungeon::Joint joint = joint_of(layout, static_cast<int>(&edge - graph.edges.data()));
  const auto word = [](LevelGraph::Gender gender) { return word_of(edge_gender_words(), gender); };
  return fmt::format(
      R"({{"from": {}, "to": {}{}{}, "joint": {{"connectors": [{}, {}], "plug": {}, "gender": "{}", )"
      R"("position": {}}}{}}})",
      json_string(graph.nodes[edge.from].name), json_string(graph.nodes[edge.to].name),
      words_member("plugs", edge.plugs),
      edge.gender == LevelGraph::Gender::any ? "" : fmt::format(R"(, "gender": "{}")", word(edge.gender)),
      joint.from_connector, joint.to_connector, json_string(joint.plug), word(joint.gender),
      json_vec({joint.position[0], joint.position[1], joint.position[2]}),
      attributes_member(edge.attributes));
}

std::string json_collider(const Collider& collider) {
  const std::string position = json_vec(collider.pose.at);
  if (collider.is_sphere)
    return fmt::format(R"({{"sphere": {}, "position": {}}})", collider.half.x, position);
  return fmt::format(R"({{"box": {}, "position": {}, "yaw": {}}})", json_vec(collider.half * 2), position,
                     degrees_of(collider.pose.yaw));
}

std::string json_connector(const Connector& connector, const Kind& kind) {
  const Pose tilt = Pose::of({}, wrapped(kind.slope * degree));
  const Pose& frame = connector.frame;
  return fmt::format(R"({{"position": {}, "direction": {}{}, "plug": {}, "gender": "{}"}})",
                     json_vec(frame.at), json_vec(frame.turned({tilt.cos, tilt.sin, 0})),
                     std::abs(kind.slope) == 90 ? R"(, "facing": )" + json_vec(frame.turned({1, 0, 0})) : "",
                     json_string(kind.plug), word_of(gender_words(), kind.gender));
}

std::string json_module(const ModuleSet::Data& set, const Module& module, const std::filesystem::path& file) {
  std::string text =
      fmt::format(R"({{"name": {}{})", json_string(module.name), words_member("labels", module.labels));
  if (module.color) text += fmt::format(R"(, "color": "{}")", formats::color_text(*module.color));
  if (!module.mesh_file.empty()) {
    const std::filesystem::path folder = std::filesystem::absolute(file).parent_path();
    // The name of a mesh that is missing may be one that the system cannot follow.
    std::error_code error;
    const std::filesystem::path mesh = std::filesystem::proximate(module.mesh_file, folder, error);
    text += R"(, "mesh": )" + json_string((error ? module.mesh_file : mesh).generic_string());
  }
  const auto add = [&](std::string_view key, const auto& items, const auto& text_of) {
    text += fmt::format(",\n      \"{}\": {}", key, json_list(items, text_of, 8));
  };
  add("colliders", module.colliders, json_collider);
  add("connectors", module.connectors,
      [&](const Connector& one) { return json_connector(one, set.kinds[one.kind]); });
  if (!module.floor.empty())
    add("floor", module.floor, [](const Polygon& one) { return json_list(one, json_vec); });
  return text + '}';
}

std::string json_layout(const Layout& layout, const std::filesystem::path& file) {
  const LevelGraph& graph = *layout.graph;
  const ModuleSet::Data& set = *layout.set;
  std::set<int> used;
  for (const Placed& placed : layout.placed) used.insert(placed.module);
  constexpr std::size_t indent = 4;
  return fmt::format(
      "{{\n  \"format\": \"warpweave-dungeon\", \"version\": 1, \"seed\": {},\n"
      "  \"tolerance\": {}, \"angle_tolerance\": {}, \"door_width\": {}{},\n"
      "  \"nodes\": {},\n  \"edges\": {},\n  \"modules\": {}\n}}\n",
      layout.seed, layout.tolerance.distance, degrees_of(layout.tolerance.angle), set.door_width,
      attributes_member(graph.attributes),
      json_list(
          graph.nodes, [&](const LevelGraph::Node& node) { return json_node(layout, node); }, indent),
      json_list(
          graph.edges, [&](const LevelGraph::Edge& edge) { return json_edge(layout, edge); }, indent),
      json_list(
          used, [&](int module) { return json_module(set, set.modules[module], file); }, indent));
}

Placed read_placed(const formats::JsonNode& node, const ModuleSet::Data& set) {
  const formats::JsonNode& name = node.required("module");
  const int module = set.find(name.text());
  if (module < 0)
    name.reject(fmt::format("there is no module \"{}\"{}", name.text(), set.similar_module(name.text())));
  const Vec at = read_vec(node.required("position"), 4 * max_length * LevelGraph::max_nodes);
  return {module, Pose::of(at, angle_of_degrees(node.required("yaw").number()))};
}

}  // namespace

std::string dungeon_extension(const std::filesystem::path& file) {
  return extension_among({".json", ".png", ".svg", ".glb", ".gltf"}, "a dungeon", file);
}

void write_layout(const Layout& layout, const std::filesystem::path& file, const formats::ByteSink& sink) {
  const std::string extension = dungeon_extension(file);
  if (extension == ".json") sink(json_layout(layout, file));
  if (extension == ".png") formats::write_png(paint(floor_plan_of(layout)), sink);
  if (extension == ".svg") sink(svg_of(floor_plan_of(layout)));
  if (extension.starts_with(".gl")) formats::write_gltf(scene_of(layout), extension == ".glb", sink);
}

Layout read_layout(const std::filesystem::path& file, std::vector<std::string>& warnings) {
  const formats::JsonNode root = formats::read_json(file, warnings);
  root.require_format("warpweave-dungeon", 1);
  if (!root.find("format"))
    root.reject(R"(this is no saved dungeon, which has "format": "warpweave-dungeon")");
  Layout layout;
  layout.seed = read_seed(root.required("seed"));
  layout.set = read_modules(root, file, ModuleSource::dungeon, warnings);
  layout.tolerance = layout.set->tolerance;
  // To the reader of graphs, placements and joints are unknown keys.
  std::vector<std::string> unheeded;
  layout.graph =
      std::make_shared<const LevelGraph>(checked_graph(graph_in(root, file, unheeded), false, warnings));
  if (root.items_of("nodes").empty()) root.reject(R"(a dungeon needs "nodes")");
  for (const formats::JsonNode& node : root.items_of("nodes"))
    layout.placed.push_back(read_placed(node, *layout.set));
  for (const formats::JsonNode& edge : root.items_of("edges")) {
    const formats::JsonNode& pair = edge.required("joint").required("connectors");
    if (pair.items().size() != 2) pair.reject("a joint has two connectors");
    for (const formats::JsonNode& number : pair.items()) {
      const Module& module = layout.module_of(layout.owner(static_cast<int>(layout.connectors.size())));
      layout.connectors.push_back(static_cast<int>(number.integer(0, std::ssize(module.connectors) - 1)));
    }
  }
  if (is_crowded(layout, max_collider_tests)) {
    formats::reject(
        file, fmt::format("the modules are too crowded to be checked with at most {} tests of colliders",
                          max_collider_tests));
  }
  if (const std::string fault = find_fault(layout); !fault.empty()) formats::reject(file, fault);
  return layout;
}

}  // namespace warpweave::dungeon::graphs

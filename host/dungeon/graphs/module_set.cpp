#include "host/dungeon/graphs/module_set.hpp"

#include <fmt/core.h>

#include <map>
#include <tuple>

#include "host/dungeon/checks.hpp"
#include "host/dungeon/enum_words.hpp"
#include "host/dungeon/graphs/floors.hpp"
#include "host/formats/input_file.hpp"
#include "host/formats/mesh_reader.hpp"
#include "host/formats/words.hpp"
#include "warpweave/error.hpp"

namespace warpweave::dungeon::graphs {
using formats::JsonNode;
namespace {

constexpr std::size_t max_parts = 64;
constexpr double least_size = 1e-4;

double number_within(const JsonNode& node, double least, double most) {
  const double value = node.number();
  if (value < least || value > most)
    node.reject(fmt::format("\"{}\" needs a number from {} to {}, not {}", node.key, least, most, value));
  return value;
}

struct Bearing {
  Angle heading = 0;
  int slope = 0;
};

Bearing read_bearing(const JsonNode& node) {
  if (node.type == JsonNode::Type::array) {
    const Vec way = read_vec(node);
    if (way.length() < least_size) node.reject(fmt::format("\"{}\" needs a length above 0", node.key));
    const int slope = (angle_of(std::sqrt(way.flat_square()), std::abs(way.y)) + degree / 2) / degree;
    return {angle_of(way.x, -way.z), way.y < 0 ? -slope : slope};
  }
  if (formats::parse_number(node.scalar)) return {angle_of_degrees(node.number())};
  const auto word = static_cast<int>(node.choice({"east", "north-east", "north", "north-west", "west",
                                                  "south-west", "south", "south-east", "up", "down"}));
  if (word < 8) return {word * 45 * degree};
  return {0, word == 8 ? 90 : -90};
}

Polygon read_polygon(const JsonNode& node) {
  if (node.items().size() < 3 || node.items().size() > max_parts || node.children[0].children.empty())
    node.reject(fmt::format("a floor is a list of pieces, each a list of 3 to {} points", max_parts));
  Polygon polygon;
  for (const JsonNode& corner : node.items()) polygon.push_back(read_vec(corner));
  if (!orient_convex(polygon))
    node.reject("a piece of floor must be convex as seen from above, and have an area; cut it into several");
  return polygon;
}

void set_bounds(Module& module) {
  for (const Collider& collider : module.colliders)
    module.middle = module.middle + collider.pose.at * (1.0 / module.colliders.size());
  for (const Collider& collider : module.colliders) {
    const double own = collider.is_sphere ? collider.half.x : collider.half.length();
    module.radius = std::max(module.radius, (collider.pose.at - module.middle).length() + own);
  }
}

class ModuleReader {
 public:
  ModuleReader(const std::filesystem::path& file, ModuleSource source, std::vector<std::string>& warnings)
      : source_(source), warnings_(warnings) {
    set_.files = {file};
  }

  ModuleSet::Data read(const JsonNode& root) {
    if (const JsonNode* const node = root.find("tolerance"))
      set_.tolerance.distance = number_within(*node, 0, max_length);
    if (const JsonNode* const node = root.find("angle_tolerance"))
      set_.tolerance.angle = angle_of_degrees(number_within(*node, 0, 45));
    if (const JsonNode* const node = root.find("door_width"))
      set_.door_width = number_within(*node, least_size, max_length);
    if (root.required("modules").items().empty()) root.reject("a set needs a module at least");
    for (const JsonNode& module : items_up_to(ModuleSet::max_modules, root, "modules")) read_module(module);
    find_mates();
    return std::move(set_);
  }

 private:
  using KindKey = std::tuple<std::string, Gender, int>;

  void read_module(const JsonNode& node) {
    node.warn_of_unknown_keys(
        {"name", "labels", "weight", "colliders", "connectors", "floor", "color", "mesh"}, warnings_);
    Module module;
    module.name = read_word(node.required("name"));
    const auto [first, is_new] = lines_.emplace(module.name, node.line);
    if (!is_new) {
      node.reject(
          fmt::format("two modules are called \"{}\", the first on line {}", module.name, first->second));
    }
    for (const JsonNode& label : items_up_to(max_words, node, "labels"))
      module.labels.push_back(read_word(label));
    if (const JsonNode* const weight = node.find("weight")) module.weight = number_within(*weight, 0, 1e9);
    for (const JsonNode& collider : items_up_to(max_parts, node, "colliders"))
      module.colliders.push_back(read_collider(collider));
    node.required("connectors");
    for (const JsonNode& connector : items_up_to(ModuleSet::max_connectors, node, "connectors"))
      module.connectors.push_back(read_connector(connector));
    set_bounds(module);
    if (source_ == ModuleSource::set) warn_of_inward_connectors(node, module);
    read_looks(node, module);
    set_.modules.push_back(std::move(module));
  }

  /// Its neighbour would stand inside it, which no test of collisions forbids.
  void warn_of_inward_connectors(const JsonNode& node, const Module& module) {
    const double step = module.radius / 100;
    for (std::size_t index = 0; index < module.connectors.size(); ++index) {
      const Connector& connector = module.connectors[index];
      const auto is_inside = [&](double ahead) {
        const Collider probe{true, Pose::of({ahead, 0, 0}, 0), Vec{1, 1, 1} * (step / 2)};
        return std::any_of(module.colliders.begin(), module.colliders.end(),
                           [&](const Collider& own) { return overlap(probe, connector.frame, own, {}); });
      };
      if (set_.kinds[connector.kind].slope != 0 || !is_inside(step) || is_inside(-step)) continue;
      warnings_.push_back(fmt::format(R"({}: this connector points into "{}"; x runs east, and z south)",
                                      node.items_of("connectors")[index].place(), module.name));
    }
  }

  void read_looks(const JsonNode& node, Module& module) {
    for (const JsonNode& piece : items_up_to(max_parts, node, "floor"))
      module.floor.push_back(read_polygon(piece));
    if (const JsonNode* const color = node.find("color")) {
      module.color = formats::parse_color(color->text());
      if (!module.color) color->reject(fmt::format(R"(a colour is like "#c08040", not "{}")", color->text()));
    }
    const JsonNode* const mesh = node.find("mesh");
    if (!mesh) return;
    const std::filesystem::path file =
        formats::find_linked_file(set_.files[0].parent_path(), read_word(*mesh));
    module.mesh_file = std::filesystem::absolute(file);
    std::error_code ignored;
    const std::filesystem::path real = std::filesystem::canonical(file, ignored);
    const auto [known, is_new] = meshes_.try_emplace(real.empty() ? file : real);
    try {
      if (is_new)
        known->second =
            std::make_shared<formats::Mesh>(formats::read_mesh(file, textures_, set_.files, warnings_));
      module.mesh = known->second;
    } catch (const InputError& error) {
      if (source_ == ModuleSource::set) mesh->reject(error.what());
      warnings_.push_back(fmt::format("{}: {}; the module's floor stands in", mesh->place(), error.what()));
    }
  }

  Collider read_collider(const JsonNode& node) {
    node.warn_of_unknown_keys({"box", "sphere", "position", "yaw"}, warnings_);
    const JsonNode* const box = node.find("box");
    const JsonNode* const sphere = node.find("sphere");
    if (!box == !sphere) node.reject(R"(a collider has either "box": [x, y, z] or "sphere": radius)");
    const JsonNode* const position = node.find("position");
    const JsonNode* const yaw = node.find("yaw");
    const Pose pose =
        Pose::of(position ? read_vec(*position) : Vec{}, yaw ? angle_of_degrees(yaw->number()) : 0);
    if (sphere) return {true, pose, Vec{1, 1, 1} * number_within(*sphere, least_size, max_length)};
    for (const JsonNode& side : box->items()) number_within(side, least_size, max_length);
    return {false, pose, read_vec(*box) * 0.5};
  }

  Connector read_connector(const JsonNode& node) {
    node.warn_of_unknown_keys({"position", "direction", "facing", "plug", "gender"}, warnings_);
    Bearing bearing = read_bearing(node.required("direction"));
    const JsonNode* const facing = node.find("facing");
    if (std::abs(bearing.slope) == 90) {
      // These defaults stack two modules without a turn.
      bearing.heading = bearing.slope > 0 ? half_turn : 0;
      if (facing) bearing.heading = read_bearing(*facing).heading;
    }
    if (facing && (std::abs(bearing.slope) != 90 || read_bearing(*facing).slope != 0))
      facing->reject(R"("facing" is a level direction, for a connector that points straight up or down)");
    const Pose frame = Pose::of(read_vec(node.required("position")), bearing.heading);
    return {frame, frame.about_face().inverse(), kind_of(node, bearing.slope)};
  }

  int kind_of(const JsonNode& connector, int slope) {
    Kind kind{"door", Gender::none, slope};
    if (const JsonNode* const plug = connector.find("plug")) kind.plug = read_word(*plug);
    if (const JsonNode* const gender = connector.find("gender"))
      kind.gender = static_cast<Gender>(gender->choice(gender_words()));
    const bool is_gendered = kind.gender != Gender::none;
    const auto [was_gendered, line] =
        plugs_.try_emplace(kind.plug, is_gendered, connector.line).first->second;
    if (was_gendered != is_gendered) {
      connector.reject(
          fmt::format("the plug \"{}\" has {} gender here, but {} on line {}; a plug type is "
                      "either symmetric or gendered",
                      kind.plug, is_gendered ? "a" : "no", is_gendered ? "none" : "one", line));
    }
    const auto [found, is_new] = kinds_.emplace(KindKey{kind.plug, kind.gender, slope}, set_.kinds.size());
    if (is_new) {
      set_.kinds.push_back(kind);
      first_uses_.push_back(connector.place());
    }
    return found->second;
  }

  void find_mates() {
    for (std::size_t index = 0; index < set_.kinds.size(); ++index) {
      Kind& kind = set_.kinds[index];
      Gender other = Gender::none;
      if (kind.gender != Gender::none) other = kind.gender == Gender::out ? Gender::in : Gender::out;
      if (const auto found = kinds_.find({kind.plug, other, -kind.slope}); found != kinds_.end()) {
        kind.mate = found->second;
      } else {
        warnings_.push_back(fmt::format(
            "{}: no connector can meet this one, which needs the plug \"{}\"{}{}", first_uses_[index],
            kind.plug, other == Gender::none ? "" : " with the gender " + word_of(gender_words(), other),
            kind.slope == 0 ? "" : fmt::format(" at a slope of {} degrees", -kind.slope)));
      }
    }
  }

  ModuleSource source_;
  std::vector<std::string>& warnings_;
  formats::TextureShelf textures_;
  ModuleSet::Data set_;
  std::map<std::string, int> lines_;
  /// Whether each plug type is gendered, and the line that first says so.
  std::map<std::string, std::pair<bool, int>> plugs_;
  std::map<KindKey, int> kinds_;
  std::vector<std::string> first_uses_;
  /// Null for a file that cannot be read.
  std::map<std::filesystem::path, std::shared_ptr<const formats::Mesh>> meshes_;
};

}  // namespace

const std::vector<std::string>& gender_words() {
  static const std::vector<std::string> words = {"none", "out", "in"};
  return words;
}

bool overlap(const Module& a, const Pose& of_a, const Module& b, const Pose& of_b) {
  const double reach = a.radius + b.radius;
  if ((of_a * a.middle - of_b * b.middle).square() >= reach * reach) return false;
  for (const Collider& first : a.colliders) {
    for (const Collider& second : b.colliders) {
      if (overlap(first, of_a, second, of_b)) return true;
    }
  }
  return false;
}

Vec read_vec(const JsonNode& node, double most) {
  const std::span<const JsonNode> items = node.items();
  if (items.size() != 3) node.reject(fmt::format("\"{}\" needs [x, y, z], with y up", node.key));
  return {number_within(items[0], -most, most), number_within(items[1], -most, most),
          number_within(items[2], -most, most)};
}

std::shared_ptr<const ModuleSet::Data> read_modules(const JsonNode& root, const std::filesystem::path& file,
                                                    ModuleSource source, std::vector<std::string>& warnings) {
  return std::make_shared<const ModuleSet::Data>(ModuleReader(file, source, warnings).read(root));
}

}  // namespace warpweave::dungeon::graphs

namespace warpweave {

int ModuleSet::Data::find(const std::string& name) const {
  const auto found =
      std::find_if(modules.begin(), modules.end(), [&](const auto& module) { return module.name == name; });
  return found == modules.end() ? -1 : static_cast<int>(found - modules.begin());
}

std::string ModuleSet::Data::similar_module(const std::string& name) const {
  std::vector<std::string> names;
  names.reserve(modules.size());
  for (const dungeon::graphs::Module& module : modules) names.push_back(module.name);
  return formats::suggestion(name, names);
}

ModuleSet ModuleSet::load(const std::filesystem::path& file, std::vector<std::string>& warnings) {
  const formats::JsonNode root = formats::read_json(file, warnings);
  root.require_format("warpweave-modules", 1);
  root.warn_of_unknown_keys({"format", "version", "tolerance", "angle_tolerance", "door_width", "modules"},
                            warnings);
  return ModuleSet(dungeon::graphs::read_modules(root, file, dungeon::graphs::ModuleSource::set, warnings));
}

}  // namespace warpweave

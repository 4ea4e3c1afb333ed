#pragma once

#include <optional>

#include "host/dungeon/graphs/geometry.hpp"
#include "host/formats/json_node.hpp"
#include "host/formats/mesh.hpp"
#include "warpweave/dungeon.hpp"

namespace warpweave::dungeon::graphs {

enum class Gender { none, out, in };

/// In the order of Gender.
const std::vector<std::string>& gender_words();

/// All that decides which connectors can meet, wherever they are.
struct Kind {
  std::string plug;
  Gender gender = Gender::none;
  /// In whole degrees above the level. Modules stay upright, so only opposite slopes meet.
  int slope = 0;
  /// The one kind that it meets, or -1 if the set has none.
  int mate = -1;
};

struct Connector {
  Pose frame;
  /// The module's pose in the frame of a connector that this one meets.
  Pose entry;
  int kind = 0;
};

/// Convex as seen from above, with a positive area in (x, z).
using Polygon = std::vector<Vec>;

struct Module {
  std::string name;
  std::vector<std::string> labels;
  double weight = 1;
  std::vector<Collider> colliders;
  std::vector<Connector> connectors;
  /// A ball that holds the colliders.
  Vec middle;
  double radius = 0;

  /// These are only drawn.
  std::vector<Polygon> floor;
  std::optional<formats::Color> color;
  /// Absolute, or empty.
  std::filesystem::path mesh_file;
  /// May be null. Modules that name one file share it.
  std::shared_ptr<const formats::Mesh> mesh;

  /// Its name counts as one.
  bool has_label(const std::string& label) const {
    return label == name || std::find(labels.begin(), labels.end(), label) != labels.end();
  }
};

bool overlap(const Module& a, const Pose& of_a, const Module& b, const Pose& of_b);

/// The most that a module's coordinate, a size or a tolerance may be.
inline constexpr double max_length = 1e5;

/// Three numbers, each from `-most` to `most`.
Vec read_vec(const formats::JsonNode& node, double most = max_length);

/// A set must have its meshes, but a saved dungeon opens without them.
enum class ModuleSource { set, dungeon };

/// Reads the modules and the tolerances of the document in `file`. Throws InputError.
std::shared_ptr<const ModuleSet::Data> read_modules(const formats::JsonNode& root,
                                                    const std::filesystem::path& file, ModuleSource source,
                                                    std::vector<std::string>& warnings);

}  // namespace warpweave::dungeon::graphs

struct warpweave::ModuleSet::Data {
  std::vector<dungeon::graphs::Module> modules;
  std::vector<dungeon::graphs::Kind> kinds;
  dungeon::graphs::Tolerance tolerance;
  /// Sets the scale of walls, steps and letters in drawings.
  double door_width = 1;
  /// The set's own comes first.
  std::vector<std::filesystem::path> files;

  /// -1 if there is none of that name.
  int find(const std::string& name) const;
  /// `; did you mean "x"?` or nothing.
  std::string similar_module(const std::string& name) const;
};

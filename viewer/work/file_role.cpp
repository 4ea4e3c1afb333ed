#include "viewer/work/file_role.hpp"

#include "host/formats/extension.hpp"
#include "host/formats/gltf.hpp"
#include "host/formats/input_kind.hpp"
#include "host/formats/json_node.hpp"
#include "host/formats/npy.hpp"
#include "viewer/work/album.hpp"

namespace warpweave::viewer {

std::string json_format_of(const std::filesystem::path& file) {
  if (formats::extension_of(file) != ".json") return {};
  std::vector<std::string> ignored;
  const formats::JsonNode root = formats::read_json(file, ignored);
  if (root.type != formats::JsonNode::Type::object) return {};
  if (const formats::JsonNode* const format = root.find("format")) return format->text();
  if (root.find("modules")) return "warpweave-modules";
  return root.find("nodes") ? "warpweave-level-graph" : "";
}

FileRole role_of(const std::filesystem::path& file) {
  const std::string extension = formats::extension_of(file);
  if (extension == ".dot" || extension == ".gv") return FileRole::graph;
  if (extension == ".jsonl" || extension == ".obj" || std::filesystem::is_directory(file) ||
      formats::is_npy(file) || (extension != ".json" && formats::is_gltf(file)))
    return FileRole::map;
  const std::string format = json_format_of(file);
  if (format == "warpweave-sketch") return FileRole::sketch;
  if (format == "warpweave-level-graph") return FileRole::graph;
  if (format == "warpweave-modules") return FileRole::modules;
  if (is_shown_as_it_is(format)) return FileRole::map;
  const formats::InputKind kind = formats::input_kind(file);
  return formats::is_tile_set(kind) || kind == formats::InputKind::job_list ? FileRole::input
                                                                            : FileRole::example;
}

}  // namespace warpweave::viewer

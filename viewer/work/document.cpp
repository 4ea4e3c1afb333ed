#include "viewer/work/document.hpp"

#include <fmt/core.h>

#include "host/batch/batch.hpp"
#include "host/formats/input_file.hpp"
#include "host/formats/input_kind.hpp"
#include "viewer/work/album_document.hpp"
#include "viewer/work/file_role.hpp"
#include "viewer/work/map_document.hpp"
#include "warpweave/error.hpp"

namespace warpweave::viewer {

std::uint64_t Document::first_seed(std::optional<std::uint64_t> listed) const {
  if (const auto stated = opening.request.seed ? opening.request.seed : listed) return *stated;
  const std::uint64_t picked = batch::pick_seed(batch::Team());
  worker_.tell({Notice::Kind::news, fmt::format("seed {}", picked)});
  return picked;
}

void Document::warn(std::span<const std::string> warnings) const {
  for (const std::string& warning : warnings) worker_.tell({Notice::Kind::warning, warning});
}

std::shared_ptr<Document> open_document(Worker& worker, Opening opening) {
  cli::Request& request = opening.request;
  if (request.input.empty()) return std::make_shared<AlbumDocument>(worker, std::move(opening));
  const FileRole role = opening.modules.empty() ? role_of(request.input) : FileRole::graph;
  if (role == FileRole::sketch)
    formats::reject(request.input, "this is a sketch; open its tile set or example, and give it as --sketch");
  if (role == FileRole::modules)
    formats::reject(request.input, "this is a module set; open a level graph, and give it as --modules");
  if (role == FileRole::map && opening.map.empty()) opening.map = std::exchange(request.input, {});
  if (role == FileRole::input && !request.job &&
      formats::input_kind(request.input) == formats::InputKind::job_list)
    request.job = 0;
  if (role == FileRole::graph || !opening.map.empty())
    return std::make_shared<AlbumDocument>(worker, std::move(opening));
  return std::make_shared<MapDocument>(worker, std::move(opening));
}

std::string duration_text(double seconds) {
  return seconds < 1 ? fmt::format("{:.1f} ms", seconds * 1000) : fmt::format("{:.2f} s", seconds);
}

std::vector<std::string> formats_passing(const std::function<void(const std::filesystem::path&)>& require) {
  std::vector<std::string> formats = {".png", ".json", ".svg", ".npy", ".csv",
                                      ".txt", ".tmx",  ".vox", ".glb", ".gltf"};
  std::erase_if(formats, [&](const std::string& extension) {
    try {
      require("map" + extension);
    } catch (const InputError&) {
      return true;
    }
    return false;
  });
  return formats;
}

}  // namespace warpweave::viewer

#include "host/dungeon/adventure/views.hpp"

#include "host/dungeon/adventure/adventure_file.hpp"
#include "host/dungeon/checks.hpp"
#include "host/formats/png.hpp"

namespace warpweave::dungeon::adventure {

std::string adventure_extension(const std::filesystem::path& file) {
  return extension_among({".json", ".png", ".tmx", ".vox", ".glb", ".gltf"}, "an adventure", file);
}

void write_view(const Adventure& adventure, const std::filesystem::path& file,
                const formats::ByteSink& sink) {
  const std::string extension = adventure_extension(file);
  if (extension == ".json") sink(to_json(adventure));
  if (extension == ".png") formats::write_png(draw_floor_plan(adventure), sink);
  if (extension == ".tmx") write_tiled(adventure, file.parent_path(), sink);
  if (extension == ".vox") write_voxels(adventure, sink);
  if (extension.starts_with(".gl")) formats::write_gltf(scene_of(adventure), extension == ".glb", sink);
}

}  // namespace warpweave::dungeon::adventure

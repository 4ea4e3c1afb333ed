#pragma once

#include "host/dungeon/adventure/terms.hpp"
#include "host/formats/gltf.hpp"

/// The forms in which an adventure is written. All its spots and indices must be in range.
namespace warpweave::dungeon::adventure {

/// Each level that is in use, with the numbered solution and a legend.
formats::Image draw_floor_plan(const Adventure& adventure);

formats::GltfScene scene_of(const Adventure& adventure);
void write_voxels(const Adventure& adventure, const formats::ByteSink& sink);

/// Also writes the picture of its tiles into `folder`, unless it is there.
void write_tiled(const Adventure& adventure, const std::filesystem::path& folder,
                 const formats::ByteSink& sink);

/// In lower case. Throws InputError unless an adventure can be written with it.
std::string adventure_extension(const std::filesystem::path& file);
/// In the format of the extension of `file`, which is the name that the bytes will have.
void write_view(const Adventure& adventure, const std::filesystem::path& file, const formats::ByteSink& sink);

}  // namespace warpweave::dungeon::adventure

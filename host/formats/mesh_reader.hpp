#pragma once

#include "host/formats/mesh.hpp"
#include "host/formats/texture_shelf.hpp"

namespace warpweave::formats {

/// Reads glTF, binary or not, or OBJ, and adds the files that it has read to `files`. Throws InputError.
Mesh read_mesh(const std::filesystem::path& file, TextureShelf& textures,
               std::vector<std::filesystem::path>& files, std::vector<std::string>& warnings);

/// For `read_mesh`, which checks what they give.
Mesh read_obj(const std::filesystem::path& file, TextureShelf& textures,
              std::vector<std::filesystem::path>& files, std::vector<std::string>& warnings);
Mesh read_gltf_mesh(const std::filesystem::path& file, TextureShelf& textures,
                    std::vector<std::filesystem::path>& files, std::vector<std::string>& warnings);

}  // namespace warpweave::formats

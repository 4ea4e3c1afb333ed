#pragma once

#include <filesystem>

#include "host/model/model_data.hpp"

namespace warpweave::model {

enum class MapFormat { png, npy, csv, text, tmx, vox, glb, gltf };

/// By the extension, in any letter case. Throws InputError if the model's maps have no such format.
MapFormat map_format_of(const Model::Data& data, const std::filesystem::path& file);

/// `file` is the name that the map will have. A .tmx depends on it, and may put an atlas beside it.
void write_map(const Model::Data& data, const formats::Rows& rows, MapFormat format,
               const formats::ByteSink& sink, const std::filesystem::path& file = {});

/// Bytes for each item of the model's .npy files.
int npy_item_bytes(const Model::Data& data);

}  // namespace warpweave::model

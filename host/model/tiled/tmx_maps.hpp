#pragma once

#include <mutex>
#include <optional>

#include "host/formats/tiled/atlas_file.hpp"
#include "host/model/maps/readback.hpp"

/// The maps of any flat model as .tmx files.
namespace warpweave::model {

/// A model from Tiled uses its own tile sets. Any other has an atlas beside its maps. Threads may share a
/// writer.
class TmxWriter {
 public:
  explicit TmxWriter(const Model::Data& data);

  /// Writes the map that will be `file` to `sink`, and the atlas beside it unless that is there.
  void write(const formats::Rows& rows, const std::filesystem::path& file,
             const formats::ByteSink& sink) const;
  /// False if the atlas beside `file` is missing or changed.
  bool has_atlas_beside(const std::filesystem::path& file) const;

 private:
  std::shared_ptr<const TiledLooks> looks_;
  std::optional<formats::tiled::AtlasFile> atlas_;
  mutable std::mutex mutex_;
  /// The atlas that was last found intact.
  mutable std::filesystem::path intact_;
};

/// Throws InputError if the model's maps cannot be .tmx files.
void require_tmx_model(const Model::Data& data, const std::filesystem::path& file);

/// Knows layers and tile sets by their names, and ignores other layers. Throws InputError.
ReadMap read_tmx_map(const Model::Data& data, const std::filesystem::path& file);

/// All that the .tmx files of a model from Tiled depend on, besides their cells and their folder.
std::string tmx_signature(const Model::Data& data);

}  // namespace warpweave::model

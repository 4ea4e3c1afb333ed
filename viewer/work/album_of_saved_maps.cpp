#include <fmt/core.h>

#include <map>

#include "host/formats/extension.hpp"
#include "host/formats/input_file.hpp"
#include "host/formats/manifest.hpp"
#include "host/formats/mesh_reader.hpp"
#include "host/formats/npy.hpp"
#include "host/formats/output_file.hpp"
#include "host/formats/picture.hpp"
#include "host/internals.hpp"
#include "host/model/bent/preview.hpp"
#include "host/model/layout.hpp"
#include "host/model/maps/drawing.hpp"
#include "host/model/maps/map_format.hpp"
#include "host/model/maps/readback.hpp"
#include "viewer/sight/mosaic.hpp"
#include "viewer/work/album.hpp"
#include "viewer/work/file_role.hpp"

namespace warpweave::viewer {
namespace {

namespace fs = std::filesystem;
using formats::ValueGrid;

Exhibit picture_exhibit(formats::Image picture) {
  std::string facts = fmt::format("{}x{} pixels", picture.width, picture.height);
  return {std::make_shared<Still>(std::move(picture)), std::move(facts)};
}

formats::Image read_large_picture(const fs::path& file, std::vector<std::string>& warnings) {
  formats::Image image;
  const auto on_size = [&](int width, int height) {
    if (std::int64_t{width} * height > Still::max_pixels) {
      formats::reject(file,
                      fmt::format("a picture of more than {} pixels cannot be shown; save the map as .npy",
                                  Still::max_pixels));
    }
    image.width = width;
    image.height = height;
  };
  const auto on_row = [&](std::span<const Color> row) {
    image.items.reserve(image.index(0, 0, 1));
    image.items.insert(image.items.end(), row.begin(), row.end());
  };
  formats::read_picture(file, {on_size, on_row}, warnings);
  return image;
}

Exhibit mesh_exhibit(const fs::path& file, std::vector<std::string>& warnings) {
  std::vector<fs::path> files;
  formats::TextureShelf textures;
  const auto mesh = std::make_shared<formats::Mesh>(formats::read_mesh(file, textures, files, warnings));
  return {std::make_shared<Still>(formats::Image(), [mesh] {
    Scene scene;
    scene.add(*mesh, std::vector<Scene::Copy>(1));
    return scene;
  })};
}

/// Without rules, each number gets a colour of its own.
Exhibit false_color_exhibit(const ValueGrid& cells) {
  formats::Image image(cells.width, cells.height);
  std::transform(cells.items.begin(), cells.items.end(), image.items.begin(), [](formats::Value value) {
    constexpr std::uint32_t scramble = 0x9e3779b1;
    return value == formats::no_value ? 0 : ((value + 1) * scramble >> 8) | formats::opaque_black;
  });
  Exhibit exhibit = picture_exhibit(std::move(image));
  exhibit.facts += "\nThe colours stand for numbers. To see tiles, open the tile set first.";
  return exhibit;
}

Exhibit map_exhibit(const Model& model, const std::shared_ptr<const ValueGrid>& cells) {
  const auto save = [model, cells](const fs::path& file) {
    const model::MapFormat format = model::map_format_of(data_of(model), file);
    formats::Rows rows = rows_of(*cells);
    rows.is_volume = data_of(model).is_volume();
    formats::OutputFile output(file);
    model::write_map(data_of(model), rows, format, output.sink(), file);
    output.commit();
  };
  return {std::make_shared<Mosaic>(model, *cells),
          model::size_text(data_of(model), {cells->width, cells->height, cells->depth}),
          formats_passing([&](const fs::path& file) { model::map_format_of(data_of(model), file); }), save};
}

/// Reads saved maps, with the input's rules if there are any.
class SavedMaps {
 public:
  explicit SavedMaps(const cli::Request& request) : options_(request.model) {
    if (request.input.empty()) return;
    const formats::Job job = cli::job_of(request);
    model_.emplace(job.input, job.model);
  }

  std::vector<fs::path> model_files() const {
    return model_ ? data_of(*model_).files : std::vector<fs::path>();
  }

  std::uint64_t count_in(const fs::path& file) {
    if (!formats::is_npy(file)) return 1;
    hold(file, 0);
    return held_count_;
  }

  Exhibit exhibit(const fs::path& file, std::uint64_t index) {
    const std::string format = json_format_of(file);
    if (std::optional<Exhibit> level = saved_level(file, format, warnings_)) return std::move(*level);
    if (format == "warpweave-grid") return grid_exhibit(file);
    const std::string extension = formats::extension_of(file);
    if (extension == ".obj" || formats::is_gltf(file)) return mesh_exhibit(file, warnings_);
    if (extension != ".csv" && extension != ".txt" && formats::is_picture(file))
      return picture_exhibit(read_large_picture(file, warnings_));
    if (file != held_file_ || !held_.contains(index)) hold(file, index);
    if (!held_.contains(index)) formats::reject(file, fmt::format("there is no map {} in it", index));
    return held_model_ ? map_exhibit(*held_model_, held_[index]) : false_color_exhibit(*held_[index]);
  }

 private:
  Exhibit grid_exhibit(const fs::path& file) {
    QuadGrid grid = QuadGrid::load(file, warnings_);
    if (!grid.frame) formats::reject(file, "this grid has no frame to be drawn in; give it as --grid");
    return picture_exhibit(model::image_of(grid::draw_preview(grid)));
  }

  /// Keeps the maps from `first` on, as far as they are worth their memory.
  void hold(const fs::path& file, std::uint64_t first) {
    constexpr std::size_t most_held_cells = std::size_t{1} << 24;
    held_file_.clear();
    held_.clear();
    held_count_ = 0;
    std::size_t cells = 0;
    const auto wants = [&] { return held_count_++ >= first && cells < most_held_cells; };
    const auto keep = [&](const ValueGrid& map) {
      cells += map.items.size();
      return held_[held_count_ - 1] = std::make_shared<ValueGrid>(map);
    };
    held_model_ = model_;
    if (!model_ && formats::is_npy(file)) {
      formats::read_npy(file, [&](const ValueGrid& map) {
        if (wants()) keep(map);
      });
    } else {
      // An example can be read with the tiles that are learnt from it.
      ModelOptions own = options_;
      own.overlapping = false;
      const Model& model = model_ ? *model_ : held_model_.emplace(file, own);
      model::read_maps(data_of(model), file, [&](const model::ReadMap& map) {
        if (wants()) resolve(*keep(map.cells), map, file);
      });
    }
    held_file_ = file;
  }

  static void resolve(ValueGrid& cells, const model::ReadMap& map, const fs::path& file) {
    for (formats::Value& cell : cells.items) {
      if (cell == formats::no_value) continue;
      if (cell >= map.readings.size())
        formats::reject(file, "this map holds something that the open rules do not have");
      cell = map.readings[cell].front();
    }
  }

  ModelOptions options_;
  std::optional<Model> model_;
  /// Nobody is told these: they are of no weight for a picture on the screen.
  std::vector<std::string> warnings_;
  fs::path held_file_;
  std::optional<Model> held_model_;
  std::map<std::uint64_t, std::shared_ptr<ValueGrid>> held_;
  std::uint64_t held_count_ = 0;
};

fs::path manifest_in(const fs::path& folder) {
  std::vector<fs::path> found;
  for (const fs::directory_entry& entry : fs::directory_iterator(folder)) {
    if (entry.path().string().ends_with(".manifest.jsonl")) found.push_back(entry.path());
  }
  if (found.empty()) formats::reject(folder, "this folder holds no batch's manifest");
  return *std::min_element(found.begin(), found.end());
}

Album album_of_batch(const fs::path& manifest, const std::shared_ptr<SavedMaps>& maps) {
  const auto records = std::make_shared<std::vector<formats::MapRecord>>();
  formats::ManifestReader reader(manifest);
  while (std::optional<formats::MapRecord> record = reader.next()) records->push_back(std::move(*record));
  if (records->empty()) formats::reject(manifest, "this manifest lists no map");
  std::sort(records->begin(), records->end(), [](const auto& a, const auto& b) { return a.index < b.index; });
  const auto* const output = formats::find_member_as<std::string>(reader.settings(), "output");
  const bool is_one_array = output && output->find("{seed}") == std::string::npos;
  const auto make = [=](std::uint64_t number, const SolverOptions& /*options*/) {
    const formats::MapRecord& record = (*records)[number];
    if (record.outcome != Outcome::solved) throw NoResult(record.outcome, record.reason);
    if (record.file.empty()) formats::reject(manifest, "the maps of this batch were not stored");
    return maps->exhibit(manifest.parent_path() / record.file,
                         is_one_array ? record.index - records->front().index : 0);
  };
  return {records->size(),
          [=](std::uint64_t number) { return fmt::format("seed {}", (*records)[number].seed); }, make};
}

}  // namespace

Album album_of_saved_maps(const Opening& opening) {
  const auto maps = std::make_shared<SavedMaps>(opening.request);
  const fs::path file = fs::is_directory(opening.map) ? manifest_in(opening.map) : opening.map;
  const fs::path manifest =
      formats::extension_of(file) == ".jsonl" ? file.string() : file.string() + ".manifest.jsonl";
  Album album =
      manifest == file || fs::exists(manifest)
          ? album_of_batch(manifest, maps)
          : Album{maps->count_in(file), [](std::uint64_t index) { return fmt::format("map {}", index); },
                  [maps, file](std::uint64_t index, const SolverOptions& /*options*/) {
                    return maps->exhibit(file, index);
                  }};
  album.files = maps->model_files();
  album.files.push_back(file);
  return album;
}

}  // namespace warpweave::viewer

#include "warpweave/model.hpp"

#include <algorithm>

#include "host/formats/input_file.hpp"
#include "host/formats/output_file.hpp"
#include "host/formats/picture.hpp"
#include "host/model/blend.hpp"
#include "host/model/layout.hpp"
#include "host/model/map_format.hpp"
#include "host/model/overlapping.hpp"
#include "host/model/tiled.hpp"

namespace warpweave {
namespace {

bool are_tiles_of(const Rules& rules, const std::vector<Tile>& tiles) {
  return std::all_of(tiles.begin(), tiles.end(), [&](Tile tile) { return tile < rules.tiles(); });
}

}  // namespace

Model::Model(const std::filesystem::path& file, const ModelOptions& options)
    : data_(std::make_shared<Data>(formats::is_picture(file) ? model::load_overlapping(file, options)
                                                             : model::load_tiled(file, options))) {}

Model::Kind Model::kind() const { return data_->kind; }

const Rules& Model::rules() const { return data_->rules; }

std::span<const std::string> Model::warnings() const { return data_->warnings; }

Problem Model::problem(Size size, bool periodic) const {
  const Grid grid = model::grid_for(*data_, size, periodic);
  Problem problem(data_->rules, grid);
  if (const std::optional<model::Ground>& ground = data_->ground) {
    const int last = grid.height - 1;
    const auto restrict_rows = [&](int first, int end) {
      if (first < end)
        problem.restrict({0, first, grid.width, end - first}, ground->allowed_in_row(grid, first));
    };
    restrict_rows(0, ground->band_top(grid));
    restrict_rows(ground->band_top(grid), last);
    restrict_rows(last, grid.height);
  }
  return problem;
}

void Model::save(const Problem& problem, const Map& map, const std::filesystem::path& file) const {
  const model::MapFormat format = model::map_format_of(*data_, file);
  if (std::ssize(map.tiles) != problem.cells() || !are_tiles_of(rules(), map.tiles)) {
    formats::reject(file, "only a solved map of this model and problem can be saved");
  }
  formats::OutputFile output(file);
  model::write_map(*data_, model::rows_of(*data_, problem.grid(), map.tiles), format, output.sink());
  output.commit();
}

void Model::save(const Problem& problem, const PartialMap& map, const std::filesystem::path& file,
                 bool black_background) const {
  if (model::map_format_of(*data_, file) != model::MapFormat::png) {
    formats::reject(file, "a half-decided map can only be saved as .png");
  }
  const auto fits = [&](const std::vector<Tile>& tiles) { return are_tiles_of(rules(), tiles); };
  if (std::ssize(map.candidates) != problem.cells() ||
      !std::all_of(map.candidates.begin(), map.candidates.end(), fits)) {
    formats::reject(file, "only a half-decided map of this model and problem can be saved");
  }
  formats::OutputFile output(file);
  formats::write_png(model::blend(*data_, problem.grid(), map.candidates, black_background), output.sink());
  output.commit();
}

}  // namespace warpweave

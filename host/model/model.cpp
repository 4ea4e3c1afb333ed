#include "warpweave/model.hpp"

#include <algorithm>

#include "host/formats/input_file.hpp"
#include "host/formats/output_file.hpp"
#include "host/model/layout.hpp"
#include "host/model/load.hpp"
#include "host/model/maps/blend.hpp"
#include "host/model/maps/map_format.hpp"
#include "host/model/picture_limit.hpp"
#include "host/model/restrictions.hpp"

namespace warpweave {
namespace {

bool are_tiles_of(const Rules& rules, const std::vector<Tile>& tiles, bool or_gaps) {
  return std::all_of(tiles.begin(), tiles.end(),
                     [&](Tile tile) { return tile < rules.tiles() || (or_gaps && tile == no_tile); });
}

}  // namespace

Model::Model(const std::filesystem::path& file, const ModelOptions& options)
    : data_(std::make_shared<Data>(model::load(file, options))) {}

Model::Kind Model::kind() const { return data_->kind; }

const Rules& Model::rules() const { return data_->rules; }

std::span<const std::string> Model::warnings() const { return data_->warnings; }

Size Model::default_size() const { return data_->default_size; }

Problem Model::problem(Size size, Wrap wrap) const {
  return model::problem_on(*data_, model::grid_for(*data_, size, wrap));
}

Problem Model::problem(Size size, bool periodic) const {
  return problem(size, periodic ? model::periodic_wrap(*data_) : Wrap());
}

void Model::save(const Problem& problem, const Map& map, const std::filesystem::path& file) const {
  const model::MapFormat format = model::map_format_of(*data_, file);
  if (std::ssize(map.tiles) != problem.cells() || !are_tiles_of(rules(), map.tiles, problem.is_masked())) {
    formats::reject(file, "only a solved map of this model and problem can be saved");
  }
  if (format == model::MapFormat::png)
    model::require_picture_within_limits(*data_, model::size_of(*data_, problem.grid()), file);
  formats::OutputFile output(file);
  formats::Rows rows = model::rows_of(*data_, problem.grid(), map.tiles);
  rows.has_gaps = rows.has_gaps || problem.is_masked();
  model::write_map(*data_, rows, format, output.sink(), file);
  output.commit();
}

void Model::save(const Problem& problem, const PartialMap& map, const std::filesystem::path& file,
                 bool black_background) const {
  if (model::map_format_of(*data_, file) != model::MapFormat::png) {
    formats::reject(file, "a half-decided map can only be saved as .png");
  }
  const auto fits = [&](const std::vector<Tile>& tiles) { return are_tiles_of(rules(), tiles, false); };
  if (std::ssize(map.candidates) != problem.cells() ||
      !std::all_of(map.candidates.begin(), map.candidates.end(), fits)) {
    formats::reject(file, "only a half-decided map of this model and problem can be saved");
  }
  formats::OutputFile output(file);
  formats::write_png(model::blend(*data_, problem.grid(), map.candidates, black_background), output.sink());
  output.commit();
}

}  // namespace warpweave

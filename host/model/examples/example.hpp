#pragma once

#include "host/model/model_data.hpp"

namespace warpweave::model {

/// A finished map to learn from, whatever file it came from.
struct Example {
  formats::ValueGrid cells;
  Lattice lattice = Lattice::square;
  /// On a hex lattice, an even direction in which cells meet only at a point, so that any two fit.
  std::optional<Direction> loose_direction;
  Values values;
  ValueMoves moves;
  /// For the options that are not set.
  Learning usual;
  /// With ground in 3D, the lowest layer holds only `floor` if that is set. The highest holds only `sky` if
  /// `floor` is set, and may hold it otherwise.
  std::optional<formats::Value> floor;
  std::optional<formats::Value> sky;
  /// Set if the cells are a picture's pixels.
  bool is_picture = false;
};

/// Makes rules of the example's overlapping patterns, or of its pairs of neighbours. Throws InputError.
Model::Data learn(Example example, Input& input);

/// The readers. Each throws InputError.
Example read_picture_example(Input& input);
/// Cuts the picture into tiles, as the options say.
Example read_cut_picture(Input& input);
Example read_csv_example(Input& input);
Example read_text_example(Input& input);
Example read_merrell_example(Input& input);
Example read_voxel_example(Input& input);

/// Throws InputError unless an option's value is in the range.
void require_range(const Input& input, std::string_view name, int value, int least, int most);

}  // namespace warpweave::model

#pragma once

#include <map>
#include <string>
#include <vector>

#include "host/model/model_data.hpp"
#include "viewer/sight/geometry.hpp"

namespace warpweave::viewer {

/// What is known of a cell that is not just one tile. No candidates make a gap.
struct CellState {
  std::vector<Tile> candidates;
  std::string brush = {};

  bool operator==(const CellState& other) const = default;
  bool operator<(const CellState& other) const {
    return candidates == other.candidates ? brush < other.brush : candidates < other.candidates;
  }
};

/// What one place of a map shows.
struct Piece {
  CellState state;
  /// The values that it may show, with weights that add up to 1.
  std::vector<std::pair<formats::Value, float>> shares;
  bool is_decided = false;
  /// From 0 for a decided place to 1 for one that could be any tile.
  float entropy = 0;
  /// What tells an undecided place from a decided one: a shade, or the colour of its brush.
  Color veil = 0;
};

/// A mosaic's pieces by number. The first stand for the model's tiles, or for the values of a saved map.
class Pieces {
 public:
  using Id = std::uint16_t;
  static constexpr Id gap = no_tile;
  enum class First { tiles, values };

  /// Refers to `data`.
  Pieces(const Model::Data& data, First first);

  int count() const { return static_cast<int>(pieces_.size()); }
  const Piece& operator[](Id id) const { return pieces_[id]; }

  /// For the place at this index of a cell's pattern. If all numbers are taken, it gives the piece of a cell
  /// that could be any tile.
  Id id_of(const CellState& state, std::size_t pattern_index);
  /// Where many pieces have been made, frees those that are not among `used`.
  void sweep(std::span<const Id> used);

  /// Its picture with a tint, shrunk to `size`. It lasts until `sweep`.
  const std::vector<Color>& picture(Id id, Color tint, Pixel size);
  /// The mean of its picture or its voxels, under its veil.
  Color mean(Id id) const { return means_[id]; }

 private:
  using Key = std::pair<CellState, std::size_t>;

  Piece make(const CellState& state, std::size_t pattern_index) const;
  Id keep(Piece piece);

  const Model::Data& data_;
  std::vector<Color> value_means_;
  float most_entropy_;
  std::vector<Piece> pieces_;
  std::vector<Color> means_;
  std::map<Key, Id> ids_;
  std::vector<Id> free_;
  Id unknown_ = 0;
  /// About how much the pieces made since the last sweep, and all pictures, take.
  std::size_t new_bytes_ = 0;
  std::map<std::tuple<Id, Color, int, int>, std::vector<Color>> pictures_;
};

/// The picture of one of a model's values, or of a 3D model's a view of its voxels.
formats::Image picture_of_value(const Model::Data& data, formats::Value value);

}  // namespace warpweave::viewer

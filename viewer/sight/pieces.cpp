#include "viewer/sight/pieces.hpp"

#include <cmath>
#include <numeric>

#include "host/model/hierarchy/hierarchy.hpp"
#include "host/model/maps/view.hpp"

namespace warpweave::viewer {
namespace {

constexpr Color shade = 0x70201814;
constexpr Color brush_strength = 0x98000000;

/// In bits. Tiles of weight 0 count only where all have it.
float entropy_of(std::span<const Tile> tiles, std::span<const double> weights) {
  double total = 0;
  for (const Tile tile : tiles) total += weights[tile];
  if (!(total > 0)) return static_cast<float>(std::log2(tiles.size()));
  double entropy = 0;
  for (const Tile tile : tiles) {
    if (const double share = weights[tile] / total; share > 0) entropy -= share * std::log2(share);
  }
  return static_cast<float>(entropy);
}

std::vector<Tile> all_tiles_of(const Rules& rules) {
  std::vector<Tile> tiles(rules.tiles());
  std::iota(tiles.begin(), tiles.end(), 0);
  return tiles;
}

}  // namespace

formats::Image picture_of_value(const Model::Data& data, formats::Value value) {
  const model::Values& values = data.values;
  if (data.is_volume()) {
    constexpr int width = 64;
    return model::image_of(model::draw_view(
        {}, values.solids->block(),
        [&](int /*x*/, int /*y*/, int /*z*/) { return values.solids->of(value).data(); }, width));
  }
  formats::Image image(values.art.width(), values.art.height());
  std::copy_n(values.art.picture(value).begin(), image.items.size(), image.items.begin());
  return image;
}

Pieces::Pieces(const Model::Data& data, First first)
    : data_(data), most_entropy_(entropy_of(all_tiles_of(data.rules), data.rules.weights())) {
  const model::Values& values = data.values;
  for (int value = 0; value < values.count(); ++value) {
    MeanColor mean;
    for (const Color color : data.is_volume() ? values.solids->of(value) : values.art.picture(value))
      mean.add(color);
    value_means_.push_back(mean.color());
  }
  if (first == First::values) {
    for (int value = 0; value < values.count(); ++value) keep({{}, {{value, 1}}, true});
    return;
  }
  for (const Tile tile : all_tiles_of(data.rules)) keep(make({{tile}}, 0));
  unknown_ = keep(make({all_tiles_of(data.rules)}, 0));
}

Piece Pieces::make(const CellState& state, std::size_t pattern_index) const {
  const std::span<const double> weights = data_.rules.weights();
  double heaviest = 0;
  for (const Tile tile : state.candidates) heaviest = std::max(heaviest, weights[tile]);
  std::map<formats::Value, float> shares;
  float total = 0;
  for (const Tile tile : state.candidates) {
    const formats::Value value = data_.patterns.values[tile * data_.patterns.volume() + pattern_index];
    if (value >= data_.values.count()) continue;
    const auto share = static_cast<float>(heaviest > 0 ? weights[tile] / heaviest : 1);
    shares[value] += share;
    total += share;
  }
  Piece piece{state, {}, shares.size() == 1 && state.brush.empty()};
  for (const auto& [value, share] : shares) piece.shares.emplace_back(value, total > 0 ? share / total : 1);
  if (state.candidates.size() > 1)
    piece.entropy =
        std::clamp(entropy_of(state.candidates, weights) / std::max(most_entropy_, 1e-6F), 1e-3F, 1.0F);
  if (!piece.is_decided) piece.veil = shade;
  const std::optional<int> meta = data_.hierarchy ? data_.hierarchy->find(state.brush) : std::nullopt;
  if (meta) piece.veil = (data_.hierarchy->nodes[*meta].color & 0xffffff) | brush_strength;
  if (!meta && !state.brush.empty()) piece.veil = 0x30ffffff;
  return piece;
}

Pieces::Id Pieces::keep(Piece piece) {
  MeanColor mean;
  for (const auto& [value, share] : piece.shares) mean.add(value_means_[value], share);
  if (free_.empty()) {
    free_.push_back(count());
    pieces_.emplace_back();
    means_.emplace_back();
  }
  const Id id = free_.back();
  free_.pop_back();
  means_[id] = tinted(mean.color(), piece.veil);
  pieces_[id] = std::move(piece);
  return id;
}

Pieces::Id Pieces::id_of(const CellState& state, std::size_t pattern_index) {
  if (state.candidates.empty()) return gap;
  if (state.candidates.size() == 1 && state.brush.empty() && pattern_index == 0)
    return state.candidates.front();
  Key key(state, pattern_index);
  if (const auto known = ids_.find(key); known != ids_.end()) return known->second;
  constexpr std::size_t bytes_of_a_piece = 2048;
  new_bytes_ += bytes_of_a_piece + 2 * sizeof(Tile) * state.candidates.size();
  if (free_.empty() && count() == gap) return unknown_;
  return ids_[std::move(key)] = keep(make(state, pattern_index));
}

void Pieces::sweep(std::span<const Id> used) {
  constexpr std::size_t bytes_between_sweeps = std::size_t{32} << 20;
  if (new_bytes_ < bytes_between_sweeps) return;
  new_bytes_ = 0;
  pictures_.clear();
  std::vector<bool> is_used(gap + 1);
  for (const Id id : used) is_used[id] = true;
  std::erase_if(ids_, [&](const auto& entry) {
    if (is_used[entry.second]) return false;
    pieces_[entry.second] = {};
    free_.push_back(entry.second);
    return true;
  });
}

const std::vector<Color>& Pieces::picture(Id id, Color tint, Pixel size) {
  std::vector<Color>& picture = pictures_[{id, tint, size.x, size.y}];
  if (!picture.empty()) return picture;
  const model::Art& art = data_.values.art;
  const Piece& piece = pieces_[id];
  if (piece.shares.size() == 1 && size == Pixel(art.width(), art.height())) {
    const std::span<const Color> own = art.picture(piece.shares.front().first);
    picture.assign(own.begin(), own.end());
  } else {
    std::vector<MeanColor> means(std::size_t{1} * size.x * size.y);
    for (const auto& [value, share] : piece.shares) {
      const Color* pixel = art.picture(value).data();
      for (int y = 0; y < art.height(); ++y) {
        MeanColor* const row = &means[y * size.y / art.height() * size.x];
        for (int x = 0; x < art.width(); ++x) row[x * size.x / art.width()].add(*pixel++, share);
      }
    }
    for (const MeanColor& mean : means) picture.push_back(mean.color());
  }
  for (Color& color : picture) color = tinted(tinted(color, piece.veil), tint);
  new_bytes_ += picture.size() * sizeof(Color);
  return picture;
}

}  // namespace warpweave::viewer

#include "host/steering/weighting.hpp"

#include <algorithm>
#include <map>

#include "host/formats/picture.hpp"
#include "host/grid/bend.hpp"
#include "host/model/hierarchy/hierarchy.hpp"
#include "host/model/limits.hpp"
#include "host/steering/density.hpp"
#include "host/steering/places.hpp"

namespace warpweave::model {
namespace {

/// All that a cell's weights depend on: a bit for each region that holds it, and its grey.
using Climate = std::pair<std::uint64_t, int>;

class Weigher {
 public:
  Weigher(const Model::Data& data, const Steering& steering, Size size, std::vector<std::string>& warnings)
      : data_(data), steering_(steering), size_(size) {
    for (const Steering::Weighting& weighting : steering.weights) {
      if (!weighting.region) continue;
      require_inside(data, size, *weighting.region,
                     fmt::format("the region for \"{}\"", weighting.weight.name));
      regions_.push_back(*weighting.region);
    }
    constexpr std::size_t max_regions = 64;
    if (regions_.size() > max_regions)
      throw InputError(fmt::format("weights can be given for {} regions at most", max_regions));
    // A wrong name is found even if its region holds no cell.
    overridden(~std::uint64_t{0});
    if (steering.density.empty()) return;
    picture_ = formats::read_picture(steering.density, warnings);
    if (data.values.bend) picture_ = data.values.bend->under_cells(picture_);
    factors_ = density_factors(data, steering, warnings);
  }

  bool is_uniform() const { return regions_.empty() && factors_.empty(); }

  /// A cell goes by the middle of its pattern.
  Climate climate_at(int x, int y, int z) const {
    x = (x + data_.patterns.n / 2) % size_.width;
    y = (y + data_.patterns.n / 2) % size_.height;
    z = (z + data_.patterns.layers / 2) % size_.depth;
    Climate climate;
    for (std::size_t i = 0; i < regions_.size(); ++i)
      climate.first |= std::uint64_t{region_holds(regions_[i], x, y, z)} << i;
    if (factors_.empty()) return climate;
    climate.second = grey_of(picture_.at(pixel_over(x, size_.width, picture_.width),
                                         pixel_over(y, size_.height, picture_.height)));
    return climate;
  }

  const std::vector<double>& weights_in(const Climate& climate) {
    std::vector<double>& weights = tables_[climate];
    if (!weights.empty()) return weights;
    if (tables_.size() * data_.rules.tiles() > max_weights) {
      throw InputError(fmt::format(
          "the regions and greys call for more than {} weights in all; give fewer regions", max_weights));
    }
    weights = overridden(climate.first);
    for (std::size_t tile = 0; tile < factors_.size(); ++tile)
      weights[tile] *= density_weight(factors_[tile], climate.second);
    return weights;
  }

 private:
  /// A region's weight holds over the whole map's.
  std::vector<double> overridden(std::uint64_t regions) const {
    std::vector<Weight> changes;
    for (const Steering::Weighting& weighting : steering_.weights) {
      if (!weighting.region) changes.push_back(weighting.weight);
    }
    for (const Steering::Weighting& weighting : steering_.weights) {
      if (!weighting.region) continue;
      if (regions % 2 != 0) changes.push_back(weighting.weight);
      regions /= 2;
    }
    return weights_under(data_, changes);
  }

  const Model::Data& data_;
  const Steering& steering_;
  Size size_;
  std::vector<Region> regions_;
  formats::Image picture_;
  std::vector<double> factors_;
  std::map<Climate, std::vector<double>> tables_;
};

}  // namespace

void add_weights(const Model::Data& data, const Steering& steering, Problem& problem,
                 std::vector<std::string>& warnings) {
  if (steering.weights.empty() && steering.density.empty()) return;
  const Grid& grid = problem.grid();
  Weigher weigher(data, steering, size_of(data, grid), warnings);
  if (weigher.is_uniform())
    return problem.set_weights({0, 0, grid.width, grid.height, 0, grid.depth}, weigher.weights_in({}));
  for_each_patch(
      {grid.width, grid.height, grid.depth}, [&](int x, int y, int z) { return weigher.climate_at(x, y, z); },
      [&](const Region& box, const Climate& climate) {
        problem.set_weights(box, weigher.weights_in(climate));
      });
}

}  // namespace warpweave::model

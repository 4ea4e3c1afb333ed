#include "host/batch/overview.hpp"

#include "host/batch/picture_file.hpp"

namespace warpweave::batch {
namespace {

class ExpressiveRange : public Overview {
 public:
  ExpressiveRange(const Source& source, const Plan& plan, Range maps)
      : Overview(plan.range, maps), source_(source), axes_(plan.measures), measures_(maps.count) {}

 private:
  void take(int slot, const FinishedMap& finished) override {
    if (finished.map.outcome == Outcome::solved) measures_[slot] = source_.measures(finished);
  }

  formats::Image picture() const override {
    std::vector<dungeon::Measures> solved;
    for (const std::optional<dungeon::Measures>& measures : measures_) {
      if (measures) solved.push_back(*measures);
    }
    return dungeon::draw_expressive_range(solved, axes_[0], axes_[1]);
  }

  const Source& source_;
  std::array<dungeon::Measure, 2> axes_;
  std::vector<std::optional<dungeon::Measures>> measures_;
};

}  // namespace

void Overview::add(const FinishedMap& finished) {
  if (finished.index >= maps_.end()) return;
  const int slot = static_cast<int>(finished.index - maps_.first);
  take(slot, finished);
  added_[slot] = 1;
}

std::vector<Range> Overview::missing() const {
  std::vector<Range> ranges;
  for (std::size_t slot = 0; slot < added_.size(); ++slot) {
    if (!added_[slot]) ranges.push_back({maps_.first + slot, 1});
  }
  return ranges;
}

void Overview::save() const { save_picture(picture(), file_); }

std::unique_ptr<Overview> expressive_range(const Source& source, const Plan& plan) {
  return std::make_unique<ExpressiveRange>(source, plan, plan.maps().head(max_maps_in_range));
}

}  // namespace warpweave::batch

#include "viewer/work/lesson.hpp"

#include "host/formats/picture.hpp"
#include "host/model/maps/drawing.hpp"
#include "host/model/maps/thumbnail.hpp"

namespace warpweave::viewer {

Lesson::Lesson(const std::filesystem::path& file) {
  std::vector<std::string> ignored;
  Draft& draft = history_.front().draft;
  if (formats::is_picture(file)) {
    draft.atlas = file;
  } else {
    draft = Draft::load(file, ignored);
    file_ = file;
  }
  draft.atlas = std::filesystem::absolute(draft.atlas);
  atlas_ = std::make_shared<formats::Image>(formats::read_picture(draft.atlas, ignored));
}

Draft& Lesson::change() {
  constexpr std::size_t most_steps = 500;
  history_.resize(present_ + 1);
  if (history_.size() > most_steps) history_.erase(history_.begin());
  history_.push_back(history_.back());
  present_ = history_.size() - 1;
  return amend();
}

Draft& Lesson::amend() {
  history_[present_].revision = ++last_revision_;
  return history_[present_].draft;
}

Pixel Lesson::atlas_tiles() const {
  const Draft& cut = draft();
  const Pixel room = Pixel(atlas_->width, atlas_->height) - cut.margin + cut.spacing;
  return glm::max(room, 0) / (Pixel(cut.tile_size[0], cut.tile_size[1]) + cut.spacing);
}

Box Lesson::box_of(Pixel place) const {
  const Pixel size(draft().tile_size[0], draft().tile_size[1]);
  const Pixel first = draft().margin + place * (size + draft().spacing);
  return {first, first + size};
}

void Lesson::drop_old_pictures() {
  if (std::exchange(pictured_revision_, history_[present_].revision) != history_[present_].revision) {
    pictures_.clear();
    layer_pictures_.clear();
  }
  pictures_.resize(draft().items.size());
  layer_pictures_.resize(draft().items.size());
}

std::shared_ptr<const formats::Image> Lesson::picture_of(int item) {
  drop_old_pictures();
  if (pictures_[item]) return pictures_[item];
  const Draft::Item& shown = draft().items[item];
  formats::Image picture(draft().tile_size[0], draft().tile_size[1], shown.color);
  if (shown.place) {
    const Pixel place((*shown.place)[0], (*shown.place)[1]);
    const Box box = box_of(place);
    if (Box{Pixel(0), atlas_tiles()}.holds(place))
      picture = atlas_->part(box.first.x, box.first.y, picture.width, picture.height);
  }
  constexpr int largest = 64;
  if (std::max(picture.width, picture.height) > largest)
    picture = model::thumbnail(model::drawing_of(picture), {largest, largest}, formats::opaque_black);
  return pictures_[item] = std::make_shared<formats::Image>(std::move(picture));
}

std::shared_ptr<const formats::Image> Lesson::picture_of_layer(int item) {
  drop_old_pictures();
  if (layer_pictures_[item]) return layer_pictures_[item];
  constexpr Color dim = 0x88000000;
  const Draft::Layer& layer = draft().layers[item];
  const Pixel cell(picture_of(0)->width, picture_of(0)->height);
  formats::Image image(layer.width * cell.x, layer.height * cell.y);
  layer.for_each_place([&](int column, int row, int /*z*/) {
    const Draft::Dab& dab = layer.at(column, row);
    if (dab.item < 0) return;
    const formats::Image& picture = *picture_of(dab.item);
    picture.for_each_place([&](int x, int y, int /*z*/) {
      image.at(column * cell.x + x, row * cell.y + y) = tinted(picture.at(x, y), dab.is_context ? dim : 0);
    });
  });
  return layer_pictures_[item] = std::make_shared<formats::Image>(std::move(image));
}

void Lesson::save(const std::filesystem::path& file) {
  draft().save(file);
  file_ = file;
  saved_revision_ = history_[present_].revision;
}

}  // namespace warpweave::viewer

#include "viewer/work/gallery.hpp"

namespace warpweave::viewer {

void Gallery::turn_to(std::uint64_t page) {
  page_ = page;
  cards_.reset();
}

const std::vector<Gallery::Card>& Gallery::cards(Worker& worker) {
  if (cards_) return *cards_;
  cards_ = std::make_shared<std::vector<Card>>();
  for (std::uint64_t index = page_ * page_size; index < count() && cards_->size() < page_size; ++index) {
    const Card card{index, source_.label(index)};
    cards_->push_back(card);
    const auto draw = [&worker, draw = source_.draw, held = std::weak_ptr(cards_), card] {
      if (held.expired()) return;
      Card drawn = card;
      try {
        drawn.thumbnail = std::make_shared<formats::Image>(draw(card.index));
      } catch (const std::exception&) {
        if (!worker.stop_flag()) drawn.failure = notice_of_exception().text;
      }
      worker.post([held, drawn] {
        if (const auto cards = held.lock()) (*cards)[drawn.index % page_size] = drawn;
      });
    };
    worker.run("Drawing thumbnails", draw, Worker::Kind::spare_time);
  }
  return *cards_;
}

}  // namespace warpweave::viewer

#pragma once

#include <memory>

#include "viewer/sight/geometry.hpp"
#include "viewer/work/worker.hpp"

namespace warpweave::viewer {

inline constexpr int thumbnail_side = 256;
inline constexpr Color thumbnail_background = 0xff1f1b19;

/// Numbered maps as thumbnails. Only those of one page are made, in the worker's spare time.
class Gallery {
 public:
  static constexpr std::uint64_t page_size = 60;

  struct Source {
    std::uint64_t count = 0;
    std::function<std::string(std::uint64_t index)> label;
    /// It runs on the worker's thread, and may throw.
    std::function<formats::Image(std::uint64_t index)> draw;
    std::function<void(std::uint64_t index)> open;
  };
  struct Card {
    std::uint64_t index = 0;
    std::string label;
    /// Null until it is drawn.
    std::shared_ptr<const formats::Image> thumbnail = {};
    std::string failure = {};
  };

  Gallery() = default;
  explicit Gallery(Source source) : source_(std::move(source)) {}

  std::uint64_t count() const { return source_.count; }
  std::uint64_t pages() const { return (count() + page_size - 1) / page_size; }
  std::uint64_t page() const { return page_; }
  void turn_to(std::uint64_t page);
  /// The first call for a page starts the drawing.
  const std::vector<Card>& cards(Worker& worker);
  void open(std::uint64_t index) { source_.open(opened_.emplace(index)); }
  std::optional<std::uint64_t> opened() const { return opened_; }

 private:
  Source source_;
  std::uint64_t page_ = 0;
  std::optional<std::uint64_t> opened_;
  /// Jobs skip a page that is no longer held.
  std::shared_ptr<std::vector<Card>> cards_;
};

}  // namespace warpweave::viewer

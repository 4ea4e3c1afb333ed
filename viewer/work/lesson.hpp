#pragma once

#include <memory>

#include "host/edit/draft.hpp"
#include "viewer/sight/geometry.hpp"

namespace warpweave::viewer {

/// A tile set that is being taught: a draft, its atlas and its history.
class Lesson {
 public:
  /// Takes a picture of tiles, or a tile set that was saved from a lesson. Throws InputError.
  explicit Lesson(const std::filesystem::path& file);

  const Draft& draft() const { return history_[present_].draft; }
  /// Starts a step to undo, and gives the draft to change.
  Draft& change();
  /// Goes on with the last step, as for the rest of a stroke.
  Draft& amend();
  bool can_undo() const { return present_ > 0; }
  bool can_redo() const { return present_ + 1 < history_.size(); }
  void undo() { present_ -= can_undo(); }
  void redo() { present_ += can_redo(); }

  const std::shared_ptr<const formats::Image>& atlas() const { return atlas_; }
  /// How many columns and rows of whole tiles the atlas has.
  Pixel atlas_tiles() const;
  /// In the atlas's pixels.
  Box box_of(Pixel place) const;
  /// A tile's picture, or a meta-tile's colour.
  std::shared_ptr<const formats::Image> picture_of(int item);
  /// All of a meta-tile's layer, with what is only context darkened.
  std::shared_ptr<const formats::Image> picture_of_layer(int item);

  /// Empty until it is saved.
  const std::filesystem::path& file() const { return file_; }
  bool is_dirty() const { return history_[present_].revision != saved_revision_; }
  /// Throws InputError or SystemError.
  void save(const std::filesystem::path& file);

 private:
  struct State {
    Draft draft;
    std::uint64_t revision = 0;
  };

  void drop_old_pictures();

  std::vector<State> history_{State()};
  std::size_t present_ = 0;
  std::uint64_t last_revision_ = 0;
  std::uint64_t saved_revision_ = 0;
  std::filesystem::path file_;
  std::shared_ptr<const formats::Image> atlas_;
  /// By item, for one revision.
  std::vector<std::shared_ptr<const formats::Image>> pictures_;
  std::vector<std::shared_ptr<const formats::Image>> layer_pictures_;
  std::uint64_t pictured_revision_ = 0;
};

}  // namespace warpweave::viewer

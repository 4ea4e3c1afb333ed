#pragma once

#include "viewer/work/album.hpp"

namespace warpweave::viewer {

/// Saved maps, or the levels of a graph. They can be viewed and exported.
class AlbumDocument : public Document {
 public:
  AlbumDocument(Worker& worker, Opening opening);

  void start() override;
  void reload() override;
  void generate() override { show(seed.value_or(number_)); }
  void make_gallery(std::uint64_t count) override;
  void export_to(const std::filesystem::path& file) override;

 private:
  std::shared_ptr<AlbumDocument> self() {
    return std::static_pointer_cast<AlbumDocument>(shared_from_this());
  }
  void take(Album album);
  void show(std::uint64_t number);

  Album album_;
  std::uint64_t number_ = 0;
  std::function<void(const std::filesystem::path&)> save_;
};

}  // namespace warpweave::viewer

#include "viewer/work/album_document.hpp"

#include "viewer/sight/mosaic.hpp"

namespace warpweave::viewer {
namespace {

Album album_for(const Opening& opening) {
  return opening.map.empty() ? album_of_levels(opening) : album_of_saved_maps(opening);
}

}  // namespace

AlbumDocument::AlbumDocument(Worker& worker, Opening opening) : Document(worker, std::move(opening)) {
  take(album_for(this->opening));
  if (!album_.count) seed = first_seed();
}

void AlbumDocument::take(Album album) {
  album_ = std::move(album);
  files = album_.files;
  warn(album_.warnings);
  if (album_.count && number_ >= *album_.count) number_ = 0;
}

void AlbumDocument::start() {
  generate();
  const std::uint64_t count =
      album_.count.value_or(std::max(gallery.count(), opening.request.count.value_or(0)));
  make_gallery(count > 1 ? count : 0);
}

void AlbumDocument::reload() {
  worker_.run("Reading", [self = self(), opening = opening] {
    self->worker_.post([self, album = album_for(opening)] {
      self->take(album);
      self->start();
    });
  });
}

void AlbumDocument::show(std::uint64_t number) {
  number_ = number;
  if (seed) seed = number;
  const SolverOptions options = worker_.supervising(opening.request.solver);
  const std::string title = album_.count.value_or(0) > 1 ? album_.label(number) + '\n' : "";
  worker_.run(seed ? "Generating" : "Reading", [self = self(), make = album_.make, number, options, title] {
    const Exhibit exhibit = make(number, options);
    if (auto* const mosaic = dynamic_cast<Mosaic*>(exhibit.sight.get())) mosaic->catch_up();
    self->worker_.post([self, exhibit, title] {
      self->sight = exhibit.sight;
      self->facts = title + exhibit.facts;
      self->formats = exhibit.formats;
      self->save_ = exhibit.save;
    });
  });
}

void AlbumDocument::make_gallery(std::uint64_t count) {
  const std::uint64_t first = seed.value_or(0);
  gallery =
      Gallery({count, [label = album_.label, first](std::uint64_t index) { return label(first + index); },
               [make = album_.make, first,
                options = worker_.supervising(opening.request.solver)](std::uint64_t index) {
                 return make(first + index, options).sight->thumbnail(thumbnail_side, thumbnail_background);
               },
               [this, first](std::uint64_t index) { show(first + index); }});
}

void AlbumDocument::export_to(const std::filesystem::path& file) {
  worker_.run(
      "Exporting",
      [&worker = worker_, save = save_, file] {
        save(file);
        worker.tell({Notice::Kind::news, "exported " + file.string()});
      },
      Worker::Kind::firm);
}

}  // namespace warpweave::viewer

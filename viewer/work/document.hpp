#pragma once

#include <filesystem>

#include "host/cli/request.hpp"
#include "viewer/sight/sight.hpp"
#include "viewer/work/gallery.hpp"

namespace warpweave::viewer {

/// What to open, as the command line or the user has said it.
struct Opening {
  cli::Request request;
  /// A saved map, level or batch. It may need the input's rules to be read.
  std::filesystem::path map = {};
  std::filesystem::path modules = {};
  /// Starts with the map as it stands after so many decisions.
  std::optional<int> limit = {};
  /// Whether what a sketch leaves undecided is solved at once.
  bool fills_sketch = false;
};

/// What is open. It belongs to the interface's thread, and has the worker do all that takes time.
class Document : public std::enable_shared_from_this<Document> {
 public:
  Document(Worker& worker, Opening opening) : opening(std::move(opening)), worker_(worker) {}
  Document(const Document&) = delete;
  Document& operator=(const Document&) = delete;
  virtual ~Document() = default;

  /// Makes the first thing to see.
  virtual void start() = 0;
  /// Reads the files again, as `opening` now has it. If that fails, all stays as it was.
  virtual void reload() = 0;
  /// Shows what `seed` gives.
  virtual void generate() = 0;
  void generate_next() {
    ++seed.value();
    generate();
  }
  /// Fills the gallery with maps from `seed` on.
  virtual void make_gallery(std::uint64_t count) = 0;
  virtual void export_to(const std::filesystem::path& file) = 0;
  virtual bool is_dirty() const { return false; }

  const std::filesystem::path& file() const {
    return opening.map.empty() ? opening.request.input : opening.map;
  }

  Opening opening;
  /// All that were read.
  std::vector<std::filesystem::path> files;
  /// The extensions that it can be exported with.
  std::vector<std::string> formats;
  /// Null until there is something to see.
  std::shared_ptr<Sight> sight;
  /// Nothing for what was made earlier.
  std::optional<std::uint64_t> seed;
  /// Lines on how the sight was made.
  std::string facts;
  Gallery gallery;

 protected:
  /// The request's own, or else `listed`, or else one that is picked and told.
  std::uint64_t first_seed(std::optional<std::uint64_t> listed = {}) const;
  void warn(std::span<const std::string> warnings) const;

  Worker& worker_;
};

/// Loads on the calling thread, and solves nothing. Throws InputError.
std::shared_ptr<Document> open_document(Worker& worker, Opening opening);

/// "3.2 ms" or "1.50 s".
std::string duration_text(double seconds);
/// Those of the usual extensions for which `require` throws no InputError.
std::vector<std::string> formats_passing(const std::function<void(const std::filesystem::path&)>& require);

}  // namespace warpweave::viewer

#pragma once

#include <map>

#include "viewer/work/lesson.hpp"
#include "viewer/work/map_document.hpp"

namespace warpweave::viewer {

/// All that is open, and the worker that serves it. It belongs to the interface's thread.
class Workbench {
 public:
  explicit Workbench(std::function<void()> wake = [] {}) : worker(std::move(wake)) {}

  /// Loads on this thread, so that a fault is thrown as an InputError.
  void open_now(const Opening& opening);
  /// Both keep what is open until the new file has been read.
  void open(const Opening& opening);
  /// Takes any file, and pairs it with what is open where it needs that. An example is learnt from, unless
  /// `as_map`.
  void open_file(const std::filesystem::path& file, bool as_map = false);
  /// Has the worker fill `devices`.
  void list_devices();

  /// Takes the worker's news, and reloads files that have changed. False if nothing happened.
  bool update(double seconds);
  /// Returns when the worker has nothing left to do.
  void wait();

  /// Stops all but saves and exports, and waits for those.
  void finish();
  /// Saves unsaved work under new names in the first folder that takes it, for when the user cannot be asked.
  void rescue(std::span<const std::filesystem::path> folders);

  /// Edits that are made meanwhile would be lost.
  bool is_opening() const { return openings_ > 0; }
  /// Null unless the document is one.
  MapDocument* map() const { return dynamic_cast<MapDocument*>(document.get()); }

  bool has_gpu() const {
    return std::any_of(devices.begin(), devices.end(),
                       [](const auto& device) { return device.backend == Backend::cuda && device.usable; });
  }

  std::shared_ptr<Document> document;
  /// Counts the documents so far.
  int documents_opened = 0;
  std::optional<Lesson> lesson;
  std::vector<warpweave::Device> devices;
  /// It comes last, so that its thread ends first.
  Worker worker;

 private:
  using Stamps = std::map<std::filesystem::path, std::pair<std::filesystem::file_time_type, std::uintmax_t>>;

  void take(std::shared_ptr<Document> opened);
  Stamps stamps() const;
  bool reload_if_changed();

  /// Of the files as they were read, and as they were last seen.
  Stamps read_;
  Stamps seen_;
  double since_look_ = 0;
  int openings_ = 0;
  /// A graph and its modules may be opened one after the other.
  std::filesystem::path last_graph_;
  std::filesystem::path last_modules_;
};

}  // namespace warpweave::viewer

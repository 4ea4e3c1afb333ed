#include "viewer/work/workbench.hpp"

#include "host/formats/input_file.hpp"
#include "viewer/work/album.hpp"
#include "viewer/work/file_role.hpp"

namespace warpweave::viewer {
namespace {

std::filesystem::path rescue_name(const std::filesystem::path& folder, const std::string& ending) {
  std::filesystem::path name = folder / ("rescued" + ending);
  std::error_code ignored;
  for (int number = 2; exists(symlink_status(name, ignored)); ++number)
    name = folder / ("rescued-" + std::to_string(number) + ending);
  return name;
}

}  // namespace

void Workbench::take(std::shared_ptr<Document> opened) {
  document = std::move(opened);
  ++documents_opened;
  read_ = seen_ = stamps();
  document->start();
}

void Workbench::open_now(const Opening& opening) {
  take(open_document(worker, opening));
  if (!map() && document->opening.map.empty()) {
    last_graph_ = opening.request.input;
    last_modules_ = opening.modules;
  }
}

void Workbench::open(const Opening& opening) {
  worker.cancel();
  ++openings_;
  worker.run("Reading", [this, opening] {
    std::shared_ptr<Document> opened;
    try {
      opened = open_document(worker, opening);
    } catch (const std::exception&) {
      worker.tell(notice_of_exception());
    }
    worker.post([this, opened] {
      --openings_;
      if (opened) take(opened);
    });
  });
}

void Workbench::open_file(const std::filesystem::path& file, bool as_map) {
  const Opening present = document ? document->opening : Opening();
  const bool has_model = map() || (!present.map.empty() && !present.request.input.empty());
  Opening opening;
  opening.request.solver = present.request.solver;
  opening.request.input = file;
  switch (const FileRole role = role_of(file); role == FileRole::example && as_map ? FileRole::map : role) {
    case FileRole::input:
    case FileRole::example:
      break;
    case FileRole::map:
      opening.request = has_model ? present.request : cli::Request();
      opening.map = file;
      break;
    case FileRole::sketch:
      if (!has_model) formats::reject(file, "this is a sketch; open its tile set or example first");
      opening.request = present.request;
      opening.request.steering.sketch = file;
      opening.request.size.reset();
      opening.request.depth.reset();
      opening.request.wrap.reset();
      opening.request.periodic.reset();
      opening.request.count.reset();
      opening.request.seed = document->seed;
      break;
    case FileRole::graph:
      last_graph_ = file;
      if (!last_modules_.empty() && !is_control_graph(file)) opening.modules = last_modules_;
      break;
    case FileRole::modules:
      last_modules_ = opening.modules = file;
      if (last_graph_.empty())
        return worker.tell(
            {Notice::Kind::warning, file.string() + ": this is a module set; open a level graph next"});
      opening.request.input = last_graph_;
  }
  open(opening);
}

void Workbench::list_devices() {
  worker.run("Looking for devices",
             [this] { worker.post([this, found = warpweave::devices()] { devices = found; }); });
}

Workbench::Stamps Workbench::stamps() const {
  Stamps stamps;
  for (const std::filesystem::path& file : document->files) {
    std::error_code ignored;
    stamps[file] = {std::filesystem::last_write_time(file, ignored),
                    std::filesystem::file_size(file, ignored)};
  }
  return stamps;
}

// A file that is still changing may be half written, so it must look the same twice.
bool Workbench::reload_if_changed() {
  const Stamps now = stamps();
  const bool is_settled = std::exchange(seen_, now) == now;
  const bool has_changed = std::any_of(now.begin(), now.end(), [&](const auto& entry) {
    return read_.try_emplace(entry.first, entry.second).first->second != entry.second;
  });
  if (!has_changed || !is_settled) return false;
  read_ = now;
  worker.tell({Notice::Kind::news, "reloading " + document->file().string()});
  document->reload();
  return true;
}

bool Workbench::update(double seconds) {
  constexpr double seconds_between_looks = 0.3;
  bool has_news = worker.deliver();
  if (map()) map()->advance(seconds);
  since_look_ += seconds;
  if (document && since_look_ >= seconds_between_looks) {
    since_look_ = 0;
    has_news |= reload_if_changed();
  }
  return has_news;
}

void Workbench::finish() {
  while (!worker.is_idle()) {
    worker.cancel();
    worker.deliver();
    std::this_thread::sleep_for(std::chrono::milliseconds(1));
  }
}

void Workbench::rescue(std::span<const std::filesystem::path> folders) {
  finish();
  for (const std::filesystem::path& folder : folders) {
    if (map() && map()->is_dirty()) map()->save_sketch(rescue_name(folder, ".sketch.json"), [] {});
    try {
      if (lesson && lesson->is_dirty()) {
        lesson->save(rescue_name(folder, ".tiles.json"));
        worker.tell({Notice::Kind::news, "saved " + lesson->file().string()});
      }
    } catch (const std::exception&) {
      worker.tell(notice_of_exception());
    }
    finish();
  }
}

void Workbench::wait() {
  while (worker.deliver() || !worker.is_idle()) std::this_thread::sleep_for(std::chrono::milliseconds(1));
}

}  // namespace warpweave::viewer

#include "host/batch/journal.hpp"

#include <fcntl.h>
#include <fmt/core.h>

#include <map>

#include "host/batch/manifest_files.hpp"
#include "host/batch/settings.hpp"
#include "host/batch/takeover.hpp"
#include "host/formats/input_file.hpp"
#include "warpweave/error.hpp"

namespace warpweave::batch {
namespace fs = std::filesystem;
using formats::MapRecord;

Journal::Journal(const Plan& plan, formats::JsonObject settings)
    : plan_(plan), settings_(std::move(settings)), lock_name_(lock_name(plan.manifest)) {
  formats::prepare_to_write(plan.manifest);
  if (!lock_.emplace(lock_name_, O_WRONLY | O_CREAT).try_lock()) reject_busy(plan.manifest);
}

Journal::~Journal() {
  std::error_code ignored;
  fs::remove(lock_name_, ignored);
}

void Journal::require_free() const { require_free_manifest(plan_, settings_); }

void Journal::write_header(const fs::path& file) const {
  formats::OutputFile output(file);
  output.write(formats::manifest_header(settings_));
  output.commit();
}

void Journal::start(bool beside_older_array) {
  const fs::path partial = formats::partial_name(plan_.manifest);
  remove_parts(partial);
  fs::remove(partial);
  const fs::path file =
      beside_older_array || formats::size_or_zero(plan_.manifest) > 0 ? partial : plan_.manifest;
  remove_parts(file);
  write_header(file);
  file_ = file;
  is_new_ = true;
}

void Journal::recover(const std::function<bool(const MapRecord&)>& keep) {
  const fs::path earlier = latest_manifest(plan_.manifest);
  const formats::JsonObject before = formats::ManifestReader(earlier).settings();
  std::string causes;
  for (const auto& [key, change] : changes(before, settings_)) {
    causes.append(causes.empty() ? "" : ", and ").append(change);
  }
  if (!causes.empty()) {
    formats::reject(
        earlier,
        fmt::format("cannot resume, as {}; to start again, give --overwrite in place of --resume", causes));
  }
  keep_release(before, settings_);
  is_new_ = earlier == plan_.manifest && parts_of(earlier).empty() && tally_of(earlier).is_finished();
  const fs::path file = is_new_ ? formats::partial_name(plan_.manifest) : earlier;
  merge(earlier, file, keep);
  file_ = file;
}

void Journal::make_parts(int ranks) const {
  for (int rank = 0; rank < ranks; ++rank) write_header(part_name(file_, rank));
}

void Journal::merge_parts() const {
  if (parts_of(file_).empty()) {
    formats::File(file_, O_WRONLY).sync();
  } else {
    merge(file_, file_, [](const MapRecord& /*record*/) { return true; });
  }
}

bool Journal::publish() const {
  if (!is_partial()) return false;
  const bool orphans = orphans_maps(plan_, settings_);
  remove_parts(plan_.manifest);
  formats::publish_partial(plan_.manifest);
  return orphans;
}

void Journal::merge(const fs::path& from, const fs::path& to,
                    const std::function<bool(const MapRecord&)>& keep) const {
  std::vector<formats::ManifestReader> readers;
  readers.emplace_back(from);
  for (const fs::path& part : parts_of(from)) readers.emplace_back(part);
  std::multimap<std::uint64_t, std::pair<MapRecord, formats::ManifestReader*>> heads;
  const auto advance = [&](formats::ManifestReader& reader) {
    if (std::optional<MapRecord> record = reader.next()) {
      const std::uint64_t index = record->index;
      heads.emplace(index, std::pair(std::move(*record), &reader));
    }
  };
  for (formats::ManifestReader& reader : readers) advance(reader);

  formats::OutputFile output(to);
  output.write(formats::manifest_header(settings_));
  for (std::uint64_t next = plan_.maps().first; !heads.empty();) {
    const auto head = heads.extract(heads.begin());
    const auto& [record, reader] = head.mapped();
    const bool belongs =
        record.index >= next && record.index < plan_.maps().end() && record.seed == plan_.seed + record.index;
    if (belongs && keep(record)) {
      output.write(formats::manifest_line(record));
      next = record.index + 1;
    }
    advance(*reader);
  }
  output.commit();
  remove_parts(from);
}

void Journal::remove() const {
  remove_parts(file_);
  fs::remove(formats::link_target(file_));
}

JournalWriter::JournalWriter(const fs::path& file)
    : name_(file), file_(file, O_WRONLY | O_APPEND), size_(fs::file_size(file)) {}

void JournalWriter::append(std::span<const MapRecord> records) {
  std::string lines;
  for (const MapRecord& record : records) lines += formats::manifest_line(record);
  try {
    file_.write(lines);
  } catch (const SystemError&) {
    std::error_code ignored;
    fs::resize_file(name_, size_, ignored);
    throw;
  }
  size_ += lines.size();
}

}  // namespace warpweave::batch

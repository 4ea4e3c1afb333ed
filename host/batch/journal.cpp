#include "host/batch/journal.hpp"

#include <fcntl.h>
#include <fmt/core.h>

#include <map>

#include "host/batch/store.hpp"
#include "host/formats/hash.hpp"
#include "host/formats/input_file.hpp"
#include "host/formats/job_list.hpp"
#include "host/model/fingerprint.hpp"
#include "host/model/layout.hpp"
#include "warpweave/error.hpp"

namespace warpweave::batch {
namespace fs = std::filesystem;
using formats::JsonObject;
using formats::JsonValue;
using formats::MapRecord;
namespace {

/// All that decides the bytes of a solved map. The effort is not among it.
JsonObject settings_of(const Model& model, const Problem& problem, const Plan& plan) {
  const Size size = model::size_of(model.data(), problem.grid());
  JsonObject settings = {
      {"warpweave", std::string(WARPWEAVE_VERSION)},
      {"model", formats::hash_text(model::fingerprint(model.data()))},
      {"size", fmt::format("{}x{}", size.width, size.height)},
      {"periodic", problem.grid().wrap_x},
      {"heuristic", formats::heuristic_name(plan.solver.heuristic)},
      {"seed", plan.seed},
      {"count", plan.count},
      {"shard", plan.shard.index},
      {"shards", plan.shard.count},
  };
  if (plan.output) settings.emplace_back("output", name_in_manifest(plan.output->pattern(), plan.manifest));
  if (plan.limit) {
    settings.emplace_back("limit", static_cast<std::uint64_t>(*plan.limit));
    settings.emplace_back("black_background", plan.black_background);
  }
  return settings;
}

std::string text_of(const JsonObject& settings, std::string_view key) {
  const JsonValue* const value = formats::find_member(settings, key);
  return value ? formats::json_text(*value) : "not set";
}

/// By the name of each setting that differs, how it does.
std::map<std::string, std::string> changes(const JsonObject& before, const JsonObject& now) {
  std::map<std::string, std::string> found;
  for (const JsonObject* settings : {&before, &now}) {
    for (const auto& [key, value] : *settings) {
      if (text_of(before, key) == text_of(now, key)) continue;
      found[key] = key == "model" ? "the input or its model options have changed"
                                  : fmt::format("\"{}\" was {} and is now {}", key, text_of(before, key),
                                                text_of(now, key));
    }
  }
  return found;
}

bool is_of_another_shard(const fs::path& manifest, const JsonObject& settings) {
  try {
    const auto changed = changes(formats::ManifestReader(manifest).settings(), settings);
    return changed.size() == 1 && changed.contains("shard");
  } catch (const InputError&) {
    return false;
  }
}

}  // namespace

Journal::Journal(const Model& model, const Problem& problem, const Plan& plan)
    : plan_(plan),
      settings_(settings_of(model, problem, plan)),
      lock_name_(plan.manifest.string() + ".lock") {
  formats::prepare_to_write(plan.manifest);
  if (!lock_.emplace(lock_name_, O_WRONLY | O_CREAT).try_lock()) {
    formats::reject(
        plan.manifest,
        "another warpweave is writing this batch; give each its own -o (which may hold {shard}) or "
        "--manifest");
  }
}

Journal::~Journal() {
  std::error_code ignored;
  fs::remove(lock_name_, ignored);
}

fs::path Journal::part_name(const fs::path& manifest, int rank) {
  return fmt::format("{}.part-{}", manifest.string(), rank);
}

std::vector<fs::path> Journal::parts() const {
  std::vector<fs::path> found;
  for (int rank = 0; fs::exists(part_name(plan_.manifest, rank)); ++rank) {
    found.push_back(part_name(plan_.manifest, rank));
  }
  return found;
}

// From the last, so that those left by a kill are still numbered without a gap.
void Journal::remove_parts() const {
  for (std::vector<fs::path> left = parts(); !left.empty(); left.pop_back()) fs::remove(left.back());
}

void Journal::write_header(const fs::path& file) const {
  formats::OutputFile output(file);
  output.write(formats::manifest_header(settings_));
  output.commit();
}

void Journal::start() const {
  if (plan_.output && plan_.output->is_one_file() && fs::exists(plan_.manifest) &&
      is_of_another_shard(plan_.manifest, settings_)) {
    formats::reject(plan_.output->pattern(),
                    "another shard of this batch is stored here; put {shard} in the name");
  }
  remove_parts();
  write_header(plan_.manifest);
}

void Journal::recover(const std::function<bool(const MapRecord&)>& keep) const {
  std::string causes;
  for (const auto& [key, change] : changes(formats::ManifestReader(plan_.manifest).settings(), settings_)) {
    causes.append(causes.empty() ? "" : ", and ").append(change);
  }
  if (!causes.empty()) {
    formats::reject(plan_.manifest,
                    fmt::format("cannot resume, as {}; leave out --resume to start again", causes));
  }
  merge(keep);
}

void Journal::make_parts(int ranks) const {
  for (int rank = 0; rank < ranks; ++rank) write_header(part_name(plan_.manifest, rank));
}

void Journal::merge_parts() const {
  if (!parts().empty()) merge([](const MapRecord& /*record*/) { return true; });
}

void Journal::merge(const std::function<bool(const MapRecord&)>& keep) const {
  std::vector<formats::ManifestReader> readers;
  readers.emplace_back(plan_.manifest);
  for (const fs::path& part : parts()) readers.emplace_back(part);
  std::multimap<std::uint64_t, std::pair<MapRecord, formats::ManifestReader*>> heads;
  const auto advance = [&](formats::ManifestReader& reader) {
    if (std::optional<MapRecord> record = reader.next()) {
      const std::uint64_t index = record->index;
      heads.emplace(index, std::pair(std::move(*record), &reader));
    }
  };
  for (formats::ManifestReader& reader : readers) advance(reader);

  formats::OutputFile output(plan_.manifest);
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
  remove_parts();
}

void Journal::remove() const {
  remove_parts();
  fs::remove(plan_.manifest);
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

std::optional<std::uint64_t> recorded_seed(const fs::path& manifest) {
  if (!fs::exists(manifest)) return std::nullopt;
  const formats::ManifestReader reader(manifest);
  const auto* const seed = formats::find_member_as<std::uint64_t>(reader.settings(), "seed");
  return seed ? std::optional(*seed) : std::nullopt;
}

}  // namespace warpweave::batch

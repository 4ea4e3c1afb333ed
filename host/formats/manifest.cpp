#include "host/formats/manifest.hpp"

#include <fmt/core.h>

#include <charconv>
#include <limits>

#include "host/formats/hash.hpp"
#include "host/formats/input_file.hpp"

namespace warpweave::formats {
namespace {

constexpr std::string_view format_name = "warpweave-manifest";
constexpr std::uint64_t format_version = 1;

std::string outcome_name(Outcome outcome) {
  if (outcome == Outcome::solved) return "solved";
  return outcome == Outcome::impossible ? "impossible" : "out_of_budget";
}

std::string text_member(const JsonObject& object, std::string_view key) {
  const auto* const text = find_member_as<std::string>(object, key);
  return text ? *text : std::string();
}

bool read_hash(const std::string& text, std::uint64_t& hash) {
  return std::from_chars(text.data(), text.data() + text.size(), hash, 16).ec == std::errc();
}

std::optional<MapRecord> parse_record(const JsonObject& object) {
  const auto* const index = find_member_as<std::uint64_t>(object, "index");
  const auto* const seed = find_member_as<std::uint64_t>(object, "seed");
  if (!index || !seed) return std::nullopt;
  MapRecord record;
  record.index = *index;
  record.seed = *seed;
  for (const Outcome outcome : {Outcome::solved, Outcome::impossible, Outcome::out_of_budget}) {
    if (text_member(object, "outcome") == outcome_name(outcome)) record.outcome = outcome;
  }
  record.file = text_member(object, "file");
  record.reason = text_member(object, "reason");
  record.from_repeated_patch = find_member(object, "from_repeated_patch") != nullptr;
  if (record.outcome == Outcome::stopped) return std::nullopt;
  if (record.outcome == Outcome::solved && !read_hash(text_member(object, "digest"), record.digest)) {
    return std::nullopt;
  }
  if (!record.file.empty() && !read_hash(text_member(object, "checksum"), record.checksum))
    return std::nullopt;
  return record;
}

}  // namespace

std::string manifest_header(const JsonObject& settings) {
  JsonObject header = {{"format", std::string(format_name)}, {"version", format_version}};
  header.insert(header.end(), settings.begin(), settings.end());
  return json_line(header);
}

std::string manifest_line(const MapRecord& record) {
  JsonObject line = {
      {"index", record.index}, {"seed", record.seed}, {"outcome", outcome_name(record.outcome)}};
  if (record.outcome == Outcome::solved) line.emplace_back("digest", hash_text(record.digest));
  if (!record.file.empty()) {
    line.emplace_back("file", record.file);
    line.emplace_back("checksum", hash_text(record.checksum));
  }
  if (record.from_repeated_patch) line.emplace_back("from_repeated_patch", true);
  if (!record.reason.empty()) line.emplace_back("reason", record.reason);
  return json_line(line);
}

ManifestReader::ManifestReader(const std::filesystem::path& file) : stream_(open_input(file)) {
  // Far more than a header takes, so that a large file of another kind is refused unread.
  constexpr std::size_t max_header_bytes = std::size_t{1} << 17;
  std::string line(max_header_bytes, '\0');
  stream_.getline(line.data(), std::ssize(line));
  line.resize(stream_.good() ? stream_.gcount() - 1 : stream_.gcount());
  settings_ = parse_json_object(line).value_or(JsonObject());
  const auto* const version = find_member_as<std::uint64_t>(settings_, "version");
  if (text_member(settings_, "format") != format_name || !version) {
    reject(file, 1, "this is not a warpweave manifest");
  }
  if (*version > format_version) {
    reject(file, 1,
           fmt::format("the manifest is of version {}, and this warpweave reads up to version {}", *version,
                       format_version));
  }
  std::erase_if(settings_,
                [](const auto& member) { return member.first == "format" || member.first == "version"; });
}

std::optional<MapRecord> ManifestReader::next() {
  for (std::string line; std::getline(stream_, line);) {
    const std::optional<JsonObject> object = parse_json_object(line);
    if (std::optional<MapRecord> record = object ? parse_record(*object) : std::nullopt) return record;
  }
  return std::nullopt;
}

std::uint64_t ManifestReader::skip_records() {
  std::uint64_t lines = 0;
  while (stream_.ignore(std::numeric_limits<std::streamsize>::max(), '\n').good()) ++lines;
  return lines;
}

}  // namespace warpweave::formats

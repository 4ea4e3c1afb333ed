#include "host/batch/output_names.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>

#include "host/formats/input_file.hpp"
#include "host/formats/words.hpp"

namespace warpweave::batch {

OutputNames::OutputNames(std::string_view pattern, Shard shard) : pieces_(1) {
  require_known_words(pattern, {"{seed}", "{shard}"});
  const auto skip = [&](std::string_view word) {
    const bool found = pattern.starts_with(word);
    if (found) pattern.remove_prefix(word.size());
    return found;
  };
  while (!pattern.empty()) {
    if (skip("{seed}")) {
      pieces_.emplace_back();
    } else if (skip("{shard}")) {
      pieces_.back() += std::to_string(shard.index);
    } else {
      pieces_.back() += pattern.front();
      pattern.remove_prefix(1);
    }
  }
}

OutputNames OutputNames::seeded(std::string before, std::string after) {
  OutputNames names("");
  names.pieces_ = {std::move(before), std::move(after)};
  return names;
}

OutputNames OutputNames::numbered(std::string before, std::string after) {
  OutputNames names = seeded(std::move(before), std::move(after));
  names.by_index_ = true;
  return names;
}

std::string OutputNames::joined(std::string_view number) const {
  std::string name = pieces_.front();
  for (std::size_t piece = 1; piece < pieces_.size(); ++piece) name.append(number).append(pieces_[piece]);
  return name;
}

std::filesystem::path OutputNames::file_numbered(std::uint64_t number) const {
  return joined(std::to_string(number));
}

std::optional<std::uint64_t> OutputNames::number_in(std::string_view name) const {
  if (is_one_file() || !name.starts_with(pieces_.front())) return std::nullopt;
  // The text after the number may begin with a digit, so only the length shows where the number ends.
  const std::size_t fixed = joined("").size();
  if (name.size() <= fixed) return std::nullopt;
  const std::string_view digits =
      name.substr(pieces_.front().size(), (name.size() - fixed) / (pieces_.size() - 1));
  std::uint64_t number = 0;
  std::from_chars(digits.data(), digits.data() + digits.size(), number);
  return joined(std::to_string(number)) == name ? std::optional(number) : std::nullopt;
}

OutputNames OutputNames::renamed(
    const std::function<std::string(const std::filesystem::path&)>& change) const {
  constexpr char mark = '\1';
  const std::string changed = change(joined({&mark, 1}));
  const std::vector<std::string_view> pieces = formats::split(changed, mark);
  OutputNames names = *this;
  names.pieces_.assign(pieces.begin(), pieces.end());
  return names;
}

std::filesystem::path OutputNames::pattern() const { return joined(by_index_ ? "{index}" : "{seed}"); }

std::filesystem::path OutputNames::manifest(Shard shard) const {
  std::string name = joined("batch");
  // Where each map has a folder of its own, the manifest stays above those.
  std::replace(name.begin() + std::ssize(pieces_.front()), name.end(), '/', '-');
  if (shard.count > 1 && !is_one_file()) name += fmt::format(".{}-of-{}", shard.index, shard.count);
  return name + ".manifest.jsonl";
}

void require_known_words(std::string_view name, const std::vector<std::string>& known) {
  for (std::size_t open = name.find('{'); open != std::string_view::npos; open = name.find('{', open + 1)) {
    // Other braces, such as those round a GUID, are part of the name.
    const std::size_t close = name.find_first_of("{}/-.", open + 1);
    if (close == std::string_view::npos || name[close] != '}') continue;
    const std::string_view word = name.substr(open, close + 1 - open);
    if (std::find(known.begin(), known.end(), word) != known.end()) continue;
    std::string hint = formats::suggestion(word, known);
    if (hint.empty() && !known.empty()) {
      hint = "; it may hold " + known.front();
      for (std::size_t i = 1; i < known.size(); ++i) hint.append(" and ").append(known[i]);
    }
    formats::reject(name, fmt::format("{} stands for nothing in this name{}", word, hint));
  }
}

std::filesystem::path name_for_shard(const std::filesystem::path& name, Shard shard) {
  require_known_words(name.native(), {"{shard}"});
  return OutputNames(name.native(), shard).pattern();
}

std::filesystem::path name_table_beside(std::filesystem::path map) { return map.replace_extension(".txt"); }

std::string safe_file_name(std::string_view name) {
  constexpr std::size_t max_bytes = 200;
  const auto continues_a_letter = [](unsigned char byte) { return (byte & 0xc0) == 0x80; };
  std::size_t length = std::min(name.size(), max_bytes);
  while (length > 0 && length < name.size() && continues_a_letter(name[length])) --length;
  std::string safe(name.substr(0, length));
  const auto is_unsafe = [](unsigned char byte) { return byte == '/' || byte == '\\' || byte < ' '; };
  std::replace_if(safe.begin(), safe.end(), is_unsafe, '_');
  return safe;
}

}  // namespace warpweave::batch

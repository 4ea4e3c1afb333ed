#include "host/batch/output_names.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace warpweave::batch {

OutputNames::OutputNames(std::string_view pattern, Shard shard) : pieces_(1) {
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

OutputNames OutputNames::numbered(std::string before, std::string after) {
  OutputNames names("");
  names.pieces_ = {std::move(before), std::move(after)};
  names.by_index_ = true;
  return names;
}

std::string OutputNames::joined(std::string_view number) const {
  std::string name = pieces_.front();
  for (std::size_t piece = 1; piece < pieces_.size(); ++piece) name.append(number).append(pieces_[piece]);
  return name;
}

std::filesystem::path OutputNames::file(std::uint64_t index, std::uint64_t seed) const {
  return joined(std::to_string(by_index_ ? index : seed));
}

std::filesystem::path OutputNames::pattern() const { return joined(by_index_ ? "{index}" : "{seed}"); }

std::filesystem::path OutputNames::manifest(Shard shard) const {
  std::string name = joined("batch");
  // Where each map has a folder of its own, the manifest stays above those.
  std::replace(name.begin() + std::ssize(pieces_.front()), name.end(), '/', '-');
  if (shard.count > 1 && !is_one_file()) name += fmt::format(".{}-of-{}", shard.index, shard.count);
  return name + ".manifest.jsonl";
}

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

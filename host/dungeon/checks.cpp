#include "host/dungeon/checks.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>

#include "host/formats/extension.hpp"
#include "host/formats/input_file.hpp"
#include "host/formats/words.hpp"
#include "warpweave/error.hpp"

namespace warpweave::dungeon {

std::string extension_among(const std::vector<std::string>& known, std::string_view level,
                            const std::filesystem::path& file) {
  std::string extension = formats::extension_of(file);
  if (std::ranges::find(known, extension) == known.end()) {
    formats::reject(file, fmt::format("{} is written as {}{}", level, formats::listed(known, "or"),
                                      formats::suggestion(extension, known)));
  }
  return extension;
}

void require_within(std::string_view name, double value, double least, double most) {
  if (value >= least && value <= most) return;
  throw InputError(fmt::format("{} must be from {} to {}, not {}", name, least, most, value));
}

std::span<const formats::JsonNode> items_up_to(std::size_t most, const formats::JsonNode& owner,
                                               std::string_view key) {
  const std::span<const formats::JsonNode> items = owner.items_of(key);
  if (items.size() > most) items[most].reject(fmt::format(R"("{}" takes at most {} items)", key, most));
  return items;
}

const std::string& read_word(const formats::JsonNode& node) {
  if (node.text().size() > max_word_bytes)
    node.reject(fmt::format(R"("{}" takes a text of at most {} bytes)", node.key, max_word_bytes));
  return node.text();
}

std::uint64_t read_seed(const formats::JsonNode& node) {
  const std::string& text = node.text();
  std::uint64_t seed = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), seed);
  if (error != std::errc() || end != text.data() + text.size())
    node.reject(fmt::format(R"("seed" needs a whole number from 0 to 2^64 - 1, not "{:.60}")", text));
  return seed;
}

}  // namespace warpweave::dungeon

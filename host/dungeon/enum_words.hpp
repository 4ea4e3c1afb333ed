#pragma once

#include <string>
#include <vector>

namespace warpweave::dungeon {

/// `words` is in the order of the enum. A value that the enum lacks gives a word that no reader takes.
template <class Enum>
std::string word_of(const std::vector<std::string>& words, Enum value) {
  const auto index = static_cast<std::size_t>(value);
  return index < words.size() ? words[index] : std::to_string(static_cast<int>(value));
}

}  // namespace warpweave::dungeon

#pragma once

#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

namespace warpweave::formats {

/// The one way in for text files: gives UTF-8 with "\n" line ends and no byte-order mark.
/// Takes UTF-8, UTF-16, UTF-32 and the encoding that an XML declaration names. Any other text is read as
/// Windows-1252, with a line added to `warnings`. Throws InputError, also for a merge conflict's markers.
std::string read_text(const std::filesystem::path& file, std::vector<std::string>& warnings);

/// Finds the line, from 1, of a place in a text.
class LineNumbers {
 public:
  explicit LineNumbers(std::string_view text);
  int at(std::ptrdiff_t offset) const;

 private:
  std::vector<std::ptrdiff_t> ends_;
};

}  // namespace warpweave::formats

#include "host/formats/text.hpp"

#include <fmt/core.h>
#include <iconv.h>

#include <algorithm>
#include <optional>

#include "host/formats/input_file.hpp"
#include "host/formats/words.hpp"

namespace warpweave::formats {
namespace fs = std::filesystem;
using namespace std::string_view_literals;
namespace {

std::optional<std::string> to_utf8(std::string bytes, const std::string& encoding) {
  iconv_t converter = iconv_open("UTF-8", encoding.c_str());
  if (reinterpret_cast<std::intptr_t>(converter) == -1) return std::nullopt;
  std::string text(bytes.size() * 3, '\0');
  char* in = bytes.data();
  char* out = text.data();
  std::size_t in_left = bytes.size();
  std::size_t out_left = text.size();
  iconv(converter, &in, &in_left, &out, &out_left);
  iconv_close(converter);
  if (in_left != 0) return std::nullopt;
  text.resize(text.size() - out_left);
  return text;
}

/// Without a byte-order mark, UTF-16 shows in the zero byte of its first character.
std::optional<std::string> wide_encoding(std::string_view bytes) {
  if (bytes.starts_with("\xff\xfe\0\0"sv)) return "UTF-32LE";
  if (bytes.starts_with("\0\0\xfe\xff"sv)) return "UTF-32BE";
  if (bytes.size() < 2) return std::nullopt;
  if (bytes.starts_with("\xff\xfe") || bytes[1] == 0) return "UTF-16LE";
  if (bytes.starts_with("\xfe\xff") || bytes[0] == 0) return "UTF-16BE";
  return std::nullopt;
}

std::optional<std::string> declared_encoding(std::string_view bytes) {
  if (!trim(bytes).starts_with("<?xml")) return std::nullopt;
  const std::string_view declaration = bytes.substr(0, bytes.find("?>"));
  const std::size_t quote = declaration.find_first_of("\"'", declaration.find("encoding"));
  if (quote == std::string_view::npos) return std::nullopt;
  const std::string_view rest = declaration.substr(quote + 1);
  return std::string(rest.substr(0, rest.find_first_of("\"'")));
}

std::string decode(const fs::path& file, std::string bytes, std::vector<std::string>& warnings) {
  if (const std::optional<std::string> wide = wide_encoding(bytes)) {
    if (std::optional<std::string> text = to_utf8(std::move(bytes), *wide)) return std::move(*text);
    reject(file, fmt::format("this starts like {} text, but is cut short or is no text", *wide));
  }
  // Editors change a file's encoding and leave its declaration, so valid UTF-8 is taken as such.
  const bool is_ascii = std::all_of(bytes.begin(), bytes.end(), [](unsigned char c) { return c < 0x80; });
  if (is_ascii || to_utf8(bytes, "UTF-8")) return bytes;
  const std::optional<std::string> declared = declared_encoding(bytes);
  if (declared && !lower_case(*declared).starts_with("utf")) {
    if (std::optional<std::string> text = to_utf8(bytes, *declared)) return std::move(*text);
    reject(file, fmt::format("cannot be read as the \"{}\" that it declares; save it as UTF-8", *declared));
  }
  std::optional<std::string> text = to_utf8(std::move(bytes), "WINDOWS-1252");
  if (!text) reject(file, "this is no known kind of file; save a picture as PNG, and text as UTF-8");
  warnings.push_back(fmt::format(
      "{}: not UTF-8, so read as Windows-1252; if names look wrong, save it as UTF-8", file.string()));
  return std::move(*text);
}

void unify_line_ends(std::string& text) {
  if (text.find('\r') == std::string::npos) return;
  std::size_t kept = 0;
  char previous = 0;
  for (const char letter : text) {
    if (letter != '\n' || previous != '\r') text[kept++] = letter == '\r' ? '\n' : letter;
    previous = letter;
  }
  text.resize(kept);
}

void check_lines(const fs::path& file, std::string_view text) {
  constexpr std::int64_t max_lines = 1 << 25;
  if (std::count(text.begin(), text.end(), '\n') > max_lines)
    reject(file, fmt::format("the file has more than {} lines", max_lines));
  for (int number = 1; !text.empty(); ++number) {
    if (text.starts_with("<<<<<<<") || text.starts_with(">>>>>>>"))
      reject(file, number, "this is a merge conflict marker; resolve the conflict first");
    text.remove_prefix(std::min(text.find('\n'), text.size() - 1) + 1);
  }
}

}  // namespace

std::string read_text(const fs::path& file, std::vector<std::string>& warnings) {
  constexpr std::string_view byte_order_mark = "\xef\xbb\xbf";
  constexpr char dos_end_of_file = '\x1a';
  std::string text = decode(file, read_file(file), warnings);
  std::size_t start = 0;
  while (std::string_view(text).substr(start).starts_with(byte_order_mark)) start += byte_order_mark.size();
  text.erase(0, start);
  if (text.ends_with(dos_end_of_file)) text.pop_back();
  if (text.find('\0') != std::string::npos) reject(file, "this is not a text file; save a picture as PNG");
  unify_line_ends(text);
  check_lines(file, text);
  return text;
}

LineNumbers::LineNumbers(std::string_view text) {
  for (std::ptrdiff_t i = 0; i + 1 < std::ssize(text); ++i) {
    if (text[i] == '\n') ends_.push_back(i);
  }
}

int LineNumbers::at(std::ptrdiff_t offset) const {
  return 1 + static_cast<int>(std::lower_bound(ends_.begin(), ends_.end(), offset) - ends_.begin());
}

}  // namespace warpweave::formats

#pragma once

#include <filesystem>
#include <string>
#include <string_view>

namespace warpweave::dungeon {

struct DotToken {
  /// A word is a bare name or number, and may be a keyword. A text stood in quotes or angle brackets.
  enum class Kind { end, word, text, mark };

  Kind kind = Kind::end;
  std::string text;
  int line = 1;

  bool is_name() const { return kind == Kind::word || kind == Kind::text; }
  /// Whether it is that mark, or that keyword in any letter case.
  bool is(std::string_view wanted) const;
};

/// Cuts Graphviz DOT into tokens, and skips its comments. Both arguments must outlive it.
class DotTokens {
 public:
  DotTokens(const std::filesystem::path& file, std::string_view text) : file_(file), rest_(text) {}

  /// Throws InputError for a comment or a text without an end.
  DotToken next();

 private:
  std::string_view take(std::size_t count);
  void skip_blanks();
  std::string take_quoted();
  std::string take_bracketed();

  const std::filesystem::path& file_;
  std::string_view rest_;
  int line_ = 1;
};

/// By the first token, or by the extension if that starts neither DOT nor JSON.
bool is_dot(const std::filesystem::path& file, std::string_view text);

}  // namespace warpweave::dungeon

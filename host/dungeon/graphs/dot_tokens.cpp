#include "host/dungeon/graphs/dot_tokens.hpp"

#include <algorithm>

#include "host/formats/extension.hpp"
#include "host/formats/input_file.hpp"
#include "host/formats/words.hpp"

namespace warpweave::dungeon {
namespace {

constexpr std::string_view no_break_space = "\xC2\xA0";

bool is_word_letter(char letter) {
  return (letter >= 'a' && letter <= 'z') || (letter >= 'A' && letter <= 'Z') ||
         (letter >= '0' && letter <= '9') || letter == '_' || letter == '.' || (letter & 0x80) != 0;
}

}  // namespace

bool DotToken::is(std::string_view wanted) const {
  return kind != Kind::text && kind != Kind::end && formats::lower_case(text) == wanted;
}

std::string_view DotTokens::take(std::size_t count) {
  const std::string_view taken = rest_.substr(0, count);
  line_ += std::count(taken.begin(), taken.end(), '\n');
  rest_.remove_prefix(taken.size());
  return taken;
}

void DotTokens::skip_blanks() {
  while (true) {
    take(rest_.find_first_not_of(" \t\n\f\v"));
    if (rest_.starts_with(no_break_space)) {
      take(no_break_space.size());
    } else if (rest_.starts_with("//") || rest_.starts_with('#')) {
      take(rest_.find('\n'));
    } else if (rest_.starts_with("/*")) {
      const std::size_t end = rest_.find("*/", 2);
      if (end == std::string_view::npos) formats::reject(file_, line_, "this comment has no end");
      take(end + 2);
    } else {
      return;
    }
  }
}

std::string DotTokens::take_quoted() {
  std::string text;
  for (std::size_t at = 1; at < rest_.size(); ++at) {
    if (rest_[at] == '"') {
      take(at + 1);
      return text;
    }
    if (rest_[at] == '\\' && at + 1 < rest_.size()) {
      // DOT's only escapes are of a quote and a line end. Other pairs stay as they are.
      if (rest_[++at] == '\n') continue;
      if (rest_[at] != '"') text += '\\';
    }
    text += rest_[at];
  }
  formats::reject(file_, line_, "this text has no closing quote");
}

std::string DotTokens::take_bracketed() {
  int depth = 0;
  for (std::size_t at = 0; at < rest_.size(); ++at) {
    if (rest_[at] == '<') ++depth;
    if (rest_[at] == '>' && --depth == 0) return std::string(take(at + 1).substr(1, at - 1));
  }
  formats::reject(file_, line_, R"(this "<" has no ">")");
}

DotToken DotTokens::next() {
  skip_blanks();
  DotToken token{DotToken::Kind::text, {}, line_};
  if (rest_.empty()) {
    token.kind = DotToken::Kind::end;
  } else if (rest_.starts_with('"')) {
    token.text = take_quoted();
  } else if (rest_.starts_with('<')) {
    token.text = take_bracketed();
  } else {
    const bool is_edge = rest_.starts_with("--") || rest_.starts_with("->");
    std::size_t length = rest_.starts_with('-') ? 1 : 0;
    while (length < rest_.size() && is_word_letter(rest_[length]) &&
           !rest_.substr(length).starts_with(no_break_space)) {
      ++length;
    }
    const bool is_word = length > 0 && rest_[length - 1] != '-';
    token.kind = is_word ? DotToken::Kind::word : DotToken::Kind::mark;
    token.text = take(is_edge ? 2 : std::max<std::size_t>(length, 1));
  }
  return token;
}

bool is_dot(const std::filesystem::path& file, std::string_view text) {
  const DotToken first = DotTokens(file, text).next();
  if (first.is("strict") || first.is("graph") || first.is("digraph")) return true;
  const std::string extension = formats::extension_of(file);
  return !first.is("{") && (extension == ".dot" || extension == ".gv");
}

}  // namespace warpweave::dungeon

#include "host/formats/merrell.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "host/formats/input_file.hpp"
#include "host/formats/text.hpp"
#include "host/formats/words.hpp"
#include "warpweave/problem.hpp"

namespace warpweave::formats {
namespace {

constexpr std::string_view between_numbers = " \t\n,;\xc2\xa0";

/// Where the header's line about the extents ends.
std::size_t header_end(std::string_view text) {
  constexpr std::string_view caption = "z extents";
  const std::size_t found = lower_case(text.substr(0, 1024)).find(caption);
  return found == std::string::npos ? found : text.find('\n', found);
}

class NumberReader {
 public:
  NumberReader(const std::filesystem::path& file, std::string_view text)
      : file_(file), text_(text), position_(std::min(header_end(text), text.size())) {}

  int next(std::string_view what, int least, int most) {
    const std::string_view word = rest().substr(0, rest().find_first_of(between_numbers));
    if (word.empty() || word.starts_with('<')) refuse("the model has fewer labels than its extents say");
    const std::optional<std::int64_t> number = parse_integer(word);
    if (!number || *number < least || *number > most) {
      refuse(fmt::format("\"{:.40}\" is not {} from {} to {}", word, what, least, most));
    }
    position_ += word.size();
    return static_cast<int>(*number);
  }

  std::string_view rest() {
    position_ = std::min(text_.find_first_not_of(between_numbers, position_), text_.size());
    return text_.substr(position_);
  }

  [[noreturn]] void refuse(std::string_view cause) const {
    reject(file_, LineNumbers(text_).at(static_cast<std::ptrdiff_t>(position_)), cause);
  }

 private:
  const std::filesystem::path& file_;
  std::string_view text_;
  std::size_t position_;
};

}  // namespace

bool is_merrell_model(std::string_view text) { return header_end(text) != std::string_view::npos; }

MerrellModel read_merrell_model(const std::filesystem::path& file, std::vector<std::string>& warnings) {
  const std::string text = read_text(file, warnings);
  if (!is_merrell_model(text)) reject(file, "the header lacks the line \"x, y, and z extents\"");
  NumberReader numbers(file, text);
  std::array<int, 3> extents{};
  for (int& extent : extents) extent = numbers.next("an extent", 1, Problem::max_side);
  if (std::int64_t{extents[0]} * extents[1] * extents[2] > std::ssize(text)) {
    numbers.refuse("the model has fewer labels than its extents say");
  }
  MerrellModel model{ValueGrid::box(extents[0], extents[1], extents[2]), {}};
  for (int z = 0; z < extents[2]; ++z) {
    for (int x = 0; x < extents[0]; ++x) {
      for (int y = 0; y < extents[1]; ++y)
        model.labels.at(x, y, z) = numbers.next("a label", 0, Rules::max_tiles - 1);
    }
  }
  model.objects = numbers.rest();
  if (model.objects.find_first_of("0123456789") == 0)
    numbers.refuse("the model has more labels than its extents say");
  return model;
}

void write_merrell_model(const Rows& rows, std::string_view objects, const ByteSink& sink) {
  sink(fmt::format("Model made by warpweave.\n\nx, y, and z extents\n{} {} {}\n\n", rows.width, rows.height,
                   rows.depth));
  ValueGrid layer(rows.width, rows.height);
  for (std::int64_t z = 0; z < rows.depth; ++z) {
    for (int y = 0; y < rows.height; ++y) {
      const std::span<const Value> row = rows.row(z * rows.height + y);
      std::replace_copy(row.begin(), row.end(), &layer.at(0, y), no_value, Value{0});
    }
    for (int x = 0; x < rows.width; ++x) {
      std::string line;
      for (int y = 0; y < rows.height; ++y) line += fmt::format("{:2} ", layer.at(x, y));
      sink(line += '\n');
    }
    sink("\n");
  }
  sink(objects);
}

}  // namespace warpweave::formats

#include "host/cli/values.hpp"

#include <fmt/core.h>

#include <charconv>
#include <limits>

#include "host/formats/job_list.hpp"
#include "host/formats/words.hpp"
#include "host/model/compass.hpp"
#include "warpweave/error.hpp"

namespace warpweave::cli {

void refuse(std::string_view text, std::string_view expected) {
  throw InputError(fmt::format("\"{}\" is not {}", text, expected));
}

std::uint64_t read_unsigned(const std::string& text, std::uint64_t least, std::uint64_t most) {
  const std::string_view digits = formats::trim(text);
  std::uint64_t number = 0;
  const auto [end, error] = std::from_chars(digits.begin(), digits.end(), number);
  if (error != std::errc() || end != digits.end() || number < least || number > most) {
    refuse(text, fmt::format("a whole number from {} to {}", least, most));
  }
  return number;
}

int read_int(const std::string& text, int least, int most) {
  return static_cast<int>(read_unsigned(text, least, most));
}

std::uint64_t read_seed(const std::string& text) {
  return read_unsigned(text, 0, std::numeric_limits<std::uint64_t>::max());
}

int read_threads(const std::string& text) { return read_int(text, 0, 4096); }

double read_seconds(const std::string& text) {
  const std::optional<double> seconds = formats::parse_number(text);
  if (!seconds || *seconds < 0) refuse(text, "a number of seconds, such as 2.5");
  return *seconds;
}

Size read_size(const std::string& text) {
  const std::string lower = formats::lower_case(text);
  std::vector<int> sides;
  for (const std::string_view side : formats::split(lower, 'x')) {
    const std::int64_t length = formats::parse_integer(side).value_or(0);
    if (length < 1 || length > Problem::max_side || sides.size() == 3) {
      refuse(text,
             fmt::format("a size such as 64x48 or 32x32x8, with sides from 1 to {}", Problem::max_side));
    }
    sides.push_back(static_cast<int>(length));
  }
  return {sides[0], sides[sides.size() > 1 ? 1 : 0], sides.size() > 2 ? sides[2] : 0};
}

batch::Shard read_shard(const std::string& text) {
  const std::vector<std::string_view> parts = formats::split(text, '/');
  const std::int64_t index = formats::parse_integer(parts.front()).value_or(-1);
  const std::int64_t count = formats::parse_integer(parts.back()).value_or(0);
  if (parts.size() != 2 || index < 0 || index >= count)
    refuse(text, "I/N with I from 0 to N - 1, such as 0/4");
  return {static_cast<std::uint64_t>(index), static_cast<std::uint64_t>(count)};
}

Wrap read_wrap(const std::string& text) {
  const std::string axes = formats::keyword(text);
  if (axes == "none") return {};
  if (axes.empty() || axes.find_first_not_of("xyz,") != std::string::npos)
    refuse(text, "a choice of the axes x, y and z, such as x or xz");
  const auto has = [&](char axis) { return axes.find(axis) != std::string::npos; };
  return {has('x'), has('y'), has('z')};
}

bool read_is_overlapping(const std::string& text) {
  const std::string name = formats::keyword(text);
  if (name != "overlapping" && name != "adjacent") refuse(text, "overlapping or adjacent");
  return name == "overlapping";
}

Lattice read_hex_layout(const std::string& text) {
  const std::optional<Lattice> layout = model::parse_hex_layout(text);
  if (!layout) refuse(text, "odd-rows, even-rows, odd-columns or even-columns");
  return *layout;
}

Backend read_backend(const std::string& text) {
  const std::string name = formats::lower_case(text);
  if (name == "auto") return Backend::automatic;
  if (name == "cpu") return Backend::cpu;
  if (name != "cuda") refuse(text, "auto, cpu or cuda");
  return Backend::cuda;
}

Heuristic read_heuristic(const std::string& text) {
  const std::optional<Heuristic> heuristic = formats::parse_heuristic(text);
  if (!heuristic) refuse(text, "entropy, mrv or scanline");
  return *heuristic;
}

std::string read_path(const std::string& text) {
  if (text.empty()) refuse(text, "a file's name");
  return text;
}

}  // namespace warpweave::cli

#include "host/formats/npy.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "host/formats/bytes.hpp"
#include "host/formats/input_file.hpp"
#include "host/formats/words.hpp"
#include "warpweave/problem.hpp"

namespace warpweave::formats {
namespace fs = std::filesystem;
namespace {

constexpr std::string_view magic = "\x93NUMPY";
constexpr std::size_t alignment = 64;
constexpr std::size_t max_header_bytes = 0xffff;

struct Header {
  std::size_t bytes = 0;
  int item_bytes = 1;
  bool is_signed = false;
  bool big_endian = false;
  bool columns_first = false;
  std::int64_t maps = 1;
  int depth = 1;
  int height = 0;
  int width = 0;
};

std::uint64_t unsigned_of(std::string_view bytes, bool big_endian) {
  std::uint64_t number = 0;
  for (std::size_t i = 0; i < bytes.size(); ++i) {
    number = number << 8 | static_cast<unsigned char>(bytes[big_endian ? i : bytes.size() - 1 - i]);
  }
  return number;
}

/// What follows `key` in the header's dictionary, between the next `open` and the `close` after it.
std::string_view field(std::string_view text, std::string_view key, char open, char close) {
  const std::size_t start = text.find(open, text.find(':', text.find(key)));
  if (start == std::string_view::npos) return {};
  text.remove_prefix(start + 1);
  return trim(text.substr(0, text.find(close)));
}

Header read_header(const fs::path& file, bool holds_volumes) {
  const std::string start = read_start(file, max_header_bytes);
  const std::size_t length_at = magic.size() + 2;
  if (start.size() < length_at + 4) reject(file, "the array is cut short");
  const std::size_t length_bytes = start[magic.size()] == 1 ? 2 : 4;
  const std::size_t length = unsigned_of(start.substr(length_at, length_bytes), false);
  const std::string text = start.substr(length_at + length_bytes, length);
  if (text.size() != length) reject(file, "the array is cut short");

  Header header;
  header.bytes = length_at + length_bytes + length;
  const std::string_view type = field(text, "descr", '\'', '\'');
  if (type.size() != 3 || (type[1] != 'u' && type[1] != 'i') || type.find_first_of("1248") != 2) {
    reject(file, fmt::format("the array's type is \"{}\", but a map holds integers", type));
  }
  header.big_endian = type[0] == '>';
  header.is_signed = type[1] == 'i';
  header.item_bytes = type[2] - '0';
  header.columns_first = field(text, "fortran_order", ':', ',') == "True";

  const std::string_view shape_text = field(text, "shape", '(', ')');
  std::vector<std::int64_t> shape;
  for (const std::string_view side : split(shape_text, ',')) {
    if (!trim(side).empty()) shape.push_back(parse_integer(side).value_or(-1));
  }
  if (!holds_volumes && shape.size() >= 2) shape.insert(shape.end() - 2, 1);
  if (shape.size() == 3) shape.insert(shape.begin(), 1);
  if (shape.size() != 4 || shape[0] < 0 || std::min({shape[1], shape[2], shape[3]}) < 1 ||
      std::max({shape[1], shape[2], shape[3]}) > Problem::max_side) {
    reject(file, fmt::format("the shape ({0}) is not ({1}height, width) or (count, {1}height, width)",
                             shape_text, holds_volumes ? "depth, " : ""));
  }
  header.maps = shape[0];
  header.depth = static_cast<int>(shape[1]);
  header.height = static_cast<int>(shape[2]);
  header.width = static_cast<int>(shape[3]);
  if (header.columns_first && header.maps > 1) {
    reject(file, "the batch is in Fortran order; save numpy.ascontiguousarray of it");
  }
  const std::uintmax_t map_bytes =
      static_cast<std::uintmax_t>(shape[1] * shape[2] * shape[3]) * header.item_bytes;
  if ((fs::file_size(file) - header.bytes) / map_bytes < static_cast<std::uintmax_t>(header.maps)) {
    reject(file, "the array is cut short");
  }
  return header;
}

Value value_of(std::string_view item, const Header& header) {
  const std::uint64_t number = unsigned_of(item, header.big_endian);
  const std::uint64_t all_ones = ~std::uint64_t{0} >> (64 - 8 * header.item_bytes);
  if (header.is_signed && number > all_ones / 2) return number == all_ones ? no_value : unknown_value;
  return number > no_value ? unknown_value : number;
}

}  // namespace

std::string npy_header(std::optional<std::uint64_t> maps, const Rows& rows, int item_bytes) {
  const std::string sides =
      fmt::format("{}{}{}, {}", maps ? fmt::format("{}, ", *maps) : "",
                  rows.is_volume ? fmt::format("{}, ", rows.depth) : "", rows.height, rows.width);
  std::string text = fmt::format("{{'descr': '{}', 'fortran_order': False, 'shape': ({}), }}",
                                 item_bytes == 1 ? "|u1" : "<u2", sides);
  const std::size_t unpadded = magic.size() + 4 + text.size() + 1;
  text.append((alignment - unpadded % alignment) % alignment, ' ') += '\n';
  const char version_and_length[] = {1, 0, static_cast<char>(text.size()),
                                     static_cast<char>(text.size() >> 8)};
  return std::string(magic).append(bytes_of(version_and_length)) + text;
}

void write_npy_items(const Rows& rows, int item_bytes, const ByteSink& sink) {
  std::vector<std::uint8_t> narrow(item_bytes == 1 ? rows.width : 0);
  for (std::int64_t y = 0; y < rows.count(); ++y) {
    const std::span<const Value> row = rows.row(y);
    if (item_bytes == 1) std::copy(row.begin(), row.end(), narrow.begin());
    sink(item_bytes == 1 ? bytes_of(narrow) : bytes_of(row));
  }
}

bool is_npy(const fs::path& file) { return read_start(file, magic.size()) == magic; }

void read_npy(const fs::path& file, const std::function<void(ValueGrid&)>& on_map, bool holds_volumes) {
  const Header header = read_header(file, holds_volumes);
  if (header.maps == 0) return;
  std::ifstream stream = open_input(file);
  stream.seekg(static_cast<std::streamoff>(header.bytes));
  const std::int64_t lines = header.columns_first ? header.width : std::int64_t{header.height} * header.depth;
  const std::int64_t line_items =
      header.columns_first ? std::int64_t{header.height} * header.depth : header.width;
  std::string line(line_items * header.item_bytes, '\0');
  ValueGrid grid = ValueGrid::box(header.width, header.height, header.depth);
  for (std::int64_t map = 0; map < header.maps; ++map) {
    for (std::int64_t i = 0; i < lines; ++i) {
      if (!stream.read(line.data(), std::ssize(line))) reject(file, "the array is cut short");
      for (std::int64_t j = 0; j < line_items; ++j) {
        (header.columns_first ? grid.at(i, j / header.depth, j % header.depth)
                              : grid.items[i * line_items + j]) =
            value_of(std::string_view(line).substr(j * header.item_bytes, header.item_bytes), header);
      }
    }
    on_map(grid);
  }
}

}  // namespace warpweave::formats

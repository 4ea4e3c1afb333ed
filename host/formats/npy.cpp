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

/// The rest of the header's dictionary, from the value of `key` on. Empty if it has no such key.
std::string_view from_value_of(std::string_view text, std::string_view key) {
  const std::size_t colon = text.find(':', text.find(key));
  return colon == std::string_view::npos ? std::string_view() : trim(text.substr(colon + 1));
}

/// What stands between the quotes or the parentheses that `text` starts with. Empty if it starts otherwise.
std::string_view enclosed(std::string_view text) {
  if (text.find_first_of("'\"(") != 0) return {};
  return trim(text.substr(1, text.find(text[0] == '(' ? ')' : text[0], 1) - 1));
}

/// Takes a code such as "<u2" or "u2", or a name such as "uint16". False if it is no integer type.
bool read_item_type(std::string_view type, Header& header) {
  header.big_endian = type.starts_with('>');
  if (type.find_first_of("<>|=") == 0) type.remove_prefix(1);
  header.is_signed = type.starts_with('i');
  for (const int bytes : {1, 2, 4, 8}) {
    header.item_bytes = bytes;
    if (type == fmt::format("{}{}", header.is_signed ? 'i' : 'u', bytes) ||
        type == fmt::format("{}{}", header.is_signed ? "int" : "uint", 8 * bytes))
      return true;
  }
  return false;
}

Header read_header(const fs::path& file, bool holds_volumes) {
  const std::size_t length_at = magic.size() + 2;
  const std::string start = read_start(file, length_at + 4 + max_header_bytes);
  if (start.size() < length_at + 4) reject(file, "the array is cut short");
  const int version = static_cast<unsigned char>(start[magic.size()]);
  if (version < 1 || version > 3)
    reject(file, fmt::format("this is version {} of NumPy's format, and only 1 to 3 can be read", version));
  const std::size_t length_bytes = version == 1 ? 2 : 4;
  const std::size_t length = unsigned_of(start.substr(length_at, length_bytes), false);
  if (length > max_header_bytes)
    reject(file,
           fmt::format("the array's header has more than the {} bytes that can be read", max_header_bytes));
  const std::string text = start.substr(length_at + length_bytes, length);
  if (text.size() != length) reject(file, "the array is cut short");

  Header header;
  header.bytes = length_at + length_bytes + length;
  const std::string_view type = enclosed(from_value_of(text, "descr"));
  if (!read_item_type(type, header)) {
    reject(file, fmt::format("the array's type is \"{:.40}\", but a map holds integers",
                             type.empty() ? "record" : type));
  }
  header.columns_first = from_value_of(text, "fortran_order").starts_with("True");

  const std::string_view shape_text = enclosed(from_value_of(text, "shape"));
  std::vector<std::int64_t> shape;
  for (const std::string_view side : split(shape_text, ',')) {
    // Python 2 wrote an L after some numbers.
    if (!trim(side).empty()) shape.push_back(parse_integer(side.substr(0, side.find('L'))).value_or(-1));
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
  if (shape[1] * shape[2] * shape[3] > Problem::max_cells)
    reject(file, fmt::format("the shape ({}) has more than the {} cells that a map may have", shape_text,
                             Problem::max_cells));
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
  const auto read_values = [&](std::span<Value> values) {
    constexpr std::size_t items_at_once = 1 << 14;
    std::string bytes;
    for (std::size_t first = 0; first < values.size(); first += items_at_once) {
      const std::size_t count = std::min(items_at_once, values.size() - first);
      bytes.resize(count * header.item_bytes);
      if (!stream.read(bytes.data(), std::ssize(bytes))) reject(file, "the array is cut short");
      for (std::size_t i = 0; i < count; ++i)
        values[first + i] =
            value_of(std::string_view(bytes).substr(i * header.item_bytes, header.item_bytes), header);
    }
  };
  ValueGrid grid = ValueGrid::box(header.width, header.height, header.depth);
  // In Fortran's order each map is spread over the whole file.
  std::vector<Value> all(header.columns_first ? header.maps * grid.items.size() : 0);
  read_values(all);
  for (std::int64_t map = 0; map < header.maps; ++map) {
    if (header.columns_first) {
      grid.for_each_place([&](std::int64_t x, int y, int z) {
        grid.at(x, y, z) = all[((x * grid.height + y) * grid.depth + z) * header.maps + map];
      });
    } else {
      read_values(grid.items);
    }
    on_map(grid);
  }
}

}  // namespace warpweave::formats

#include "host/formats/tiled/layer_data.hpp"

#include <fmt/core.h>
#include <zlib.h>
#include <zstd.h>
#include <zstd_errors.h>

#include <algorithm>
#include <cstring>
#include <limits>

#include "host/formats/words.hpp"

namespace warpweave::formats::tiled {
namespace {

constexpr std::string_view white_space = " \t\r\n";
constexpr std::string_view is_broken = "the compressed cells are damaged or cut short";

std::string from_base64(const XmlElement& holder) {
  constexpr std::string_view digits = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
  std::string bytes;
  unsigned pending = 0;
  int bits = 0;
  for (const char letter : trim(holder.content)) {
    if (letter == '=' || white_space.find(letter) != std::string_view::npos) continue;
    const std::size_t digit = digits.find(letter);
    if (digit == std::string_view::npos) holder.reject("the cells are not in base64, as their encoding says");
    pending = (pending << 6 | digit) & 0xffff;
    bits += 6;
    if (bits < 8) continue;
    bits -= 8;
    bytes.push_back(static_cast<char>(pending >> bits));
  }
  return bytes;
}

/// Both give at most `limit` bytes.
std::string inflated(const XmlElement& holder, std::string packed, std::size_t limit) {
  constexpr int zlib_or_gzip = MAX_WBITS + 32;
  std::string bytes(limit, '\0');
  z_stream stream{};
  stream.next_in = reinterpret_cast<Bytef*>(packed.data());
  stream.avail_in = packed.size();
  stream.next_out = reinterpret_cast<Bytef*>(bytes.data());
  stream.avail_out = bytes.size();
  if (inflateInit2(&stream, zlib_or_gzip) != Z_OK) throw std::bad_alloc();
  const int result = inflate(&stream, Z_FINISH);
  inflateEnd(&stream);
  if (result != Z_STREAM_END && stream.avail_out > 0) holder.reject(is_broken);
  bytes.resize(limit - stream.avail_out);
  return bytes;
}

std::string from_zstd(const XmlElement& holder, const std::string& packed, std::size_t limit) {
  std::string bytes(limit, '\0');
  const std::size_t size = ZSTD_decompress(bytes.data(), bytes.size(), packed.data(), packed.size());
  if (ZSTD_getErrorCode(size) == ZSTD_error_dstSize_tooSmall) return bytes;
  if (ZSTD_isError(size)) holder.reject(is_broken);
  bytes.resize(size);
  return bytes;
}

std::vector<Gid> binary_cells(const XmlElement& data, const XmlElement& holder, std::size_t count) {
  // One cell more shows that there are too many.
  const std::size_t limit = (count + 1) * sizeof(Gid);
  std::string bytes = from_base64(holder);
  if (const std::optional<int> method = data.choice("compression", {"zstd", "zlib", "gzip"}))
    bytes = method == 0 ? from_zstd(holder, bytes, limit) : inflated(holder, std::move(bytes), limit);
  if (bytes.size() % sizeof(Gid) != 0) holder.reject("the cells end in the middle of one");
  std::vector<Gid> cells(bytes.size() / sizeof(Gid));
  if (!cells.empty()) std::memcpy(cells.data(), bytes.data(), bytes.size());
  return cells;
}

std::vector<Gid> csv_cells(const XmlElement& holder) {
  constexpr std::string_view separators = ",; \t\r\n";
  const std::string_view text = holder.content;
  std::vector<Gid> cells;
  for (std::size_t end = 0, start = 0;
       (start = text.find_first_not_of(separators, end)) != std::string_view::npos;) {
    end = std::min(text.find_first_of(separators, start), text.size());
    const std::string_view word = trim(text.substr(start, end - start));
    if (word.empty()) continue;
    const std::optional<std::int64_t> gid = parse_integer(word);
    if (!gid || *gid < 0 || *gid > std::numeric_limits<Gid>::max())
      holder.reject(fmt::format("cell {} is \"{:.40}\", which is no tile's number", cells.size() + 1, word));
    cells.push_back(static_cast<Gid>(*gid));
  }
  return cells;
}

std::vector<Gid> element_cells(const XmlElement& holder) {
  if (!trim(holder.content).empty()) holder.reject(R"(cells that are text need encoding="csv" or "base64")");
  std::vector<Gid> cells;
  for (const XmlElement& tile : holder.children) {
    if (tile.is("tile"))
      cells.push_back(static_cast<Gid>(tile.integer("gid", 0, std::numeric_limits<Gid>::max()).value_or(0)));
  }
  return cells;
}

}  // namespace

std::vector<Gid> read_cells(const XmlElement& data, const XmlElement& holder, std::size_t count) {
  const std::optional<int> encoding = data.choice("encoding", {"csv", "base64"});
  std::vector<Gid> cells = !encoding       ? element_cells(holder)
                           : encoding == 0 ? csv_cells(holder)
                                           : binary_cells(data, holder, count);
  if (cells.size() > count)
    holder.reject(
        fmt::format("there are more than the {} that the width and the height give", counted(count, "cell")));
  if (cells.size() < count)
    holder.reject(fmt::format("the width and the height give {}, but there are only {}",
                              counted(count, "cell"), cells.size()));
  for (Gid& gid : cells) gid = without_flags(gid) == 0 ? 0 : gid;
  return cells;
}

}  // namespace warpweave::formats::tiled

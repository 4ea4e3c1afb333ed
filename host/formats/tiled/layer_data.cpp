#include "host/formats/tiled/layer_data.hpp"

#include <fmt/core.h>
#include <zlib.h>
#include <zstd.h>
#include <zstd_errors.h>

#include <algorithm>
#include <limits>

#include "host/formats/base64.hpp"
#include "host/formats/words.hpp"

namespace warpweave::formats::tiled {
namespace {

/// Both give the number of bytes that they have put into `room`, which is all of it if there may be more, and
/// nothing for damaged data.
std::optional<std::size_t> inflate_into(std::span<std::byte> room, std::string& packed) {
  constexpr int zlib_or_gzip = MAX_WBITS + 32;
  z_stream stream{};
  stream.next_in = reinterpret_cast<Bytef*>(packed.data());
  stream.avail_in = packed.size();
  stream.next_out = reinterpret_cast<Bytef*>(room.data());
  stream.avail_out = room.size();
  if (inflateInit2(&stream, zlib_or_gzip) != Z_OK) throw std::bad_alloc();
  const int result = inflate(&stream, Z_FINISH);
  inflateEnd(&stream);
  if (result != Z_STREAM_END && stream.avail_out > 0) return std::nullopt;
  return room.size() - stream.avail_out;
}

std::optional<std::size_t> unzstd_into(std::span<std::byte> room, const std::string& packed) {
  const std::size_t size = ZSTD_decompress(room.data(), room.size(), packed.data(), packed.size());
  if (ZSTD_getErrorCode(size) == ZSTD_error_dstSize_tooSmall) return room.size();
  return ZSTD_isError(size) ? std::nullopt : std::optional(size);
}

std::vector<Gid> binary_cells(const XmlElement& data, const XmlElement& holder, std::size_t count) {
  std::optional<std::string> packed = from_base64(trim(holder.content));
  if (!packed) holder.reject("the cells are not in base64, as their encoding says");
  const std::optional<int> method = data.choice("compression", {"zstd", "zlib", "gzip"});
  const auto unpack_into = [&](std::span<std::byte> room) -> std::optional<std::size_t> {
    if (!method) return packed->copy(reinterpret_cast<char*>(room.data()), room.size());
    return method == 0 ? unzstd_into(room, *packed) : inflate_into(room, *packed);
  };
  // The room grows only as the data fill it. One cell more than `count` shows that there are too many.
  for (std::size_t room = 16 * packed->size() + 1024;; room *= 4) {
    std::vector<Gid> cells(std::min(room, count + 1));
    const std::optional<std::size_t> bytes = unpack_into(std::as_writable_bytes(std::span(cells)));
    if (!bytes) holder.reject("the compressed cells are damaged or cut short");
    if (*bytes == cells.size() * sizeof(Gid) && cells.size() <= count) continue;
    if (*bytes % sizeof(Gid) != 0) holder.reject("the cells end in the middle of one");
    cells.resize(*bytes / sizeof(Gid));
    return cells;
  }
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

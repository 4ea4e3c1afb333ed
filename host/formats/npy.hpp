#pragma once

#include <cstdint>
#include <filesystem>
#include <functional>
#include <optional>
#include <string>

#include "host/formats/raster.hpp"

/// NumPy arrays of unsigned integers.
namespace warpweave::formats {

/// Bytes for each item, 1 or 2. The type's highest number stays free, to stand for `no_value`.
constexpr int npy_item_bytes(int distinct_values) { return distinct_values <= 0xff ? 1 : 2; }

/// The shape is ([maps,] [depth,] height, width). No row is read.
std::string npy_header(std::optional<std::uint64_t> maps, const Rows& rows, int item_bytes);
void write_npy_items(const Rows& rows, int item_bytes, const ByteSink& sink);

bool is_npy(const std::filesystem::path& file);

/// Hands out the one map of an array, or each of a batch. Takes integers of any size and byte order. -1 and
/// the highest 16-bit number become `no_value`, and others outside the range of Value `unknown_value`.
/// Throws InputError.
void read_npy(const std::filesystem::path& file, const std::function<void(ValueGrid&)>& on_map,
              bool holds_volumes = false);

}  // namespace warpweave::formats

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

/// The shape is (maps, height, width), or (height, width) without `maps`.
std::string npy_header(std::optional<std::uint64_t> maps, int height, int width, int item_bytes);
void write_npy_items(const Rows& rows, int item_bytes, const ByteSink& sink);

bool is_npy(const std::filesystem::path& file);

/// Hands out the maps of a 2D or 3D array one at a time. Takes integers of any size and byte order; those
/// outside the range of Value become `no_value`. Throws InputError.
void read_npy(const std::filesystem::path& file, const std::function<void(const ValueGrid&)>& on_map);

}  // namespace warpweave::formats

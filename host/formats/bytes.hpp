#pragma once

#include <bit>
#include <iterator>
#include <string_view>

namespace warpweave::formats {

static_assert(std::endian::native == std::endian::little, "Pixels, arrays and hashes are little-endian.");

/// The memory of a contiguous container.
template <class Container>
std::string_view bytes_of(const Container& items) {
  return {reinterpret_cast<const char*>(std::data(items)), std::size(items) * sizeof(*std::data(items))};
}

}  // namespace warpweave::formats

#include "kernels/common/byte_tables.hpp"

#include <algorithm>
#include <cstring>

namespace warpweave::kernels {

static_assert(std::endian::native == std::endian::little, "tile sets are read both as bytes and as words");

void fill_support_table(const Instance& instance, const SupportTableLayout& layout, u8* table) {
  const size_t copied = std::min<size_t>(layout.set_bytes, instance.words * sizeof(u64));
  const size_t row_size = layout.row_size();
  const int labels = std::min(layout.labels, instance.labels - layout.first_label);
  std::vector<u8> tile_row(row_size);
  for (int byte = 0; byte < layout.bytes; ++byte) {
    u8* rows = table + byte * byte_values * row_size;
    std::memset(rows, 0, row_size);
    // Each bit doubles the rows that are filled. No domain has a bit past the last tile.
    for (int bit = 0; bit < 8 && 8 * byte + bit < instance.tiles; ++bit) {
      for (int label = 0; label < labels; ++label) {
        std::memcpy(&tile_row[label * layout.set_bytes],
                    instance.row(8 * byte + bit, layout.first_label + label), copied);
      }
      const u8* __restrict added = tile_row.data();
      for (int value = 0; value < 1 << bit; ++value) {
        const u8* __restrict without = rows + value * row_size;
        u8* __restrict with = rows + (value + (1 << bit)) * row_size;
        for (size_t i = 0; i < row_size; ++i) with[i] = without[i] | added[i];
      }
    }
  }
}

}  // namespace warpweave::kernels

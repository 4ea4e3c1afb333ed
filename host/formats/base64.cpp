#include "host/formats/base64.hpp"

#include <array>
#include <cstdint>

namespace warpweave::formats {

std::optional<std::string> from_base64(std::string_view text) {
  static constexpr std::uint8_t skipped = 64;
  static constexpr std::uint8_t foreign = 65;
  static constexpr std::array<std::uint8_t, 256> meanings = [] {
    std::array<std::uint8_t, 256> table{};
    table.fill(foreign);
    std::uint8_t next = 0;
    for (const unsigned char letter :
         std::string_view("ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/"))
      table[letter] = next++;
    for (const unsigned char letter : std::string_view("= \t\r\n")) table[letter] = skipped;
    return table;
  }();
  std::string bytes;
  bytes.reserve(text.size() / 4 * 3 + 2);
  unsigned pending = 0;
  int bits = 0;
  for (const unsigned char letter : text) {
    if (meanings[letter] == foreign) return std::nullopt;
    if (meanings[letter] == skipped) continue;
    pending = (pending << 6 | meanings[letter]) & 0xffff;
    bits += 6;
    if (bits < 8) continue;
    bits -= 8;
    bytes.push_back(static_cast<char>(pending >> bits));
  }
  return bytes;
}

}  // namespace warpweave::formats

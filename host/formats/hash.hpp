#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <string_view>

struct XXH3_state_s;

namespace warpweave::formats {

/// The 64-bit XXH3 of bytes that come in pieces.
class Hasher {
 public:
  Hasher();
  void add(std::string_view bytes);
  std::uint64_t value() const;

 private:
  std::unique_ptr<XXH3_state_s, void (*)(XXH3_state_s*)> state_;
};

std::uint64_t hash_of(std::string_view bytes);

/// Sixteen hexadecimal digits.
std::string hash_text(std::uint64_t hash);

}  // namespace warpweave::formats

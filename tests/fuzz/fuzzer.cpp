// libFuzzer's way in. WARPWEAVE_READER names the reader.

#include <algorithm>
#include <array>
#include <cstdio>
#include <random>
#include <string>
#include <vector>

#include "tests/fuzz/readers.hpp"

extern "C" std::size_t LLVMFuzzerMutate(std::uint8_t* data, std::size_t size, std::size_t room);

namespace {

using warpweave::fuzz::Reader;

const Reader* chosen = nullptr;

/// The numbers and quoted words of a text.
std::vector<std::string_view> values_in(std::string_view text) {
  std::vector<std::string_view> values;
  for (std::size_t begin = 0; (begin = text.find_first_of("\"0123456789", begin)) < text.size();) {
    const bool is_quoted = text[begin] == '"';
    const std::size_t end =
        is_quoted ? text.find('"', begin + 1) : text.find_first_not_of("0123456789.", begin);
    if (end == std::string_view::npos) break;
    values.push_back(text.substr(begin + is_quoted, end - begin - is_quoted));
    begin = end + 1;
  }
  return values;
}

}  // namespace

extern "C" int LLVMFuzzerInitialize(int* /*count*/, char*** /*arguments*/) {
  const char* const name = std::getenv("WARPWEAVE_READER");
  for (const Reader& reader : warpweave::fuzz::readers()) {
    if (name != nullptr && reader.name == name) chosen = &reader;
  }
  if (chosen == nullptr) {
    std::fputs("set WARPWEAVE_READER to the name of a folder in tests/fuzz/cases\n", stderr);
    std::exit(2);
  }
  return 0;
}

/// Changed bytes seldom get past a parser, so every second change swaps one whole value for another.
extern "C" std::size_t LLVMFuzzerCustomMutator(std::uint8_t* data, std::size_t size, std::size_t room,
                                               unsigned seed) {
  constexpr std::array<std::string_view, 20> edges{"",
                                                   "0",
                                                   "1",
                                                   "2",
                                                   "-1",
                                                   "7",
                                                   "255",
                                                   "256",
                                                   "32768",
                                                   "65535",
                                                   "1048576",
                                                   "2147483647",
                                                   "1e308",
                                                   "1e-40",
                                                   "-2147483648",
                                                   "4294967295",
                                                   "9223372036854775807",
                                                   "0.5",
                                                   "[]",
                                                   "null"};
  std::mt19937 random(seed);
  std::string text(data, data + size);
  const std::vector<std::string_view> values = values_in(text);
  if (values.empty() || random() % 2 == 0) return LLVMFuzzerMutate(data, size, room);
  const std::string_view old = values[random() % values.size()];
  const std::string fresh(random() % 2 == 0 ? edges[random() % edges.size()]
                                            : values[random() % values.size()]);
  text.replace(old.data() - text.data(), old.size(), fresh);
  return std::copy_n(text.begin(), std::min(text.size(), room), data) - data;
}

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  static const warpweave::fuzz::Rig rig;
  rig.accepts(*chosen, {reinterpret_cast<const char*>(data), size});
  return 0;
}

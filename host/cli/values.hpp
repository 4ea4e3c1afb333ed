#pragma once

#include <cstdint>
#include <string>

#include "host/batch/range.hpp"
#include "warpweave/model.hpp"

/// Readers of the values of options. Each throws an InputError that says what was expected.
namespace warpweave::cli {

[[noreturn]] void refuse(std::string_view text, std::string_view expected);

std::uint64_t read_unsigned(const std::string& text, std::uint64_t least, std::uint64_t most);
int read_int(const std::string& text, int least, int most);
std::uint64_t read_seed(const std::string& text);
/// 0 stands for every core.
int read_threads(const std::string& text);
double read_seconds(const std::string& text);
/// "WxH", "WxHxD", or one number for a square. A depth that is not given is 0.
Size read_size(const std::string& text);
/// "I/N".
batch::Shard read_shard(const std::string& text);
/// Letters of "xyz", or "none".
Wrap read_wrap(const std::string& text);
/// "overlapping" or "adjacent".
bool read_is_overlapping(const std::string& text);
Lattice read_hex_layout(const std::string& text);
Backend read_backend(const std::string& text);
Heuristic read_heuristic(const std::string& text);
/// Refuses an empty name.
std::string read_path(const std::string& text);

}  // namespace warpweave::cli

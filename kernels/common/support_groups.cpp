#include "kernels/common/support_groups.hpp"

#include <numeric>
#include <string_view>
#include <unordered_map>

namespace warpweave::kernels {
namespace {

struct Group {
  int label;
  const u64* supporters;
  std::vector<SetPiece> dependants;
};

void add_tile(std::vector<SetPiece>& pieces, u32 tile) {
  if (pieces.empty() || pieces.back().word != tile / 32) pieces.push_back({tile / 32, 0});
  pieces.back().bits |= 1U << (tile % 32);
}

/// Groups the tiles by what they allow on the side that faces the cell. Tiles that allow nothing there are
/// left out: arc-consistent starting domains have them only where that side has no neighbour.
std::vector<Group> group_tiles(const Instance& instance) {
  std::vector<Group> groups;
  const std::vector<char> nothing(instance.words * sizeof(u64));
  for (int label = 0; label < instance.labels; ++label) {
    std::unordered_map<std::string_view, size_t> group_of;
    for (int tile = 0; tile < instance.tiles; ++tile) {
      const u64* supporters = instance.row(tile, label ^ 1);
      const std::string_view bytes(reinterpret_cast<const char*>(supporters), nothing.size());
      if (bytes == std::string_view(nothing.data(), nothing.size())) continue;
      const auto [entry, is_new] = group_of.try_emplace(bytes, groups.size());
      if (is_new) groups.push_back({label, supporters, {}});
      add_tile(groups[entry->second].dependants, tile);
    }
  }
  return groups;
}

}  // namespace

SupportGroups make_support_groups(const Instance& instance) {
  const std::vector<Group> groups = group_tiles(instance);
  SupportGroups result;
  result.first_link.resize(static_cast<size_t>(instance.tiles) * instance.labels + 1);

  std::vector<SetPiece> supporters;
  for (const Group& group : groups) {
    supporters.clear();
    for_each_tile(group.supporters, instance.words, [&](int tile) {
      add_tile(supporters, tile);
      ++result.first_link[tile * instance.labels + group.label];
    });
    const auto begin = static_cast<u32>(result.pieces.size());
    result.pieces.insert(result.pieces.end(), supporters.begin() + 1, supporters.end());
    result.groups.push_back({supporters.front(), begin, static_cast<u32>(result.pieces.size())});
    result.labels.push_back(group.label);
    result.pieces.insert(result.pieces.end(), group.dependants.begin(), group.dependants.end());
  }
  const auto end = static_cast<u32>(result.pieces.size());
  result.groups.push_back({{}, end, end});

  // Each entry starts at the end of its links, and is counted down to their start as they are filled in.
  std::inclusive_scan(result.first_link.begin(), result.first_link.end(), result.first_link.begin());
  result.links.resize(result.first_link.back());
  for (u32 number = 0; number < groups.size(); ++number) {
    for_each_tile(groups[number].supporters, instance.words, [&](int tile) {
      result.links[--result.first_link[tile * instance.labels + groups[number].label]] = number;
    });
  }
  return result;
}

}  // namespace warpweave::kernels

#pragma once

#include <map>
#include <string>
#include <vector>

#include "host/control/draws.hpp"
#include "host/dungeon/adventure/terms.hpp"
#include "host/formats/json_node.hpp"

namespace warpweave::dungeon::adventure {

/// An n-gram model over horizontal slices of entrance halls. A row and its two walls are cut outwards from
/// the centre line, and the slices are read from west to east and from south to north.
class Decorator {
 public:
  static constexpr int max_n = 8;
  static constexpr int max_slice_length = 16;

  /// Learns from a file of training rooms. With an n of 0 it leaves halls bare. Throws InputError.
  Decorator(const formats::JsonNode& root, int n, int slice_length, std::vector<std::string>& warnings);

  /// Fills `decorations`, and changes nothing else.
  void decorate(Adventure& adventure, Draws& draws) const;

 private:
  /// The slices before one, by number, with -1 before a room's first.
  using Context = std::vector<int>;
  using Counts = std::map<int, std::uint32_t>;

  std::vector<std::string> cut(const std::string& row) const;
  void learn(const std::vector<std::string>& rows, std::map<std::string, int>& numbers);
  /// Draws among the slices that fit, after the longest end of the context that any of them has followed.
  /// -1 if none fits at all.
  int draw(Context context, const std::string& shape, Draws& draws) const;

  int n_;
  int length_;
  std::vector<std::string> slices_;
  std::map<Context, Counts> counts_;
};

}  // namespace warpweave::dungeon::adventure

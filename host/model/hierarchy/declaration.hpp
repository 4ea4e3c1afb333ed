#pragma once

#include <optional>
#include <string>
#include <vector>

#include "host/formats/json_node.hpp"
#include "host/model/model_data.hpp"

/// A hierarchy as a file states it, before its words are looked up.
namespace warpweave::model {

/// A name, and its "FILE:LINE".
struct Word {
  std::string text;
  std::string place;
};

struct ScopedRule {
  bool allows = true;
  std::vector<Word> tiles;
  std::vector<Direction> directions;
  std::vector<Word> neighbours;
};

struct DeclaredMetaTile {
  struct Child {
    Word name;
    /// Without one, the child weighs as much as all beneath it.
    std::optional<double> weight = {};
    /// Its index, if it is a meta-tile. Set by `in_order`.
    std::optional<int> meta = {};
  };

  Word name;
  std::optional<formats::Color> color = {};
  std::vector<Child> children = {};
  /// Those that allow come first.
  std::vector<ScopedRule> rules = {};

  std::vector<Word> child_names() const;
};

/// Empty, or the root first and each meta-tile before its children.
using DeclaredHierarchy = std::vector<DeclaredMetaTile>;

/// All of these throw InputError. This one does for a cycle, for several roots and for too deep a hierarchy.
DeclaredHierarchy in_order(std::vector<DeclaredMetaTile> meta_tiles);
/// Reads the value of a "hierarchy" key.
DeclaredHierarchy read_hierarchy(const formats::JsonNode& block, const Compass& compass, Input& input);
/// Reads `input.options.hierarchy`.
DeclaredHierarchy read_hierarchy_file(const Compass& compass, Input& input);

std::vector<Word> words_of(const formats::JsonNode& list);
/// A number that is not negative.
double weight_of(const formats::JsonNode& node);
[[noreturn]] void reject_word(const Word& word, std::string_view cause);
[[noreturn]] void reject_taken_name(const Word& meta_tile);

}  // namespace warpweave::model

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "host/model/hierarchy/brushes.hpp"
#include "host/model/hierarchy/hierarchy.hpp"

namespace warpweave::model {
namespace {

/// An example's tiles by the name of their first value, or by that of a meta-tile.
class ExampleWords {
 public:
  ExampleWords(const Model::Data& data, const DeclaredHierarchy& declared)
      : data_(data), patterns_(data.patterns), declared_(declared), beneath_(declared.size()) {
    for (int meta = static_cast<int>(declared.size()) - 1; meta >= 0; --meta)
      beneath_[meta] = terminals(declared[meta].child_names());
  }

  std::vector<Tile> terminals(std::span<const Word> words) const {
    std::set<Tile> all;
    for (const Word& word : words) {
      const std::vector<Tile> tiles = terminals(word);
      all.insert(tiles.begin(), tiles.end());
    }
    return {all.begin(), all.end()};
  }

  std::vector<Tile> terminals(const Word& word) const {
    for (std::size_t meta = 0; meta < declared_.size(); ++meta) {
      if (declared_[meta].name.text == word.text) return beneath_[meta];
    }
    const ValueSet values = values_named(data_, word.text);
    if (values.empty()) {
      std::vector<std::string> names;
      for (const DeclaredMetaTile& meta : declared_) names.push_back(meta.name.text);
      reject_word(word, unknown_name(data_, word.text, std::move(names)));
    }
    return tiles_showing(patterns_, values);
  }

 private:
  const Model::Data& data_;
  Patterns patterns_;
  const DeclaredHierarchy& declared_;
  std::vector<std::vector<Tile>> beneath_;
};

}  // namespace

void lay_hierarchy_over(Input& input, Model::Data& data) {
  const DeclaredHierarchy declared = read_hierarchy_file(data.compass, input);
  const ExampleWords words(data, declared);
  const auto mark = [&](const ScopedRule& rule, Rules& pairs) {
    const std::vector<Tile> neighbours = words.terminals(rule.neighbours);
    for (const Tile tile : words.terminals(rule.tiles)) {
      for (const Direction towards : rule.directions) {
        for (const Tile neighbour : neighbours) pairs.allow(tile, towards, neighbour);
      }
    }
  };
  unfold(declared, {[&](const Word& word) { return words.terminals(word); }, mark}, input, data);
}

Model::Data without_hierarchy(Model::Data data) {
  if (const std::shared_ptr<const Hierarchy> hierarchy = std::move(data.hierarchy)) {
    data.rules = hierarchy->flat.rules;
    data.patterns = hierarchy->flat.patterns;
    data.ground = hierarchy->flat.ground;
    data.borders = hierarchy->flat.borders;
  }
  return data;
}

}  // namespace warpweave::model

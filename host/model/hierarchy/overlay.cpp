#include <algorithm>
#include <map>
#include <set>

#include "host/model/hierarchy/brushes.hpp"
#include "host/model/hierarchy/hierarchy.hpp"
#include "host/model/rule_blocks.hpp"

namespace warpweave::model {
namespace {

/// An example's tiles by the name of their first value, or by that of a meta-tile.
class ExampleWords {
 public:
  ExampleWords(const Model::Data& data, const DeclaredHierarchy& declared)
      : data_(data), patterns_(data.patterns), declared_(declared) {
    for (const DeclaredMetaTile& meta : declared) meta_tiles_.emplace(meta.name.text, &meta);
  }

  /// In rising order.
  std::vector<Tile> terminals(std::vector<Word> open) const {
    ValueSet all(data_.values.count());
    std::set<std::string> seen;
    while (!open.empty()) {
      const Word word = std::move(open.back());
      open.pop_back();
      if (!seen.insert(word.text).second) continue;
      if (const auto meta = meta_tiles_.find(word.text); meta != meta_tiles_.end()) {
        for (const DeclaredMetaTile::Child& child : meta->second->children) open.push_back(child.name);
      } else {
        const ValueSet values = values_of_word(word);
        std::transform(all.begin(), all.end(), values.begin(), all.begin(), std::logical_or());
      }
    }
    return tiles_showing(patterns_, all);
  }

 private:
  ValueSet values_of_word(const Word& word) const {
    ValueSet values = values_named(data_, word.text);
    if (!values.empty()) return values;
    std::vector<std::string> names;
    for (const DeclaredMetaTile& meta : declared_) names.push_back(meta.name.text);
    reject_word(word, unknown_name(data_, word.text, std::move(names)));
  }

  const Model::Data& data_;
  /// Unfolding replaces those of `data_`.
  Patterns patterns_;
  const DeclaredHierarchy& declared_;
  std::map<std::string, const DeclaredMetaTile*> meta_tiles_;
};

}  // namespace

void lay_hierarchy_over(Input& input, Model::Data& data) {
  const DeclaredHierarchy declared = read_hierarchy_file(data.compass, input);
  const ExampleWords words(data, declared);
  const auto mark = [&](const ScopedRule& rule, Rules& pairs) {
    const std::vector<Tile> neighbours = words.terminals(rule.neighbours);
    const std::vector<Tile> tiles = words.terminals(rule.tiles);
    for (const Direction towards : rule.directions) set_pairs(pairs, tiles, towards, neighbours);
  };
  unfold(declared, {[&](const Word& word) { return words.terminals({word}); }, mark}, input, data);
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

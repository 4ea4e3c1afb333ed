#include "host/formats/xml_tile_set.hpp"

#include <fmt/core.h>

#include <map>
#include <set>

#include "host/formats/input_file.hpp"
#include "host/formats/words.hpp"
#include "host/formats/xml.hpp"

namespace warpweave::formats {
namespace fs = std::filesystem;
namespace {

char symmetry_of(const XmlElement& tile) {
  const std::string given = tile.text("symmetry").value_or("X");
  // fast-wfc spells F as P.
  constexpr std::string_view spellings = "xi\\ltfp";
  constexpr std::string_view letters = "XI\\LTFF";
  const std::size_t found = given.size() == 1 ? spellings.find(lower_case(given)) : std::string_view::npos;
  if (found == std::string_view::npos) {
    tile.reject(fmt::format(R"(symmetry="{}" is not one of X, I, \, L, T and F)", given));
  }
  return letters[found];
}

double weight_of(const XmlElement& tile) {
  const std::string given = tile.text("weight").value_or("1");
  const std::optional<double> weight = parse_number(given);
  if (!weight) tile.reject(fmt::format("weight=\"{}\" is unclear; write a number like 0.5 or 1000", given));
  if (*weight < 0) tile.reject(fmt::format("weight=\"{}\" is negative", given));
  return *weight;
}

/// Today's dialect keeps the pictures in a folder named like the file, and the older one beside data.xml.
fs::path picture_folder_of(const fs::path& file) {
  const fs::path own_folder = find_named_file(file.parent_path(), file.stem());
  std::error_code ignored;
  return fs::is_directory(own_folder, ignored) ? own_folder : file.parent_path();
}

class Reader {
 public:
  Reader(const XmlElement& root, std::vector<std::string>& warnings)
      : root_(root),
        warnings_(warnings),
        sections_(root.children_named({"tiles", "neighbors", "subsets"}, warnings)) {}

  void read_tiles() {
    for (const XmlElement* tile : entries("tiles", "tile", {"name", "symmetry", "weight"})) {
      const std::string name = tile->required_text("name");
      const auto [known, is_new] = numbers_.emplace(name, static_cast<int>(names_.size()));
      if (!is_new) {
        tile->reject(
            fmt::format("the tile \"{}\" is declared twice, first at {}", name, tiles_[known->second].place));
      }
      names_.push_back(name);
      tiles_.push_back({name, tile->place, symmetry_of(*tile), weight_of(*tile)});
    }
    if (tiles_.empty()) root_.reject("the set has no tiles");
  }

  /// A fault in a subset that is not in use is only a warning.
  std::vector<bool> members_of(const std::string& wanted) {
    std::vector<bool> members(tiles_.size(), wanted.empty());
    std::vector<std::string> subsets;
    bool found = false;
    for (const XmlElement* subset : entries("subsets", "subset", {"name"})) {
      subsets.push_back(subset->required_text("name"));
      const bool in_use = subsets.back() == wanted;
      if (in_use && found) subset->reject(fmt::format("the subset \"{}\" is declared twice", wanted));
      found |= in_use;
      const auto listed = subset->children_named({"tile"}, warnings_);
      if (in_use && listed.empty()) subset->reject(fmt::format("the subset \"{}\" has no tiles", wanted));
      for (const XmlElement* tile : listed) {
        const std::string name = tile->required_text("name");
        const auto known = numbers_.find(name);
        if (known == numbers_.end() && in_use) tile->reject(unknown_tile(name));
        if (known == numbers_.end()) {
          warnings_.push_back(tile->place + ": " + unknown_tile(name));
        } else if (in_use) {
          members[known->second] = true;
        }
      }
    }
    if (!wanted.empty() && !found) reject_subset(wanted, subsets);
    return members;
  }

  void fill(XmlTileSet& set, const std::vector<bool>& members) {
    std::vector<int> new_numbers(tiles_.size());
    for (std::size_t tile = 0; tile < tiles_.size(); ++tile) {
      new_numbers[tile] = static_cast<int>(set.tiles.size());
      if (members[tile]) set.tiles.push_back(tiles_[tile]);
    }
    for (const XmlElement* rule : entries("neighbors", "neighbor", {"left", "right"})) {
      const XmlTileSet::OrientedTile left = oriented_tile(*rule, "left");
      const XmlTileSet::OrientedTile right = oriented_tile(*rule, "right");
      if (!members[left.tile] || !members[right.tile]) continue;
      set.neighbours.push_back(
          {{new_numbers[left.tile], left.orientation}, {new_numbers[right.tile], right.orientation}});
    }
  }

 private:
  std::vector<const XmlElement*> entries(std::string_view section_name, const std::string& entry_name,
                                         const std::vector<std::string>& attributes) {
    std::vector<const XmlElement*> found;
    for (const XmlElement* section : sections_) {
      if (!section->is(section_name)) continue;
      for (const XmlElement* entry : section->children_named({entry_name}, warnings_)) {
        entry->warn_of_unknown_attributes(attributes, warnings_);
        found.push_back(entry);
      }
    }
    return found;
  }

  std::string unknown_tile(const std::string& name) const {
    return fmt::format("there is no tile \"{}\"{}", name, suggestion(name, names_));
  }

  [[noreturn]] void reject_subset(const std::string& wanted, const std::vector<std::string>& subsets) const {
    std::string hint = suggestion(wanted, subsets);
    if (hint.empty()) {
      for (const std::string& name : subsets)
        hint += (hint.empty() ? "; the set has \"" : ", \"") + name + '"';
    }
    root_.reject(
        fmt::format("there is no subset \"{}\"{}", wanted, hint.empty() ? "; the set has none" : hint));
  }

  /// "road 2" is the tile of that name if there is one, and else "road" in orientation 2.
  XmlTileSet::OrientedTile oriented_tile(const XmlElement& rule, std::string_view side) {
    const std::string text = rule.required_text(side);
    const std::size_t space = text.rfind(' ');
    const std::string last_word = space == std::string::npos ? "" : text.substr(space + 1);
    const std::string name(parse_integer(last_word) ? trim(std::string_view(text).substr(0, space)) : text);
    const std::int64_t orientation = parse_integer(last_word).value_or(-1);
    const bool is_orientation = orientation >= 0 && orientation < 8;

    if (const auto whole = numbers_.find(text); whole != numbers_.end()) {
      if (is_orientation && numbers_.contains(name) && ambiguous_.insert(text).second) {
        warnings_.push_back(
            fmt::format(R"({0}: "{1}" is read as the tile of that name; write "{2} 0{3}" to turn "{2}")",
                        rule.place, text, name, orientation));
      }
      return {whole->second, 0};
    }
    const auto known = numbers_.find(name);
    if (known == numbers_.end()) rule.reject(unknown_tile(suggestion(name, names_).empty() ? text : name));
    if (!is_orientation) rule.reject(fmt::format("the number in \"{}\" is not from 0 to 7", text));
    return {known->second, static_cast<int>(orientation)};
  }

  const XmlElement& root_;
  std::vector<std::string>& warnings_;
  std::vector<const XmlElement*> sections_;
  std::vector<XmlTileSet::Tile> tiles_;
  std::vector<std::string> names_;
  std::map<std::string, int> numbers_;
  std::set<std::string> ambiguous_;
};

}  // namespace

XmlTileSet read_xml_tile_set(const fs::path& file, const std::string& subset,
                             std::vector<std::string>& warnings) {
  const XmlElement root = read_xml(file, warnings);
  if (!root.is("set")) root.reject(fmt::format("a tile set starts with <set>, not <{}>", root.name));
  root.warn_of_unknown_attributes({"unique", "size"}, warnings);

  XmlTileSet set;
  set.picture_folder = picture_folder_of(file);
  set.unique = root.boolean("unique").value_or(false);
  set.picture_side = root.integer("size", 1, 1 << 16);
  Reader reader(root, warnings);
  reader.read_tiles();
  reader.fill(set, reader.members_of(subset));
  return set;
}

}  // namespace warpweave::formats

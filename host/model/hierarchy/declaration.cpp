#include "host/model/hierarchy/declaration.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "host/formats/words.hpp"
#include "host/model/limits.hpp"
#include "host/model/tiles/json_tiles.hpp"
#include "warpweave/error.hpp"

namespace warpweave::model {
using formats::JsonNode;
namespace {

constexpr std::size_t max_levels = 64;

class Sorter {
 public:
  explicit Sorter(std::vector<DeclaredMetaTile> all) : all_(std::move(all)), levels_(all_.size()) {}

  DeclaredHierarchy sorted() {
    link();
    // From the root, so that the order in which meta-tiles are declared has no bearing. The rest is cycles.
    const std::vector<int> roots = find_roots();
    for (const int root : roots) visit(root);
    for (int meta = 0; meta < std::ssize(all_); ++meta) visit(meta);
    require_one(roots);
    std::vector<int> new_index(all_.size());
    DeclaredHierarchy ordered;
    std::reverse(finished_.begin(), finished_.end());
    for (const int meta : finished_) {
      new_index[meta] = static_cast<int>(ordered.size());
      ordered.push_back(std::move(all_[meta]));
    }
    for (DeclaredMetaTile& meta : ordered) {
      for (DeclaredMetaTile::Child& child : meta.children) {
        if (child.meta) child.meta = new_index[*child.meta];
      }
    }
    return ordered;
  }

 private:
  void link() {
    std::map<std::string, int> indices;
    for (const DeclaredMetaTile& meta : all_) {
      const std::string& name = meta.name.text;
      if (name.empty() ||
          std::any_of(name.begin(), name.end(), [](unsigned char byte) { return byte < ' ' || byte == '/'; }))
        reject_word(meta.name, "a meta-tile's name cannot be empty, or hold a slash, a line break or a tab");
      if (!indices.emplace(name, indices.size()).second)
        reject_word(meta.name, fmt::format("the meta-tile \"{}\" is declared twice", name));
      if (indices.size() > max_meta_tiles)
        reject_word(meta.name, fmt::format("a hierarchy can have {} meta-tiles at most", max_meta_tiles));
    }
    for (DeclaredMetaTile& meta : all_) {
      std::map<std::string, int> times;
      for (DeclaredMetaTile::Child& child : meta.children) {
        if (++times[child.name.text] > 1)
          reject_word(child.name, fmt::format("the child \"{}\" is given twice", child.name.text));
        if (const auto found = indices.find(child.name.text); found != indices.end())
          child.meta = found->second;
      }
    }
  }

  // NOLINTNEXTLINE(misc-no-recursion): the depth is limited.
  void visit(int meta) {
    const Word& name = all_[meta].name;
    if (const auto again = std::find(trail_.begin(), trail_.end(), name.text); again != trail_.end()) {
      reject_word(name, fmt::format("the hierarchy has a cycle: {} > {}",
                                    fmt::join(again, trail_.end(), " > "), name.text));
    }
    if (trail_.size() + std::max<std::size_t>(1, levels_[meta]) > max_levels)
      reject_word(name, fmt::format("the hierarchy is more than {} levels deep", max_levels));
    if (levels_[meta] > 0) return;
    trail_.push_back(name.text);
    std::size_t below = 0;
    for (auto child = std::ssize(all_[meta].children) - 1; child >= 0; --child) {
      const std::optional<int> inner = all_[meta].children[child].meta;
      if (!inner) continue;
      visit(*inner);
      below = std::max(below, levels_[*inner]);
    }
    trail_.pop_back();
    levels_[meta] = below + 1;
    finished_.push_back(meta);
  }

  std::vector<int> find_roots() const {
    std::vector<bool> is_child(all_.size());
    for (const DeclaredMetaTile& meta : all_) {
      for (const DeclaredMetaTile::Child& child : meta.children) {
        if (child.meta) is_child[*child.meta] = true;
      }
    }
    std::vector<int> roots;
    for (int meta = 0; meta < std::ssize(all_); ++meta) {
      if (!is_child[meta]) roots.push_back(meta);
    }
    return roots;
  }

  void require_one(const std::vector<int>& roots) const {
    if (roots.size() < 2) return;
    std::vector<std::string> names;
    names.reserve(roots.size());
    for (const int root : roots) names.push_back('"' + all_[root].name.text + '"');
    reject_word(all_[roots.back()].name, fmt::format("a hierarchy has one root, but {} have no parent",
                                                     formats::listed(names, "and")));
  }

  std::vector<DeclaredMetaTile> all_;
  /// How many levels each meta-tile heads, or 0 until it is finished.
  std::vector<std::size_t> levels_;
  std::vector<std::string> trail_;
  std::vector<int> finished_;
};

std::vector<DeclaredMetaTile::Child> children_of(const JsonNode& node) {
  std::vector<DeclaredMetaTile::Child> children;
  if (node.type != JsonNode::Type::object) {
    for (const Word& word : words_of(node)) children.push_back({word});
  } else {
    for (const JsonNode& member : node.members()) {
      if (member.is_note()) continue;
      children.push_back({{member.key, member.place()}, weight_of(member)});
    }
  }
  if (children.empty()) node.reject("a meta-tile needs a child");
  return children;
}

DeclaredMetaTile meta_tile_of(const JsonNode& node, const Compass& compass, Input& input) {
  node.warn_of_unknown_keys({"children", "color", "colour", "allow", "forbid"}, input.warnings);
  DeclaredMetaTile meta{{node.key, node.place()}, stated_color(node), children_of(node.required("children"))};
  const JsonTiles reader(compass, input.warnings);
  for (const bool allows : {true, false}) {
    for (ScopedRule& rule : reader.rules_of(node, allows)) meta.rules.push_back(std::move(rule));
  }
  return meta;
}

}  // namespace

void reject_word(const Word& word, std::string_view cause) {
  throw InputError(fmt::format("{}: {}", word.place, cause));
}

void reject_taken_name(const Word& meta_tile) {
  reject_word(meta_tile,
              fmt::format("\"{}\" is both a meta-tile and a tile or tag; rename one", meta_tile.text));
}

std::vector<Word> DeclaredMetaTile::child_names() const {
  std::vector<Word> names;
  names.reserve(children.size());
  for (const Child& child : children) names.push_back(child.name);
  return names;
}

std::vector<Word> words_of(const JsonNode& list) {
  std::vector<Word> words;
  for (const JsonNode& item : list.items()) words.push_back({item.text(), item.place()});
  return words;
}

double weight_of(const JsonNode& node) {
  const double weight = node.number();
  if (weight < 0) node.reject(fmt::format("the weight {} is negative", node.scalar));
  return weight;
}

DeclaredHierarchy in_order(std::vector<DeclaredMetaTile> meta_tiles) {
  return Sorter(std::move(meta_tiles)).sorted();
}

DeclaredHierarchy read_hierarchy(const JsonNode& block, const Compass& compass, Input& input) {
  std::vector<DeclaredMetaTile> all;
  for (const JsonNode& member : block.members()) {
    if (!member.is_note()) all.push_back(meta_tile_of(member, compass, input));
  }
  if (all.empty()) block.reject("a hierarchy needs a meta-tile");
  return in_order(std::move(all));
}

DeclaredHierarchy read_hierarchy_file(const Compass& compass, Input& input) {
  const JsonNode root = formats::read_json(input.options.hierarchy, input.warnings);
  input.linked_files.push_back(input.options.hierarchy);
  root.require_format("warpweave-hierarchy", 1);
  root.warn_of_unknown_keys({"format", "version", "hierarchy"}, input.warnings);
  return read_hierarchy(root.required("hierarchy"), compass, input);
}

}  // namespace warpweave::model

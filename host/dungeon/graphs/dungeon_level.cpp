#include "host/dungeon/graphs/dungeon_level.hpp"

#include <fmt/core.h>

#include "host/dungeon/graphs/dungeon_file.hpp"
#include "host/dungeon/graphs/search.hpp"
#include "host/dungeon/graphs/views.hpp"
#include "host/formats/hash.hpp"
#include "host/formats/input_file.hpp"
#include "host/formats/words.hpp"
#include "host/internals.hpp"

namespace warpweave::dungeon {
namespace {

class DungeonLevel final : public Level {
 public:
  explicit DungeonLevel(const Dungeon& dungeon) : layout_(shared_data_of(dungeon)) {}

  void write(const std::filesystem::path& file, const formats::ByteSink& sink) const override {
    graphs::write_layout(*layout_, file, sink);
  }
  formats::Image floor_plan() const override { return graphs::paint(graphs::floor_plan_of(*layout_)); }
  formats::GltfScene scene() const override { return graphs::scene_of(*layout_); }
  Measures measures() const override { return graphs::measures_of(*layout_); }

 private:
  std::shared_ptr<const graphs::Layout> layout_;
};

std::vector<std::string> node_names_in(const std::vector<std::string>& items, const LevelGraph& graph) {
  std::vector<std::string> names;
  for (const std::string& item : items) {
    if (graph.find(item) >= 0) {
      names.push_back(item);
    } else {
      for (const std::string_view name : formats::split(item, ',')) names.emplace_back(formats::trim(name));
    }
  }
  return names;
}

class DungeonGenerator final : public Generator {
 public:
  explicit DungeonGenerator(const DungeonInputs& inputs) : files_{inputs.graph} {
    DungeonOptions options = inputs.options;
    LevelGraph graph = LevelGraph::load(inputs.graph, warnings_);
    const ModuleSet modules = ModuleSet::load(inputs.modules, warnings_);
    files_.insert(files_.end(), data_of(modules).files.begin(), data_of(modules).files.end());
    if (!inputs.earlier.empty()) {
      options.earlier = Dungeon::load(inputs.earlier, warnings_);
      files_.push_back(inputs.earlier);
    }
    options.keep = node_names_in(options.keep, graph);
    options.redo = node_names_in(options.redo, graph);
    search_ = std::make_unique<const graphs::Search>(std::move(graph), modules, options);
    const graphs::Blueprint& blueprint = search_->blueprint();
    warnings_.insert(warnings_.end(), blueprint.warnings.begin(), blueprint.warnings.end());
  }

  MadeLevel make(std::uint64_t seed, const Budget& budget) const override {
    DungeonResult result = search_->make(seed, budget);
    if (!result.dungeon) return {result.outcome, nullptr, 0, 0, result.attempts, std::move(result.reason)};
    const graphs::Layout& layout = data_of(*result.dungeon);
    const auto level = std::make_shared<const DungeonLevel>(*result.dungeon);
    return {Outcome::solved, level, graphs::digest_of(layout), layout.placed.size(), result.attempts, {}};
  }

  void require_format(const std::filesystem::path& file) const override { graphs::dungeon_extension(file); }

  std::uint64_t fingerprint() const override {
    const graphs::Blueprint& blueprint = search_->blueprint();
    std::string text = fmt::format("dungeon {}", blueprint.tolerance.distance);
    for (const std::filesystem::path& file : files_)
      text += fmt::format(" {}", formats::hash_of(formats::read_file(file)));
    for (const auto& [module, pose] : blueprint.kept)
      text += fmt::format(" {} {} {} {} {}", module, pose.at.x, pose.at.y, pose.at.z, pose.yaw);
    return formats::hash_of(text);
  }

  std::vector<std::filesystem::path> files() const override { return files_; }
  std::vector<std::string> warnings() const override { return warnings_; }

 private:
  std::vector<std::filesystem::path> files_;
  std::vector<std::string> warnings_;
  std::unique_ptr<const graphs::Search> search_;
};

}  // namespace

std::unique_ptr<Generator> dungeon_generator(const DungeonInputs& inputs) {
  return std::make_unique<DungeonGenerator>(inputs);
}

std::shared_ptr<const Level> read_dungeon(const std::filesystem::path& file,
                                          std::vector<std::string>& warnings) {
  return std::make_shared<const DungeonLevel>(Dungeon::load(file, warnings));
}

}  // namespace warpweave::dungeon

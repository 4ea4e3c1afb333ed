#include "warpweave/dungeon.hpp"

#include "host/dungeon/graphs/dungeon_file.hpp"
#include "host/dungeon/graphs/search.hpp"
#include "host/formats/output_file.hpp"

namespace warpweave {

const LevelGraph& Dungeon::graph() const { return *data_->graph; }

std::vector<Dungeon::Placement> Dungeon::placements() const {
  std::vector<Placement> all;
  all.reserve(data_->placed.size());
  for (const auto& [module, pose] : data_->placed) {
    all.push_back({data_->set->modules[module].name,
                   {pose.at.x, pose.at.y, pose.at.z},
                   dungeon::graphs::degrees_of(pose.yaw)});
  }
  return all;
}

std::vector<Dungeon::Joint> Dungeon::joints() const {
  std::vector<Joint> all;
  all.reserve(graph().edges.size());
  for (int edge = 0; edge < std::ssize(graph().edges); ++edge)
    all.push_back(dungeon::graphs::joint_of(*data_, edge));
  return all;
}

std::uint64_t Dungeon::seed() const { return data_->seed; }

void Dungeon::save(const std::filesystem::path& file) const {
  dungeon::graphs::dungeon_extension(file);
  formats::OutputFile output(file);
  dungeon::graphs::write_layout(*data_, file, output.sink());
  output.commit();
}

Dungeon Dungeon::load(const std::filesystem::path& file, std::vector<std::string>& warnings) {
  return Dungeon(std::make_shared<const Data>(dungeon::graphs::read_layout(file, warnings)));
}

struct DungeonMaker::Data : dungeon::graphs::Search {
  using Search::Search;
};

DungeonMaker::DungeonMaker(LevelGraph graph, const ModuleSet& modules, const DungeonOptions& options)
    : data_(std::make_shared<const Data>(std::move(graph), modules, options)) {}

DungeonResult DungeonMaker::make(std::uint64_t seed, const SolverOptions& options) const {
  DungeonResult result;
  dungeon::with_budget(options, [&](const dungeon::Budget& budget) { result = data_->make(seed, budget); });
  return result;
}

std::span<const std::string> DungeonMaker::warnings() const { return data_->blueprint().warnings; }

}  // namespace warpweave

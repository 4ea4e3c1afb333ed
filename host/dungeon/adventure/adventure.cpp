#include "warpweave/adventure.hpp"

#include "host/dungeon/adventure/adventure_file.hpp"
#include "host/dungeon/adventure/maker.hpp"
#include "host/dungeon/adventure/views.hpp"
#include "host/formats/output_file.hpp"

namespace warpweave {

Adventure::Ground Adventure::at(Spot spot) const {
  if (spot.x < 0 || spot.x >= width || spot.y < 0 || spot.y >= height || spot.level < 0)
    return Ground::nothing;
  const std::size_t index = dungeon::adventure::index_of(*this, spot);
  return index < tiles.size() ? tiles[index] : Ground::nothing;
}

Adventure Adventure::load(const std::filesystem::path& file, std::vector<std::string>& warnings) {
  return dungeon::adventure::from_json(formats::read_json(file, warnings), warnings);
}

void Adventure::save(const std::filesystem::path& file) const {
  dungeon::adventure::adventure_extension(file);
  dungeon::adventure::require_in_range(*this, file);
  formats::OutputFile output(file);
  dungeon::adventure::write_view(*this, file, output.sink());
  output.commit();
}

struct AdventureMaker::Data : dungeon::adventure::Maker {
  using Maker::Maker;
};

AdventureMaker::AdventureMaker(const LevelGraph& graph, const AdventureOptions& options)
    : data_(std::make_shared<const Data>(graph, options)) {}

AdventureResult AdventureMaker::make(std::uint64_t seed, const SolverOptions& options) const {
  AdventureResult result;
  dungeon::with_budget(options, [&](const dungeon::Budget& budget) { result = data_->make(seed, budget); });
  return result;
}

std::span<const std::string> AdventureMaker::warnings() const { return data_->warnings(); }

}  // namespace warpweave

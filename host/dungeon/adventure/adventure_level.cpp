#include "host/dungeon/adventure/adventure_level.hpp"

#include "host/dungeon/adventure/adventure_file.hpp"
#include "host/dungeon/adventure/maker.hpp"
#include "host/dungeon/adventure/views.hpp"
#include "host/formats/bytes.hpp"
#include "host/formats/hash.hpp"

namespace warpweave::dungeon {
namespace {

class AdventureLevel final : public Level {
 public:
  explicit AdventureLevel(Adventure made) : adventure_(std::move(made)) {}

  void write(const std::filesystem::path& file, const formats::ByteSink& sink) const override {
    adventure::write_view(adventure_, file, sink);
  }
  formats::Image floor_plan() const override { return adventure::draw_floor_plan(adventure_); }
  formats::GltfScene scene() const override { return adventure::scene_of(adventure_); }
  Measures measures() const override { return adventure::measures_of(adventure_); }

 private:
  Adventure adventure_;
};

/// The rooms and the solution follow from what is hashed.
std::uint64_t digest_of_adventure(const Adventure& made) {
  std::vector<std::int32_t> numbers = {made.width, made.height};
  const auto add = [&](auto kind, Adventure::Spot at) {
    numbers.insert(numbers.end(), {static_cast<int>(kind), at.x, at.y, at.level});
  };
  for (const Adventure::Lift& lift : made.lifts) add(lift.lock, lift.at);
  for (const Adventure::Thing& thing : made.things) add(thing.kind, thing.at);
  for (const Adventure::Decoration& decoration : made.decorations) add(decoration.kind, decoration.at);
  formats::Hasher hasher;
  hasher.add(formats::bytes_of(numbers));
  hasher.add(formats::bytes_of(made.tiles));
  return hasher.value();
}

class AdventureGenerator final : public Generator {
 public:
  explicit AdventureGenerator(adventure::Maker maker) : maker_(std::move(maker)) {}

  MadeLevel make(std::uint64_t seed, const Budget& budget) const override {
    AdventureResult result = maker_.make(seed, budget);
    MadeLevel made{result.outcome, nullptr, 0, 0, result.attempts, std::move(result.reason)};
    if (!result.adventure) return made;
    made.digest = digest_of_adventure(*result.adventure);
    made.cells = result.adventure->rooms.size();
    made.level = std::make_shared<AdventureLevel>(std::move(*result.adventure));
    return made;
  }

  void require_format(const std::filesystem::path& file) const override {
    adventure::adventure_extension(file);
  }
  std::uint64_t fingerprint() const override { return maker_.fingerprint(); }
  std::vector<std::filesystem::path> files() const override { return maker_.files(); }
  std::vector<std::string> warnings() const override { return maker_.warnings(); }

 private:
  adventure::Maker maker_;
};

}  // namespace

std::unique_ptr<Generator> adventure_generator(const std::filesystem::path& graph,
                                               const AdventureOptions& options) {
  std::vector<std::string> warnings;
  const LevelGraph loaded = LevelGraph::load(graph, warnings);
  return std::make_unique<AdventureGenerator>(adventure::Maker(loaded, options, std::move(warnings)));
}

std::shared_ptr<const Level> read_adventure(const std::filesystem::path& file,
                                            std::vector<std::string>& warnings) {
  return std::make_shared<AdventureLevel>(Adventure::load(file, warnings));
}

}  // namespace warpweave::dungeon

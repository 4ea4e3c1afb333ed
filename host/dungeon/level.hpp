#pragma once

#include <cstdint>
#include <filesystem>
#include <memory>
#include <string>
#include <vector>

#include "host/dungeon/measures.hpp"
#include "host/dungeon/restarts.hpp"
#include "host/formats/gltf.hpp"
#include "warpweave/solver.hpp"

/// What batches and the viewer know of dungeons, adventures and mazes.
namespace warpweave::dungeon {

/// What a generator has made of one seed. It never changes, so threads may share it.
class Level {
 public:
  virtual ~Level() = default;

  /// The format is that of the extension of `file`, which is the name that the bytes will have.
  virtual void write(const std::filesystem::path& file, const formats::ByteSink& sink) const = 0;
  /// The view from above, as in a .png.
  virtual formats::Image floor_plan() const = 0;
  /// As in a .glb. It may refer to the level.
  virtual formats::GltfScene scene() const = 0;
  virtual Measures measures() const = 0;
};

struct MadeLevel {
  Outcome outcome = Outcome::stopped;
  /// Null unless solved.
  std::shared_ptr<const Level> level;
  /// Equal for equal levels, whatever their seeds.
  std::uint64_t digest = 0;
  /// Its rooms, or a maze's cells.
  std::uint64_t cells = 0;
  std::uint64_t attempts = 0;
  /// Why there is no level.
  std::string reason;
};

/// Makes levels from loaded inputs. Threads may share it.
class Generator {
 public:
  virtual ~Generator() = default;

  /// The level depends on the inputs and the seed alone. `Outcome::impossible` holds for every seed.
  virtual MadeLevel make(std::uint64_t seed, const Budget& budget) const = 0;
  /// Throws InputError if its levels cannot be written in the format of that extension.
  virtual void require_format(const std::filesystem::path& file) const = 0;
  /// A hash of all that decides a level's bytes, apart from the seed.
  virtual std::uint64_t fingerprint() const = 0;
  /// Every file that was read.
  virtual std::vector<std::filesystem::path> files() const = 0;
  virtual std::vector<std::string> warnings() const = 0;
};

}  // namespace warpweave::dungeon

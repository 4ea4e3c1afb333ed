#pragma once

#include <memory>
#include <optional>

#include "host/dungeon/adventure/decoration.hpp"
#include "host/dungeon/adventure/plan.hpp"
#include "host/dungeon/mazes/room_source.hpp"
#include "host/dungeon/restarts.hpp"

namespace warpweave::dungeon::adventure {

/// The inputs of all four stages, loaded and checked. Threads may share it.
class Maker {
 public:
  /// Throws InputError.
  Maker(const LevelGraph& graph, const AdventureOptions& options, std::vector<std::string> warnings = {});

  AdventureResult make(std::uint64_t seed, const Budget& budget) const;

  /// As those of `Generator`.
  std::uint64_t fingerprint() const { return fingerprint_; }
  const std::vector<std::filesystem::path>& files() const { return files_; }
  const std::vector<std::string>& warnings() const { return warnings_; }

 private:
  std::optional<Adventure> attempt(Draws& draws, const IsMoot& is_moot, std::string& reason) const;

  std::vector<std::string> warnings_;
  std::vector<std::filesystem::path> files_;
  std::vector<Phase> phases_;
  Plan plan_;
  std::unique_ptr<Decorator> decorator_;
  std::unique_ptr<RoomSource> rooms_;
  std::uint64_t fingerprint_ = 0;
};

}  // namespace warpweave::dungeon::adventure

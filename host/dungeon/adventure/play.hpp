#pragma once

#include <optional>
#include <span>
#include <vector>

#include "host/dungeon/adventure/terms.hpp"

namespace warpweave::dungeon::adventure {

/// Plays from the start with no abilities, and clears the given rooms in turn. It walks round pillars. Each
/// step is the nearest that is open to the player, but a room's reward comes last. Gives nothing unless every
/// lift opens and all is taken.
std::optional<std::vector<Step>> play(const Adventure& adventure, std::span<const int> rooms);

}  // namespace warpweave::dungeon::adventure

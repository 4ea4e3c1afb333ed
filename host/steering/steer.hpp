#pragma once

#include "warpweave/steering.hpp"

namespace warpweave::model {

/// Whether it has any bearing on a map.
bool is_steered(const Steering& steering);

/// A sentence that names pins which cannot hold together, of which none could be left out. Empty if
/// propagating the pins alone finds no fault, or if they or the map are too large to try.
std::string pins_in_conflict(const Model& model, std::span<const Steering::Pin> pins, Size size, Wrap wrap);

/// A sentence that names all that restricts a cell to which the restrictions leave no tile. Empty if there is
/// no such cell. `model` is as it was before it was steered.
std::string demands_in_conflict(const Model& model, const Steering& steering, const Problem& problem);

/// A hash of all that a problem asks beyond its rules and its cells.
std::uint64_t digest_of_demands(const Problem& problem);

}  // namespace warpweave::model

#pragma once

#include "host/refine/workshop.hpp"

namespace warpweave {

/// Solves random boxes again, and keeps each that raises the problem's fitness and breaks none of its goals.
void raise_fitness(Workshop& workshop);

}  // namespace warpweave

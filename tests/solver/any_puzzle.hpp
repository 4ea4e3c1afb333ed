#pragma once

#include <gtest/gtest.h>
#include <rapidcheck.h>

#include "tests/solver/puzzles.hpp"

// Seeded properties, and what they draw.

namespace warpweave::tests {

/// Runs a property from a fixed seed. The emulator gets fewer cases.
template <class Body>
void holds(Backend backend, int cases, Body body) {
  rc::detail::TestParams parameters;
  parameters.seed = 20261220;
  parameters.maxSuccess = backend == Backend::cpu ? cases : cases / 5;
  const rc::detail::TestResult result =
      rc::detail::checkTestable(body, rc::detail::TestMetadata(), parameters);
  std::ostringstream message;
  rc::detail::printResultMessage(result, message);
  EXPECT_TRUE(result.is<rc::detail::SuccessResult>()) << message.str();
}

/// From `low` to `high`, both included.
int pick(int low, int high);

/// Any topology, with rules near the edge between solvable and not, a few restrictions, and at times a mask.
Puzzle any_puzzle(int most_tiles, int most_side);

}  // namespace warpweave::tests

#pragma once

#include <gtest/gtest.h>

#include "tests/solver/puzzles.hpp"

namespace warpweave::tests {

/// For tests that each back end must pass. CTest runs those named Cuda apart, on a device or an emulator.
class OnEachBackend : public testing::TestWithParam<Backend> {};

}  // namespace warpweave::tests

#define WARPWEAVE_ON_EACH_BACKEND(Suite)                               \
  INSTANTIATE_TEST_SUITE_P(Cpu, Suite, testing::Values(Backend::cpu)); \
  INSTANTIATE_TEST_SUITE_P(Cuda, Suite, testing::Values(Backend::cuda))

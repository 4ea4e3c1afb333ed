#pragma once

#include <span>

#include "bench/trials.hpp"

// The solver's search for the least key, with no choice and no propagation. A window's keys are taken in
// rising order: each is found, written out, and replaced by a settled one.

namespace warpweave::bench {

/// Counts each key taken as a cell. The CPU takes the windows in turn on one thread.
Trial reduction_trial(Backend backend, int keys_of_a_window, int windows);

/// Each warp takes one window of `padded` keys. Returns the times that the device measured.
Measurement drain_on_device(std::span<const std::uint32_t> keys, std::uint32_t padded, std::uint32_t count,
                            std::span<std::uint32_t> taken);

}  // namespace warpweave::bench

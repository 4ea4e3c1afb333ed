#pragma once

#include "kernels/common/engine.hpp"
#include "kernels/common/instance.hpp"

namespace warpweave::kernels::cpu {

/// Its workspaces spread their work over the calling oneTBB arena, which has `threads` threads.
std::unique_ptr<Engine> make_engine(const Instance& instance, int threads);

}  // namespace warpweave::kernels::cpu

#pragma once

#include "kernels/cuda/resources.cuh"
#include "kernels/cuda/views.cuh"

namespace warpweave::kernels::cuda {

/// Builds an instance's tables and copies them into `arena`, on the current device. Waits for the copies.
InstanceView upload_instance(const Instance& instance, Arena& arena);

/// The shape must live until the next wait.
ShapeView upload_shape_async(const Shape& shape, Arena& arena, const Stream& stream);

}  // namespace warpweave::kernels::cuda

find_package(benchmark REQUIRED)

add_executable(warpweave_bench baseline.cpp cases.cpp main.cpp trials.cpp workloads.cpp)
# The shared runtime lets the tests run the CUDA cases under softgpu.
set_target_properties(warpweave_bench PROPERTIES OUTPUT_NAME warpweave-bench CUDA_RUNTIME_LIBRARY Shared)
target_compile_definitions(warpweave_bench PRIVATE WARPWEAVE_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
target_link_libraries(warpweave_bench PRIVATE warpweave_internal benchmark::benchmark)

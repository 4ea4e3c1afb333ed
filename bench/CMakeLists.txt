find_package(benchmark REQUIRED)

add_executable(warpweave_bench baseline.cpp cases.cpp main.cpp reduction.cpp trials.cpp workloads.cpp)
if(WARPWEAVE_HAS_CUDA)
  target_sources(warpweave_bench PRIVATE reduction_kernel.cu)
  target_compile_definitions(warpweave_bench PRIVATE WARPWEAVE_HAS_CUDA)
endif()
set_source_files_properties(reduction.cpp PROPERTIES COMPILE_DEFINITIONS "${WARPWEAVE_HIGHWAY_TARGETS}")
# The shared runtime lets the tests run the CUDA cases under softgpu.
set_target_properties(warpweave_bench PROPERTIES OUTPUT_NAME warpweave-bench CUDA_RUNTIME_LIBRARY Shared)
target_compile_definitions(warpweave_bench PRIVATE WARPWEAVE_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
target_link_libraries(warpweave_bench PRIVATE warpweave_internal benchmark::benchmark PkgConfig::highway)

add_executable(warpweave_bench_dungeons dungeons.cpp plain_search.cpp)
set_target_properties(warpweave_bench_dungeons PROPERTIES OUTPUT_NAME warpweave-bench-dungeons)
target_compile_definitions(warpweave_bench_dungeons PRIVATE WARPWEAVE_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
target_link_libraries(warpweave_bench_dungeons PRIVATE warpweave_internal warpweave_options)

add_executable(warpweave_bench_adventures adventures.cpp)
set_target_properties(warpweave_bench_adventures PROPERTIES OUTPUT_NAME warpweave-bench-adventures)
target_compile_definitions(warpweave_bench_adventures PRIVATE WARPWEAVE_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
target_link_libraries(warpweave_bench_adventures PRIVATE warpweave benchmark::benchmark)

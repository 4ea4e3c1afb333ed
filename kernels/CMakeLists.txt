add_library(warpweave_kernels STATIC
  common/byte_tables.cpp common/shape.cpp common/support_groups.cpp
  cpu/check.cpp cpu/dispatch.cpp cpu/engine.cpp cpu/support_counts.cpp cpu/wave.cpp)
target_include_directories(warpweave_kernels PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}>)
target_link_libraries(warpweave_kernels PRIVATE PkgConfig::highway TBB::tbb)

if(WARPWEAVE_HAS_CUDA)
  target_sources(warpweave_kernels PRIVATE
    cuda/device_instance.cu cuda/engine.cu cuda/map_steps.cu cuda/solve_kernel.cu cuda/workspace.cu)
  target_link_libraries(warpweave_kernels PRIVATE ${CMAKE_DL_LIBS})
  # CMake adds the runtime by itself only in folders where CUDA is a language, and a user's may not be one.
  if(NOT PROJECT_IS_TOP_LEVEL)
    set(wants_shared $<STREQUAL:$<LOWER_CASE:$<TARGET_PROPERTY:CUDA_RUNTIME_LIBRARY>>,shared>)
    target_link_libraries(warpweave_kernels INTERFACE $<IF:${wants_shared},CUDA::cudart,CUDA::cudart_static>)
  endif()
else()
  target_sources(warpweave_kernels PRIVATE cuda/absent.cpp)
endif()

# The waves are built for AVX-512, AVX2, NEON and plain code. Each target takes half a minute to compile,
# and SVE and RVV forbid the arrays of vectors that the waves use.
set(WARPWEAVE_HIGHWAY_TARGETS
  "HWY_DISABLED_TARGETS=(HWY_SSSE3|HWY_SSE4|HWY_AVX3_DL|HWY_SVE|HWY_SVE2|HWY_SVE_256|HWY_SVE2_128|HWY_RVV)")
set(WARPWEAVE_HIGHWAY_TARGETS ${WARPWEAVE_HIGHWAY_TARGETS} PARENT_SCOPE)
set_source_files_properties(cpu/dispatch.cpp PROPERTIES COMPILE_DEFINITIONS "${WARPWEAVE_HIGHWAY_TARGETS}")

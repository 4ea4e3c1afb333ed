add_library(warpweave STATIC)
add_library(warpweave::warpweave ALIAS warpweave)
target_compile_features(warpweave PUBLIC cxx_std_20)
target_include_directories(warpweave PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>)
target_link_libraries(warpweave PRIVATE warpweave_kernels fmt::fmt TBB::tbb PkgConfig::xxhash)
# Fused multiplications would round differently from one processor to the next.
target_compile_options(warpweave PRIVATE -ffp-contract=off)

# For the project's own programs and tests, which also include "host/..." and "kernels/...".
add_library(warpweave_internal INTERFACE)
target_link_libraries(warpweave_internal INTERFACE warpweave warpweave_kernels fmt::fmt)

add_subdirectory(model)
add_subdirectory(topology)
add_subdirectory(control)
add_subdirectory(grid)
add_subdirectory(solve)
add_subdirectory(refine)
add_subdirectory(edit)
add_subdirectory(dungeon)
add_subdirectory(formats)
add_subdirectory(batch)
add_subdirectory(cli)

foreach(target warpweave warpweave_batch warpweave_options warpweave_commands)
  warpweave_join_sources(${target})
endforeach()

add_library(warpweave STATIC)
target_link_libraries(warpweave PRIVATE warpweave_kernels fmt::fmt TBB::tbb PkgConfig::xxhash)
# Fused multiplications would round differently from one processor to the next.
target_compile_options(warpweave PRIVATE -ffp-contract=off)

# From the bottom layer up: a folder includes only those before it, which scripts/layers.py checks.
add_subdirectory(formats)
add_subdirectory(topology)
add_subdirectory(control)
add_subdirectory(grid)
add_subdirectory(refine)
add_subdirectory(solve)
add_subdirectory(model)
add_subdirectory(edit)
add_subdirectory(steering)
add_subdirectory(dungeon)
warpweave_join_sources(warpweave)

# The same objects as a shared library, which is the one that is installed. A minor release may change the
# layout of the public structures.
add_library(warpweave_shared SHARED $<TARGET_OBJECTS:warpweave>)
target_link_libraries(warpweave_shared PRIVATE warpweave)
target_link_options(warpweave_shared PRIVATE LINKER:--version-script=${CMAKE_CURRENT_SOURCE_DIR}/exports.map)
set_target_properties(warpweave_shared PROPERTIES
  OUTPUT_NAME warpweave EXPORT_NAME warpweave LINK_DEPENDS ${CMAKE_CURRENT_SOURCE_DIR}/exports.map
  VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR}.${PROJECT_VERSION_MINOR})

foreach(library warpweave warpweave_shared)
  target_compile_features(${library} PUBLIC cxx_std_20)
  target_include_directories(${library} PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>)
endforeach()
if(BUILD_SHARED_LIBS)
  add_library(warpweave::warpweave ALIAS warpweave_shared)
else()
  add_library(warpweave::warpweave ALIAS warpweave)
  if(NOT WARPWEAVE_INSTALL)
    set_target_properties(warpweave_shared PROPERTIES EXCLUDE_FROM_ALL ON)
  endif()
endif()

if(WARPWEAVE_PROGRAMS)
  # For the project's own programs and tests, which also include "host/..." and "kernels/...".
  add_library(warpweave_internal INTERFACE)
  target_link_libraries(warpweave_internal INTERFACE warpweave warpweave_kernels fmt::fmt)

  add_subdirectory(batch)
  add_subdirectory(cli)
  foreach(target warpweave_batch warpweave_options warpweave_commands)
    warpweave_join_sources(${target})
  endforeach()
endif()

# Adds sources of the current folder to the library. Fused multiplications would round differently from one
# processor to the next.
function(warpweave_dungeon_sources)
  target_sources(warpweave PRIVATE ${ARGN})
  set_source_files_properties(${ARGN} TARGET_DIRECTORY warpweave PROPERTIES COMPILE_OPTIONS -ffp-contract=off)
endfunction()

warpweave_dungeon_sources(chart.cpp expressive_range.cpp map_measures.cpp measures.cpp restarts.cpp)
add_subdirectory(graphs)
add_subdirectory(mazes)
add_subdirectory(adventure)

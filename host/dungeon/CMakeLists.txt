target_sources(warpweave PRIVATE
  chart.cpp checks.cpp expressive_range.cpp map_measures.cpp measures.cpp restarts.cpp)
add_subdirectory(graphs)
add_subdirectory(mazes)
add_subdirectory(adventure)

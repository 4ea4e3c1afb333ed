target_sources(warpweave PRIVATE graph.cpp lattice.cpp)

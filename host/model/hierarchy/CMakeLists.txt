target_sources(warpweave PRIVATE brushes.cpp declaration.cpp edge_weights.cpp outline.cpp overlay.cpp unfolding.cpp)

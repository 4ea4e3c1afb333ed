target_sources(warpweave PRIVATE
  adapt.cpp bend.cpp growth.cpp outline.cpp quad_grid.cpp relax.cpp shape.cpp signals.cpp starts.cpp)

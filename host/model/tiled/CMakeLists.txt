target_sources(warpweave PRIVATE
  flips.cpp geometry.cpp looks.cpp map_example.cpp sprites.cpp tiled_model.cpp tmx_maps.cpp wang_tiles.cpp)

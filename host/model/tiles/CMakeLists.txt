target_sources(warpweave PRIVATE
  faces.cpp gumin.cpp hswfc.cpp json_art.cpp json_tile_set.cpp json_tiles.cpp pair_rules.cpp picture_shelf.cpp
  tile_model.cpp tile_names.cpp tile_values.cpp variants.cpp voxelize.cpp)

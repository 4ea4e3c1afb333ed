target_sources(warpweave PRIVATE
  art.cpp compass.cpp fingerprint.cpp graph_file.cpp ground.cpp hexagon.cpp inspection.cpp layout.cpp load.cpp mask.cpp
  model.cpp palette.cpp patterns.cpp placement.cpp restrictions.cpp rules.cpp socket.cpp solids.cpp tile_sheet.cpp
  examples/learn.cpp examples/picture_example.cpp examples/text_example.cpp examples/voxel_example.cpp
  maps/blend.cpp maps/check.cpp maps/drawing.cpp maps/map_format.cpp maps/picture_readback.cpp maps/readback.cpp
  maps/diagonal_tops.cpp maps/scene.cpp maps/thumbnail.cpp maps/view.cpp maps/voxel_map.cpp maps/voxel_mesh.cpp maps/voxel_space.cpp
  tiles/faces.cpp tiles/gumin.cpp tiles/json_art.cpp tiles/json_tile_set.cpp tiles/json_tiles.cpp
  tiles/picture_shelf.cpp tiles/tile_model.cpp tiles/tile_names.cpp tiles/tile_values.cpp tiles/variants.cpp
  tiles/voxelize.cpp)
add_subdirectory(tiled)
target_sources(warpweave PRIVATE tiles/hswfc.cpp tiles/pair_rules.cpp)
add_subdirectory(hierarchy)
add_subdirectory(steering)

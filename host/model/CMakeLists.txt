target_sources(warpweave PRIVATE
  art.cpp compass.cpp fingerprint.cpp graph_file.cpp ground.cpp hexagon.cpp inspection.cpp layout.cpp load.cpp mask.cpp
  model.cpp palette.cpp patterns.cpp picture_limit.cpp placement.cpp restrictions.cpp rule_blocks.cpp rules.cpp
  socket.cpp solids.cpp tile_sheet.cpp)
add_subdirectory(bent)
add_subdirectory(examples)
add_subdirectory(hierarchy)
add_subdirectory(maps)
add_subdirectory(tiled)
add_subdirectory(tiles)

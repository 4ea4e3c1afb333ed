target_sources(warpweave PRIVATE
  arrangements.cpp attempt.cpp blueprint.cpp board.cpp dot_reader.cpp dot_tokens.cpp doubts.cpp dungeon.cpp dungeon_file.cpp
  dungeon_level.cpp figure.cpp floor_plan.cpp floors.cpp foresight.cpp geometry.cpp graph_file.cpp layout.cpp
  misfits.cpp module_set.cpp network.cpp placer.cpp proof.cpp reach.cpp runways.cpp scene.cpp
  search.cpp walk.cpp)

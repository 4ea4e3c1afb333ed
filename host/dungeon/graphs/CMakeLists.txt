target_sources(warpweave PRIVATE
  arrangements.cpp attempt.cpp blueprint.cpp board.cpp door_set.cpp dot_reader.cpp dot_tokens.cpp doubts.cpp
  dungeon.cpp dungeon_file.cpp dungeon_level.cpp figure.cpp floor_plan.cpp floors.cpp foresight.cpp geometry.cpp
  graph_checks.cpp graph_file.cpp graph_words.cpp layout.cpp layout_measures.cpp misfits.cpp module_set.cpp
  network.cpp placer.cpp proof.cpp reach.cpp runways.cpp scene.cpp search.cpp)

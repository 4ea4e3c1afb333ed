target_sources(warpweave PRIVATE
  adventure.cpp adventure_file.cpp adventure_level.cpp decoration.cpp floor_plan.cpp furnishing.cpp grammar.cpp
  grammar_check.cpp layout.cpp maker.cpp pieces.cpp plan.cpp play.cpp puzzle.cpp room_mazes.cpp
  solid_views.cpp tiled_view.cpp views.cpp)
warpweave_embed(warpweave puzzle_grammar_file ${PROJECT_SOURCE_DIR}/examples/adventures/grammar.json)
warpweave_embed(warpweave training_rooms_file ${PROJECT_SOURCE_DIR}/examples/adventures/training-rooms.json)

target_sources(warpweave PRIVATE
  agent.cpp curve.cpp evolution.cpp layers.cpp maze_file.cpp maze_level.cpp maze_views.cpp network.cpp
  network_rooms.cpp placements.cpp reward.cpp solver_rooms.cpp weights_file.cpp)
target_link_libraries(warpweave PRIVATE Eigen3::Eigen)
warpweave_embed(warpweave maze_weights_file weights.json)

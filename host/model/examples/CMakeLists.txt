target_sources(warpweave PRIVATE
  learn.cpp picture_example.cpp text_example.cpp voxel_example.cpp)

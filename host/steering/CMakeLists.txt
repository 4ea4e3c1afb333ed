target_sources(warpweave PRIVATE
  audit.cpp demands.cpp density.cpp digest.cpp goals.cpp padding.cpp steer.cpp trouble_picture.cpp weighting.cpp)

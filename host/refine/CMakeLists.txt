target_sources(warpweave PRIVATE
  amounts.cpp connect.cpp fitness.cpp refiner.cpp refutation.cpp regions.cpp reviser.cpp)

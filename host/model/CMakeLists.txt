target_sources(warpweave PRIVATE rules.cpp)

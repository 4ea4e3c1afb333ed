target_sources(warpweave PRIVATE
  chisel.cpp domain_pool.cpp goals.cpp problem.cpp start_domains.cpp walking.cpp weights.cpp)

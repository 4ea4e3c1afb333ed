target_sources(warpweave PRIVATE
  chisel.cpp domain_pool.cpp explanation.cpp goals.cpp problem.cpp start_domains.cpp walking.cpp weights.cpp)

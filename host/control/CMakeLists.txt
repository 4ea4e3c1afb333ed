target_sources(warpweave PRIVATE domain_pool.cpp problem.cpp start_domains.cpp weights.cpp)

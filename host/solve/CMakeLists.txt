target_sources(warpweave PRIVATE
  compile.cpp devices.cpp explanation.cpp group.cpp map_plan.cpp partial.cpp patch.cpp proof.cpp solver.cpp
  strategy.cpp sweep.cpp)

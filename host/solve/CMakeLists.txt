target_sources(warpweave PRIVATE
  blocks.cpp compile.cpp dead_end.cpp devices.cpp diagnosis.cpp drift.cpp frequencies.cpp
  group.cpp map_plan.cpp miniature.cpp partial.cpp patch.cpp proof.cpp solver.cpp strategy.cpp sweep.cpp watch.cpp workforce.cpp)

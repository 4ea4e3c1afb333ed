add_executable(warpweave_cli
  check.cpp compare.cpp console.cpp devices.cpp dispatch.cpp generate.cpp main.cpp progress_bar.cpp request.cpp
  run.cpp values.cpp work.cpp)
set_target_properties(warpweave_cli PROPERTIES OUTPUT_NAME warpweave)
target_link_libraries(warpweave_cli PRIVATE warpweave_batch CLI11::CLI11)

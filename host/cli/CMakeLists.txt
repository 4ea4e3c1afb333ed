add_library(warpweave_commands OBJECT
  check.cpp compare.cpp console.cpp devices.cpp dispatch.cpp generate.cpp inspect.cpp main.cpp progress_bar.cpp
  grid.cpp request.cpp run.cpp steering_options.cpp values.cpp work.cpp)
target_link_libraries(warpweave_commands PUBLIC warpweave_batch PRIVATE CLI11::CLI11)

add_executable(warpweave_cli)
set_target_properties(warpweave_cli PROPERTIES OUTPUT_NAME warpweave)
target_link_libraries(warpweave_cli PRIVATE warpweave_commands)

if(WARPWEAVE_TESTS OR WARPWEAVE_BENCH)
  # The same program for softgpu, which stands in for the shared CUDA runtime.
  add_executable(warpweave_shared_runtime)
  set_target_properties(warpweave_shared_runtime PROPERTIES
    OUTPUT_NAME warpweave-shared-runtime CUDA_RUNTIME_LIBRARY Shared)
  target_link_libraries(warpweave_shared_runtime PRIVATE warpweave_commands)
endif()

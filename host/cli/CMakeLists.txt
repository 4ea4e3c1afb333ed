# What the viewer's command line shares.
add_library(warpweave_options STATIC
  comparison.cpp console.cpp dispatch.cpp request.cpp steering_options.cpp values.cpp)
target_link_libraries(warpweave_options PUBLIC warpweave_batch PRIVATE CLI11::CLI11)

add_library(warpweave_commands OBJECT
  adventure.cpp batch_options.cpp check.cpp compare.cpp devices.cpp dungeon.cpp generate.cpp grid.cpp inspect.cpp
  levels.cpp main.cpp mazes.cpp progress_bar.cpp room_options.cpp run.cpp work.cpp)
target_link_libraries(warpweave_commands PUBLIC warpweave_options)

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

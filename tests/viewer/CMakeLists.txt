if(NOT TARGET warpweave_view)
  add_test(NAME viewer COMMAND sh -c "echo 'the viewer is left out of this build'; exit 77")
  set_tests_properties(viewer PROPERTIES SKIP_RETURN_CODE 77)
  return()
endif()

add_executable(viewer_test gpu_test.cpp window_test.cpp work_test.cpp)
target_compile_definitions(viewer_test PRIVATE WARPWEAVE_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
target_link_libraries(viewer_test PRIVATE warpweave_viewer GTest::gtest_main)
set_source_files_properties(gpu_test.cpp window_test.cpp work_test.cpp PROPERTIES COMPILE_OPTIONS -O1)
# softgpu stands in for the shared runtime.
set_target_properties(viewer_test PROPERTIES CUDA_RUNTIME_LIBRARY Shared)
gtest_discover_tests(viewer_test TEST_FILTER -Cuda*:OnADisplay.*:WithVulkan.* NO_PRETTY_VALUES DISCOVERY_MODE PRE_TEST)
warpweave_cuda_test(viewer COMMAND viewer_test --gtest_filter=Cuda*)

include(../cli/BlackBox.cmake)
warpweave_black_box_tests(test_on_a_display test_screenshots test_window)
# Vulkan's drivers are unloaded before the leak check, which then takes their caches for leaks.
set_property(TEST viewer.on_a_display viewer.screenshots viewer.window APPEND PROPERTY ENVIRONMENT
  WARPWEAVE_VIEW=$<TARGET_FILE:warpweave_view> WARPWEAVE_VIEWER_TEST=$<TARGET_FILE:viewer_test>
  ASAN_OPTIONS=detect_leaks=0)
set_tests_properties(viewer.screenshots viewer.window PROPERTIES COST 200)

include(../cli/BlackBox.cmake)
warpweave_black_box_tests(test_bending test_growth)
# For the helpers of test_schemas.
set_tests_properties(grid.bending PROPERTIES
  ENVIRONMENT_MODIFICATION PYTHONPATH=path_list_append:${PROJECT_SOURCE_DIR}/tests/inputs)

add_executable(quad_grid_test quad_grid_test.cpp)
target_link_libraries(quad_grid_test PRIVATE warpweave_internal GTest::gtest_main)
gtest_discover_tests(quad_grid_test DISCOVERY_MODE PRE_TEST)

include(../cli/BlackBox.cmake)
warpweave_black_box_tests(test_ranges test_sampling test_training)
# For the helpers of test_schemas.
set_tests_properties(mazes.sampling PROPERTIES
  ENVIRONMENT_MODIFICATION PYTHONPATH=path_list_append:${PROJECT_SOURCE_DIR}/tests/inputs)

add_executable(mazes_test mazes_test.cpp)
target_link_libraries(mazes_test PRIVATE warpweave GTest::gtest_main)
target_include_directories(mazes_test PRIVATE ${PROJECT_SOURCE_DIR})
target_compile_definitions(mazes_test PRIVATE WARPWEAVE_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
gtest_discover_tests(mazes_test DISCOVERY_MODE PRE_TEST)

include(../cli/BlackBox.cmake)
warpweave_black_box_tests(test_decoration test_grammars test_graphs test_outputs test_playing)
# For the helpers of test_schemas.
set_tests_properties(adventure.outputs PROPERTIES
  ENVIRONMENT_MODIFICATION PYTHONPATH=path_list_append:${PROJECT_SOURCE_DIR}/tests/inputs)

add_executable(adventure_test adventure_test.cpp)
target_link_libraries(adventure_test PRIVATE warpweave GTest::gtest_main)
target_include_directories(adventure_test PRIVATE ${PROJECT_SOURCE_DIR})
target_compile_definitions(adventure_test PRIVATE WARPWEAVE_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
gtest_discover_tests(adventure_test DISCOVERY_MODE PRE_TEST)

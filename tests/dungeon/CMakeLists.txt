include(../cli/BlackBox.cmake)
warpweave_black_box_tests(test_files test_limits test_solving test_thesis)
# For the helpers of test_schemas.
set_tests_properties(dungeon.files PROPERTIES
  ENVIRONMENT_MODIFICATION PYTHONPATH=path_list_append:${PROJECT_SOURCE_DIR}/tests/inputs)

add_executable(dungeon_test dungeon_test.cpp)
target_link_libraries(dungeon_test PRIVATE warpweave_internal GTest::gtest_main)
target_compile_definitions(dungeon_test PRIVATE WARPWEAVE_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
gtest_discover_tests(dungeon_test DISCOVERY_MODE PRE_TEST)

if(WARPWEAVE_BENCH)
  # It fails if a run finds no dungeon, whatever the times.
  add_test(NAME dungeon.benchmark COMMAND warpweave_bench_dungeons --runs 2 --cut-off 1000)
endif()

include(../cli/BlackBox.cmake)
warpweave_black_box_tests(
  test_ground test_job_lists test_json_sets test_learning test_pictures test_schemas test_tile_sets
  test_tiled_drawing test_tiled_maps test_tiled_wang)
warpweave_black_box_tests(test_format_clauses test_format_limits test_gltf)

add_executable(model_test model_test.cpp)
target_link_libraries(model_test PRIVATE warpweave GTest::gtest_main)
target_include_directories(model_test PRIVATE ${PROJECT_SOURCE_DIR})
target_compile_definitions(model_test PRIVATE WARPWEAVE_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
gtest_discover_tests(model_test DISCOVERY_MODE PRE_TEST)

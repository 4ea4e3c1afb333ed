include(../cli/BlackBox.cmake)
warpweave_black_box_tests(test_goals.Goals test_hierarchies test_painting)
warpweave_black_box_tests(PROGRAM warpweave_shared_runtime PREFIX cuda.steering WITH_CUDA test_goals.BothBackEnds)

add_executable(village_test village_test.cpp)
target_link_libraries(village_test PRIVATE warpweave GTest::gtest_main)
target_include_directories(village_test PRIVATE ${PROJECT_SOURCE_DIR})
target_compile_definitions(village_test PRIVATE WARPWEAVE_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
gtest_discover_tests(village_test DISCOVERY_MODE PRE_TEST)

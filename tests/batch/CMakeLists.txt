include(../cli/BlackBox.cmake)
warpweave_black_box_tests(test_batches test_mpirun test_reruns test_resume)

add_executable(batch_test batch_test.cpp)
target_link_libraries(batch_test PRIVATE warpweave_batch GTest::gtest_main)
target_compile_definitions(batch_test PRIVATE WARPWEAVE_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
gtest_discover_tests(batch_test DISCOVERY_MODE PRE_TEST)

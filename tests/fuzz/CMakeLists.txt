add_library(warpweave_fuzz_readers OBJECT readers.cpp)
target_compile_definitions(warpweave_fuzz_readers PUBLIC WARPWEAVE_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
target_link_libraries(warpweave_fuzz_readers PUBLIC warpweave_internal)

add_executable(fuzz_cases_test cases_test.cpp)
target_link_libraries(fuzz_cases_test PRIVATE warpweave_fuzz_readers GTest::gtest_main)
gtest_discover_tests(fuzz_cases_test DISCOVERY_MODE PRE_TEST)

if(WARPWEAVE_SANITIZE MATCHES fuzzer)
  add_executable(warpweave_fuzz fuzzer.cpp)
  set_target_properties(warpweave_fuzz PROPERTIES OUTPUT_NAME warpweave-fuzz)
  target_link_libraries(warpweave_fuzz PRIVATE warpweave_fuzz_readers)
  target_link_options(warpweave_fuzz PRIVATE -fsanitize=fuzzer)
  # Coverage of the solver says nothing about a reader, and would take most of the time.
  target_compile_options(warpweave_kernels PRIVATE -fno-sanitize=fuzzer-no-link)
endif()

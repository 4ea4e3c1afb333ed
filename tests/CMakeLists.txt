find_package(GTest REQUIRED)
include(GoogleTest)

# Adds the test cuda.NAME, which runs on a device, or under softgpu with the given options, or is skipped.
function(warpweave_cuda_test name)
  cmake_parse_arguments(PARSE_ARGV 1 test "" "" "SOFTGPU;COMMAND")
  list(POP_FRONT test_COMMAND program)
  add_test(NAME cuda.${name} COMMAND ${PROJECT_SOURCE_DIR}/tests/with-cuda $<TARGET_FILE:warpweave_cli>
    ${test_SOFTGPU} -- $<TARGET_FILE:${program}> ${test_COMMAND})
  set_tests_properties(cuda.${name} PROPERTIES SKIP_RETURN_CODE 77 COST 100)
endfunction()

add_subdirectory(solver)
add_subdirectory(inputs)
add_subdirectory(cli)
add_subdirectory(steering)
add_subdirectory(batch)
add_subdirectory(grid)
add_subdirectory(adventure)
add_subdirectory(mazes)
add_subdirectory(docs)
if(WARPWEAVE_BENCH)
  add_subdirectory(bench)
endif()

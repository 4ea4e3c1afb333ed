# warpweave_black_box_tests(NAME...) registers each Python module or test NAME of the current folder.
include_guard(GLOBAL)

# The system's Python comes first, as it is the one that has the distribution's numpy and PIL.
find_program(WARPWEAVE_PYTHON python3 HINTS /usr/bin)
find_program(WARPWEAVE_MPIRUN NAMES mpirun.openmpi mpirun)

function(warpweave_black_box_tests)
  execute_process(COMMAND ${WARPWEAVE_PYTHON} -c "import numpy, PIL" RESULT_VARIABLE missing ERROR_QUIET)
  set(environment WARPWEAVE=$<TARGET_FILE:warpweave_cli> WARPWEAVE_SANITIZE=${WARPWEAVE_SANITIZE}
                  PYTHONPATH=${CMAKE_CURRENT_SOURCE_DIR})
  if(TARGET PkgConfig::open_mpi AND WARPWEAVE_MPIRUN)
    list(APPEND environment WARPWEAVE_MPIRUN=${WARPWEAVE_MPIRUN})
  endif()
  cmake_path(GET CMAKE_CURRENT_SOURCE_DIR FILENAME folder)
  foreach(module ${ARGN})
    string(REGEX REPLACE "^test_" "${folder}." name ${module})
    if(missing)
      add_test(NAME ${name} COMMAND sh -c "echo 'needs python3-numpy and python3-pil'; exit 77")
    else()
      add_test(NAME ${name} COMMAND ${WARPWEAVE_PYTHON} -B ${CMAKE_CURRENT_FUNCTION_LIST_DIR}/run_suite.py ${module})
    endif()
    set_tests_properties(${name} PROPERTIES ENVIRONMENT "${environment}" SKIP_RETURN_CODE 77 TIMEOUT 900)
  endforeach()
endfunction()

cmake_minimum_required(VERSION 3.22)
project(warpweave VERSION 0.1.0 DESCRIPTION "GPU-accelerated Wave Function Collapse" LANGUAGES C CXX)

option(WARPWEAVE_TESTS "Build the tests" ${PROJECT_IS_TOP_LEVEL})
option(WARPWEAVE_WERROR "Treat compiler warnings as errors" OFF)
option(WARPWEAVE_CUDA "Build the CUDA back end if nvcc is found" ON)
option(WARPWEAVE_ALL_GPUS "Compile for sm_75 to sm_120 and PTX, not for one architecture" OFF)
set(WARPWEAVE_SANITIZE "" CACHE STRING "Sanitizers to build with, such as address,undefined")

include(cmake/Compiler.cmake)
include(cmake/Cuda.cmake)
include(cmake/Dependencies.cmake)

add_subdirectory(kernels)
add_subdirectory(host)
if(WARPWEAVE_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()

cmake_minimum_required(VERSION 3.22)
project(consumer CXX)

if(WARPWEAVE_URL)
  include(FetchContent)
  FetchContent_Declare(warpweave GIT_REPOSITORY ${WARPWEAVE_URL} GIT_TAG main)
  FetchContent_MakeAvailable(warpweave)
else()
  find_package(warpweave 0.1 REQUIRED)
endif()

add_executable(consumer main.cpp)
target_link_libraries(consumer PRIVATE warpweave::warpweave)

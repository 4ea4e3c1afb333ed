find_package(GTest REQUIRED)
include(GoogleTest)

foreach(part solver inputs cli batch)
  if(EXISTS ${CMAKE_CURRENT_SOURCE_DIR}/${part}/CMakeLists.txt)
    add_subdirectory(${part})
  endif()
endforeach()

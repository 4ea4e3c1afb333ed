# What `cmake --install` and CPack give. The tree holds no absolute path, so it can be moved.

include(CMakePackageConfigHelpers)
include(GNUInstallDirs)

set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/warpweave)
set(data_folder ${CMAKE_INSTALL_DATADIR}/warpweave)

foreach(program warpweave_cli warpweave_view)
  if(TARGET ${program})
    install(TARGETS ${program})
  endif()
endforeach()

# The shared library needs no other package's headers, so the exported target is the whole package file.
install(TARGETS warpweave_shared EXPORT warpweave INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(DIRECTORY host/include/warpweave TYPE INCLUDE)
install(EXPORT warpweave NAMESPACE warpweave:: FILE warpweaveConfig.cmake DESTINATION ${package_folder})
write_basic_package_version_file(warpweaveConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(FILES ${PROJECT_BINARY_DIR}/warpweaveConfigVersion.cmake DESTINATION ${package_folder})

# They stay side by side, as the manual links to the others.
install(DIRECTORY docs examples schemas DESTINATION ${data_folder})
install(FILES README.md LICENSE DESTINATION ${data_folder})
install(FILES LICENSE TYPE DOC RENAME copyright)

if(NOT PROJECT_IS_TOP_LEVEL)
  return()
endif()
set(CPACK_GENERATOR TGZ DEB)
set(CPACK_PACKAGE_CONTACT "The warpweave authors")
set(CPACK_PACKAGE_VENDOR "The warpweave authors")
set(CPACK_PACKAGE_DESCRIPTION "Makes maps from a small picture or a tile set, on the CPU or with CUDA.
It holds the programs, the C++ library with its CMake package, the examples
and the manual.")
set(CPACK_PACKAGE_FILE_NAME warpweave-${PROJECT_VERSION}-linux-${CMAKE_SYSTEM_PROCESSOR})
set(CPACK_STRIP_FILES ON)
set(CPACK_VERBATIM_VARIABLES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION graphics)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)
if(TARGET warpweave_view)
  set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "fonts-dejavu-core, mesa-vulkan-drivers | vulkan-icd")
endif()
if(TARGET PkgConfig::open_mpi)
  set(CPACK_DEBIAN_PACKAGE_SUGGESTS openmpi-bin)
endif()
include(CPack)

# Libraries from the system's packages. `./dev` installs them.

find_package(PkgConfig REQUIRED)
find_package(Threads REQUIRED)
find_package(TBB REQUIRED)
find_package(fmt REQUIRED)
find_package(Eigen3 3.4 REQUIRED NO_MODULE)
pkg_check_modules(highway REQUIRED IMPORTED_TARGET libhwy)
pkg_check_modules(xxhash REQUIRED IMPORTED_TARGET libxxhash)

# Files and the command line.
find_package(CLI11 REQUIRED)
find_package(Iconv REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(PNG REQUIRED)
find_package(pugixml REQUIRED)
find_package(ZLIB REQUIRED)
pkg_check_modules(stb REQUIRED IMPORTED_TARGET stb)
pkg_check_modules(tinygltf REQUIRED IMPORTED_TARGET tinygltf)
pkg_check_modules(tinyobjloader REQUIRED IMPORTED_TARGET tinyobjloader)
pkg_check_modules(zstd REQUIRED IMPORTED_TARGET libzstd)

option(WARPWEAVE_MPI "Share batches among the ranks of mpirun if Open MPI is found" ON)
if(WARPWEAVE_MPI)
  pkg_check_modules(open_mpi IMPORTED_TARGET QUIET ompi-c)
endif()
if(NOT TARGET PkgConfig::open_mpi)
  message(STATUS "warpweave: mpirun support is left out (Open MPI was not found, or WARPWEAVE_MPI is off)")
endif()

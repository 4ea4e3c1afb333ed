# Batches are the command line's business, so programs that link the library alone need no MPI.
add_library(warpweave_batch STATIC
  array_store.cpp batch.cpp contact_sheet.cpp encoder_pool.cpp file_roles.cpp file_store.cpp journal.cpp
  level_source.cpp manifest_files.cpp map_source.cpp output_names.cpp overview.cpp picture_file.cpp placement.cpp
  plan.cpp report.cpp settings.cpp store.cpp takeover.cpp team.cpp training_log.cpp)
target_link_libraries(warpweave_batch PUBLIC warpweave_internal Threads::Threads PRIVATE TBB::tbb)
target_compile_definitions(warpweave_batch PUBLIC WARPWEAVE_VERSION="${PROJECT_VERSION}")

if(TARGET PkgConfig::open_mpi)
  target_sources(warpweave_batch PRIVATE transport_mpi.cpp)
  target_compile_definitions(warpweave_batch PRIVATE OMPI_SKIP_MPICXX)
  target_link_libraries(warpweave_batch PRIVATE PkgConfig::open_mpi)
else()
  target_sources(warpweave_batch PRIVATE transport_none.cpp)
endif()

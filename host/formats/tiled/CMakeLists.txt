target_sources(warpweave PRIVATE layer_data.cpp map_reader.cpp map_writer.cpp tile_set.cpp wang_set.cpp)
target_link_libraries(warpweave PRIVATE PkgConfig::zstd ZLIB::ZLIB)

target_sources(warpweave PRIVATE
  csv.cpp deep_color.cpp hash.cpp input_file.cpp job_list.cpp json.cpp manifest.cpp name_table.cpp npy.cpp
  output_file.cpp picture.cpp png.cpp pnm.cpp statistics.cpp text.cpp tile_set.cpp words.cpp xml.cpp)
target_link_libraries(warpweave PRIVATE
  Iconv::Iconv nlohmann_json::nlohmann_json PkgConfig::stb PNG::PNG pugixml::pugixml)

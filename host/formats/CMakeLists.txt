target_sources(warpweave PRIVATE
  base64.cpp csv.cpp deep_color.cpp gltf_document.cpp gltf_materials.cpp gltf_reader.cpp gltf_value.cpp
  gltf_writer.cpp hash.cpp input_file.cpp input_kind.cpp job_list.cpp json.cpp json_node.cpp json_parser.cpp
  lettering.cpp manifest.cpp merrell.cpp mesh.cpp mesh_reader.cpp name_table.cpp npy.cpp obj.cpp output_file.cpp
  picture.cpp png.cpp pnm.cpp statistics.cpp table.cpp temporary_files.cpp text.cpp text_map.cpp texture_shelf.cpp
  vox_reader.cpp vox_writer.cpp words.cpp xml.cpp xml_tile_set.cpp)
target_link_libraries(warpweave PRIVATE
  Iconv::Iconv nlohmann_json::nlohmann_json PkgConfig::stb PkgConfig::tinygltf PkgConfig::tinyobjloader PNG::PNG
  pugixml::pugixml)
add_subdirectory(tiled)

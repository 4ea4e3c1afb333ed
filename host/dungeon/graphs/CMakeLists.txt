warpweave_dungeon_sources(dot_reader.cpp dot_tokens.cpp graph_file.cpp)

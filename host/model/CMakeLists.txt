target_sources(warpweave PRIVATE
  art.cpp blend.cpp check.cpp fingerprint.cpp ground.cpp layout.cpp looks.cpp map_format.cpp model.cpp
  overlapping.cpp palette.cpp patterns.cpp rules.cpp tiled.cpp)

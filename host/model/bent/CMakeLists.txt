target_sources(warpweave PRIVATE bands.cpp bent_mesh.cpp bent_picture.cpp bent_view.cpp preview.cpp)

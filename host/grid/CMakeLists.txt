target_sources(warpweave PRIVATE
  adapt.cpp bands.cpp bend.cpp bent_mesh.cpp bent_picture.cpp bent_view.cpp growth.cpp outline.cpp preview.cpp
  quad_grid.cpp relax.cpp shape.cpp signals.cpp starts.cpp)

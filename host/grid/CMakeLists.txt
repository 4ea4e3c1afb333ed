set(sources
  adapt.cpp bands.cpp bend.cpp bent_mesh.cpp bent_picture.cpp bent_view.cpp growth.cpp outline.cpp preview.cpp
  quad_grid.cpp relax.cpp shape.cpp signals.cpp starts.cpp)
target_sources(warpweave PRIVATE ${sources})
# Fused multiplications would round differently from one processor to the next.
set_source_files_properties(${sources} TARGET_DIRECTORY warpweave PROPERTIES COMPILE_OPTIONS -ffp-contract=off)

target_sources(warpweave PRIVATE
  blend.cpp check.cpp diagonal_tops.cpp drawing.cpp map_format.cpp picture_readback.cpp readback.cpp scene.cpp
  thumbnail.cpp view.cpp voxel_map.cpp voxel_mesh.cpp voxel_space.cpp)

find_package(Vulkan QUIET)
find_package(glfw3 3.3 QUIET)
find_package(glm QUIET)
find_program(WARPWEAVE_GLSLC glslc)
# ui/imgui_versions.cpp knows these. Any later one may change its interface again.
pkg_check_modules(imgui QUIET IMPORTED_TARGET imgui>=1.86 imgui<1.93)
if(NOT (Vulkan_FOUND AND glfw3_FOUND AND glm_FOUND AND WARPWEAVE_GLSLC AND imgui_FOUND))
  message(STATUS "warpweave: the viewer is left out (it needs Vulkan, glslc, GLFW, GLM and Dear ImGui 1.86 to 1.92)")
  return()
endif()

add_library(warpweave_viewer STATIC
  app/loop.cpp app/screenshot.cpp app/window.cpp
  gpu/allocator.cpp gpu/device.cpp gpu/instance.cpp gpu/owned.cpp gpu/pipeline.cpp gpu/renderer.cpp gpu/resources.cpp
  gpu/scene_painter.cpp gpu/swapchain.cpp
  sight/cameras.cpp sight/mosaic.cpp sight/mosaic_flat.cpp sight/mosaic_scene.cpp sight/pieces.cpp sight/pyramid.cpp
  sight/scene.cpp sight/still.cpp sight/tiling.cpp
  ui/canvas.cpp ui/canvas_cells.cpp ui/cell_note.cpp ui/design_panel.cpp ui/file_dialog.cpp ui/gallery_view.cpp
  ui/gui.cpp ui/imgui_versions.cpp ui/interface.cpp ui/interface_files.cpp ui/interface_menus.cpp ui/rules_view.cpp
  ui/solver_panel.cpp ui/widgets.cpp
  work/album_document.cpp work/album_of_levels.cpp work/album_of_saved_maps.cpp work/document.cpp work/file_role.cpp
  work/gallery.cpp work/lesson.cpp work/map_document.cpp work/map_loading.cpp work/notice.cpp work/palette.cpp
  work/session.cpp work/session_editing.cpp work/session_solving.cpp work/workbench.cpp work/worker.cpp)
target_link_libraries(warpweave_viewer PUBLIC warpweave_options PkgConfig::imgui Vulkan::Vulkan glfw glm::glm)
target_compile_definitions(warpweave_viewer PUBLIC GLFW_INCLUDE_NONE)
# Vulkan's structures are meant to be left at zero.
target_compile_options(warpweave_viewer PUBLIC -Wno-missing-field-initializers)
warpweave_join_sources(warpweave_viewer)
# Only its loops over pixels repay a long optimisation.
target_compile_options(warpweave_viewer PUBLIC $<$<CONFIG:Release>:-O2>)

foreach(shader compose.comp cover.vert picture.frag scene.frag scene.vert shadow.frag)
  string(MAKE_C_IDENTIFIER ${shader} name)
  set(code ${CMAKE_CURRENT_BINARY_DIR}/${shader}.spv)
  add_custom_command(OUTPUT ${code} DEPENDS shaders/${shader} shaders/scene.glsl shaders/scene_inputs.glsl VERBATIM
    COMMAND ${WARPWEAVE_GLSLC} -Werror ${CMAKE_CURRENT_SOURCE_DIR}/shaders/${shader} -o ${code})
  warpweave_embed(warpweave_viewer ${name} ${code})
endforeach()

add_executable(warpweave_view app/main.cpp)
set_target_properties(warpweave_view PROPERTIES OUTPUT_NAME warpweave-view)
target_link_libraries(warpweave_view PRIVATE warpweave_viewer)

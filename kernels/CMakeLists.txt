add_library(warpweave_kernels INTERFACE)
target_include_directories(warpweave_kernels INTERFACE $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}>)

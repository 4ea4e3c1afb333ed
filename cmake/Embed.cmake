# warpweave_embed(TARGET NAME FILE) compiles the bytes of FILE into TARGET. Source code declares them as
#   namespace warpweave::embedded { std::string_view NAME(); }
# They are aligned to 8 bytes. FILE may be the output of a custom command of the current folder.

if(CMAKE_SCRIPT_MODE_FILE)
  file(READ ${FILE} bytes HEX)
  string(REGEX REPLACE "(..)" "\\\\x\\1" bytes "${bytes}")
  file(WRITE ${SOURCE} "#include <string_view>
namespace warpweave::embedded {
std::string_view ${NAME}() {
  alignas(8) static constexpr char bytes[] = \"${bytes}\";
  return {bytes, sizeof(bytes) - 1};
}
}\n")
  return()
endif()

function(warpweave_embed target name file)
  cmake_path(ABSOLUTE_PATH file)
  set(source ${CMAKE_CURRENT_BINARY_DIR}/embedded_${name}.cpp)
  add_custom_command(OUTPUT ${source} DEPENDS ${file} ${CMAKE_CURRENT_FUNCTION_LIST_FILE} VERBATIM
    COMMAND ${CMAKE_COMMAND} -DFILE=${file} -DNAME=${name} -DSOURCE=${source} -P ${CMAKE_CURRENT_FUNCTION_LIST_FILE})
  # The target may belong to another folder, which does not see this one's commands.
  add_custom_target(warpweave_embed_${name} DEPENDS ${source})
  add_dependencies(${target} warpweave_embed_${name})
  target_sources(${target} PRIVATE ${source})
endfunction()

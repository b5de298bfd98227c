# Builds lcdqa_NAME from every C file directly inside FOLDERS.
function(lcdqa_library name)
  cmake_parse_arguments(ARG "" "" "FOLDERS;LINKS" ${ARGN})
  list(TRANSFORM ARG_FOLDERS APPEND "/*.c")
  file(GLOB sources CONFIGURE_DEPENDS ${ARG_FOLDERS})
  add_library(lcdqa_${name} STATIC ${sources})
  target_link_libraries(lcdqa_${name} PUBLIC ${ARG_LINKS})
endfunction()

# Compiles a text file into TARGET as `const char SYMBOL[]`, ended by a NUL.
function(lcdqa_embed target symbol path)
  set(source ${PROJECT_SOURCE_DIR}/${path})
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${source})
  file(READ ${source} bytes HEX)
  string(REGEX REPLACE "(..)" "'\\\\x\\1'," bytes "${bytes}")
  set(generated ${PROJECT_BINARY_DIR}/embedded/${symbol}.c)
  file(CONFIGURE OUTPUT ${generated} CONTENT "const char ${symbol}[] = {${bytes}0};\n")
  target_sources(${target} PRIVATE ${generated})
endfunction()

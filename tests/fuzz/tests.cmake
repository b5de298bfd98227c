# Each fuzz_NAME.c is a libFuzzer target. Beside it, NAME.seeds lists its samples (one pattern a
# line, from the top of the source) and NAME.dict, if there is one, its keywords.
# An ordinary build links the target with replay.c instead, and runs the samples as a test.
file(GLOB fuzz_sources CONFIGURE_DEPENDS tests/fuzz/fuzz_*.c)
foreach(path ${fuzz_sources})
  get_filename_component(target ${path} NAME_WE)
  add_executable(${target} ${path})
  target_link_libraries(${target} PRIVATE lcdqa_station)
  target_compile_definitions(${target} PRIVATE LCDQA_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
  if(LCDQA_FUZZ)
    target_link_options(${target} PRIVATE -fsanitize=fuzzer)
  else()
    target_sources(${target} PRIVATE tests/fuzz/replay.c)
    string(REGEX REPLACE "^fuzz_" "" name ${target})
    add_test(NAME ${target} WORKING_DIRECTORY ${PROJECT_SOURCE_DIR}
             COMMAND sh -c "exec \"$0\" $(cat tests/fuzz/${name}.seeds)" $<TARGET_FILE:${target}>)
  endif()
endforeach()

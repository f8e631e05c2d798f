# With KINFORGE_FUZZ these are libFuzzer programs. Without, they are only checked.
add_library(fuzz_targets OBJECT mechanism.c config.c table.c)
target_include_directories(fuzz_targets PRIVATE "${PROJECT_SOURCE_DIR}" "${PROJECT_SOURCE_DIR}/include")
target_compile_definitions(fuzz_targets PRIVATE _GNU_SOURCE)
if(NOT KINFORGE_FUZZ)
  return()
endif()

add_library(fuzz_readers STATIC ../../cli/input/column_names.c ../../cli/input/states.c
  ../../cli/input/states_header.c ../../generator/emit/style.c ../../generator/emit/style_reader.c
            ../../generator/emit/decorators.c)
kinforge_compile(fuzz_readers)
target_link_libraries(fuzz_readers PUBLIC kinforge_cases)
foreach(name mechanism config table)
  add_executable(fuzz_${name} ${name}.c)
  target_include_directories(fuzz_${name} PRIVATE "${PROJECT_SOURCE_DIR}")
  target_compile_definitions(fuzz_${name} PRIVATE _GNU_SOURCE)
  target_link_libraries(fuzz_${name} PRIVATE fuzz_readers)
  target_link_options(fuzz_${name} PRIVATE -fsanitize=fuzzer)
endforeach()

# Each library is shared, and has a static twin that is made of the same objects.

# kinforge_add_library(<target> [PUBLIC <library>...] [PRIVATE <library>...]
#                      [DEFINITIONS <for its users>...] [STATIC_LINK_OPTIONS <option>...])
function(kinforge_add_library shared)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "PUBLIC;PRIVATE;DEFINITIONS;STATIC_LINK_OPTIONS")
  add_library(${shared} SHARED)
  set_target_properties(${shared} PROPERTIES SOVERSION ${kinforge_soversion})
  target_link_libraries(${shared} PRIVATE kinforge_support)
  target_link_options(${shared} PRIVATE "-Wl,--version-script=${PROJECT_SOURCE_DIR}/cmake/exports.map")
  set(targets ${shared})
  if(KINFORGE_STATIC)
    kinforge_add_archive(${shared}_static ${shared})
    target_link_options(${shared}_static INTERFACE ${arg_STATIC_LINK_OPTIONS})
    list(APPEND targets ${shared}_static)
  endif()

  foreach(target IN LISTS targets)
    string(REPLACE ${shared} kinforge core ${target})
    set(name ${target})
    if(NOT target STREQUAL core)
      string(REPLACE kinforge_ "" name ${target})
      target_link_libraries(${target} PUBLIC ${core})
    endif()
    add_library(Kinforge::${name} ALIAS ${target})
    kinforge_compile(${target})
    target_compile_definitions(${target} INTERFACE ${arg_DEFINITIONS})
    target_link_libraries(${target} PUBLIC ${arg_PUBLIC} PRIVATE ${arg_PRIVATE})
    set_target_properties(${target} PROPERTIES EXPORT_NAME ${name} LINKER_LANGUAGE C)
  endforeach()
  if(KINFORGE_INSTALL)
    kinforge_write_pkg_config(${shared} ${ARGN})
  endif()
endfunction()

# An archive of plain objects would show every internal name. So they are first
# linked into one, in which the hidden names can be made local.
function(kinforge_add_archive target file_name)
  set(whole "${CMAKE_CURRENT_BINARY_DIR}/${file_name}.o")
  set(objects "$<TARGET_GENEX_EVAL:${target},$<TARGET_PROPERTY:${target},KINFORGE_OBJECTS>>")
  separate_arguments(flags UNIX_COMMAND "${CMAKE_C_COMPILER_ARG1} ${CMAKE_C_FLAGS}")
  if(CMAKE_C_COMPILER_TARGET AND CMAKE_C_COMPILE_OPTIONS_TARGET)
    list(APPEND flags "${CMAKE_C_COMPILE_OPTIONS_TARGET}${CMAKE_C_COMPILER_TARGET}")
  endif()
  if(CMAKE_INTERPROCEDURAL_OPTIMIZATION)
    list(APPEND flags ${CMAKE_C_COMPILE_OPTIONS_IPO})
  endif()
  if(CMAKE_C_COMPILER_ID STREQUAL "GNU")
    # Link-time optimisation would be left undone, and objcopy cannot edit such code.
    list(APPEND flags -flinker-output=nolto-rel)
  elseif(CMAKE_C_COMPILER_ID STREQUAL "Clang")
    # A sanitizer's run time would be linked in.
    list(APPEND flags -fno-sanitize=all)
  endif()
  add_custom_command(
    OUTPUT "${whole}"
    COMMAND "${CMAKE_C_COMPILER}" "${flags}" -r -nostdlib "${objects}" $<TARGET_FILE:kinforge_support> -o "${whole}"
    COMMAND "${CMAKE_OBJCOPY}" --localize-hidden "${whole}"
    DEPENDS "${objects}" kinforge_support
    COMMAND_EXPAND_LISTS VERBATIM)
  add_library(${target} STATIC "${whole}")
  set_target_properties(${target} PROPERTIES
    OUTPUT_NAME ${file_name} ARCHIVE_OUTPUT_DIRECTORY "${CMAKE_LIBRARY_OUTPUT_DIRECTORY}")
  if(NOT KINFORGE_INSTALL)
    set_target_properties(${target} PROPERTIES EXCLUDE_FROM_ALL ON)
  endif()
endfunction()

# Puts an object library into a library, and into its static twin.
function(kinforge_add_objects library objects)
  get_target_property(type ${library} TYPE)
  if(type STREQUAL STATIC_LIBRARY)
    set_property(TARGET ${library} APPEND PROPERTY KINFORGE_OBJECTS $<TARGET_OBJECTS:${objects}>)
    add_dependencies(${library} ${objects})
  else()
    target_sources(${library} PRIVATE $<TARGET_OBJECTS:${objects}>)
    if(KINFORGE_STATIC)
      kinforge_add_objects(${library}_static ${objects})
    endif()
  endif()
endfunction()

# kinforge_add_mechanism(<name> <file> [PHASE <phase>] [CONFIG <file>] [THERMO <file>]
#                        [TRANSPORT <file>] [LENIENT] [PORTABLE] [HEADER_ONLY])
#
# Makes the static library <name>, which supplies <name>.h and is generated
# again when the file changes. The file is relative to the current source
# directory, or else a shipped mechanism. The code is tuned for the processor
# that builds it, unless PORTABLE is given or the flags already hold -march.
#
# With HEADER_ONLY, <name> supplies <name>.hpp: C++, unless the config says CUDA.
function(kinforge_add_mechanism name file)
  cmake_parse_arguments(PARSE_ARGV 2 arg "LENIENT;PORTABLE;HEADER_ONLY" "PHASE;CONFIG;THERMO;TRANSPORT" "")
  if(arg_UNPARSED_ARGUMENTS)
    message(FATAL_ERROR "kinforge_add_mechanism: unexpected ${arg_UNPARSED_ARGUMENTS}")
  endif()

  get_filename_component(path "${file}" ABSOLUTE)
  get_target_property(shipped Kinforge::kinforge KINFORGE_MECHANISM_DIR)
  if(NOT EXISTS "${path}" AND EXISTS "${shipped}/${file}")
    set(path "${shipped}/${file}")
  endif()
  set(inputs "${path}")
  set(names_language "")
  set(options --name "${name}")
  if(DEFINED arg_PHASE)
    list(APPEND options --phase "${arg_PHASE}")
  endif()
  if(arg_LENIENT)
    list(APPEND options --lenient)
  endif()
  foreach(kind THERMO TRANSPORT)
    if(DEFINED arg_${kind})
      get_filename_component(data "${arg_${kind}}" ABSOLUTE)
      string(TOLOWER "--${kind}" flag)
      list(APPEND options "${flag}" "${data}")
      list(APPEND inputs "${data}")
    endif()
  endforeach()
  if(DEFINED arg_CONFIG)
    get_filename_component(config "${arg_CONFIG}" ABSOLUTE)
    list(APPEND options --config "${config}")
    list(APPEND inputs "${config}")
    if(arg_HEADER_ONLY AND EXISTS "${config}")
      file(STRINGS "${config}" names_language REGEX "^[^#]*language[\"' ]*:")
      set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS "${config}")
    endif()
  endif()

  set(folder "${CMAKE_CURRENT_BINARY_DIR}/kinforge_generated/${name}")
  set(outputs "${folder}/${name}.hpp")
  if(NOT arg_HEADER_ONLY)
    set(outputs "${folder}/${name}.c" "${folder}/${name}.h" "${folder}/${name}.runtime.h")
    list(APPEND options --set language=c)
  elseif(NOT names_language)
    list(APPEND options --set language=c++)
  endif()
  add_custom_command(
    OUTPUT ${outputs}
    COMMAND Kinforge::cli generate "${path}" "${folder}" ${options}
    DEPENDS ${inputs} Kinforge::cli Kinforge::kinforge
    COMMENT "Generating ${name}"
    VERBATIM)

  if(arg_HEADER_ONLY)
    add_custom_target(${name}_header DEPENDS ${outputs})
    add_library(${name} INTERFACE)
    add_dependencies(${name} ${name}_header)
    target_include_directories(${name} INTERFACE "${folder}")
    target_compile_features(${name} INTERFACE cxx_std_17)
    return()
  endif()

  add_library(${name} STATIC ${outputs})
  set_target_properties(${name} PROPERTIES POSITION_INDEPENDENT_CODE ON)
  target_include_directories(${name} PUBLIC "${folder}")
  target_compile_features(${name} PRIVATE c_std_11)
  target_link_libraries(${name} PUBLIC m)

  # Chemistry is too slow unoptimised, and wrong under fast maths.
  target_compile_options(${name} PRIVATE -O2 -fno-fast-math)
  if(NOT arg_PORTABLE AND NOT CMAKE_CROSSCOMPILING AND NOT CMAKE_C_FLAGS MATCHES "-march=")
    include(CheckCCompilerFlag)
    check_c_compiler_flag(-march=native KINFORGE_HAS_MARCH_NATIVE)
    if(KINFORGE_HAS_MARCH_NATIVE)
      target_compile_options(${name} PRIVATE -march=native)
    endif()
  endif()
endfunction()

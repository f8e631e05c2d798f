# Installs the manual and the examples, laid out as in the source. Every other
# file that a page links to goes with them, so that no link is broken.
set(manual_folder "${CMAKE_INSTALL_DATAROOTDIR}/doc/kinforge")
set(manual README.md CHANGELOG.md LICENSE docs examples)
file(GLOB pages CONFIGURE_DEPENDS "${PROJECT_SOURCE_DIR}/docs/*.md")
foreach(page IN LISTS pages)
  file(READ "${page}" text)
  string(REGEX MATCHALL "\\(\\.\\./[A-Za-z0-9_./-]+" links "${text}")
  list(TRANSFORM links REPLACE "^\\(\\.\\./" "")
  list(APPEND manual ${links})
endforeach()
list(REMOVE_DUPLICATES manual)

foreach(path IN LISTS manual)
  get_filename_component(parent "${path}" DIRECTORY)
  if(IS_DIRECTORY "${PROJECT_SOURCE_DIR}/${path}")
    install(DIRECTORY "${path}" DESTINATION "${manual_folder}/${parent}" COMPONENT development
            USE_SOURCE_PERMISSIONS PATTERN __pycache__ EXCLUDE)
  else()
    install(FILES "${path}" DESTINATION "${manual_folder}/${parent}" COMPONENT development)
  endif()
endforeach()

add_python_test(released test_released "KINFORGE_LIBRARIES=$<TARGET_FILE_DIR:kinforge>"
                "CC=${CMAKE_C_COMPILER}" "CFLAGS=${CMAKE_C_FLAGS}")
keep_mpi_alone()

# The test compiles these by itself. Here they are only checked.
file(ARCHIVE_EXTRACT INPUT "${CMAKE_CURRENT_SOURCE_DIR}/1.0/made.tar.gz" DESTINATION "${CMAKE_CURRENT_BINARY_DIR}/1.0")
add_library(released_program OBJECT 1.0/program.c old_model.c)
target_include_directories(released_program SYSTEM PRIVATE "${CMAKE_CURRENT_BINARY_DIR}/1.0")
target_link_libraries(released_program PRIVATE Kinforge::kinforge)

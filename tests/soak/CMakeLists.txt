add_executable(soak audit.c batch.c gases.c main.c subject.c witness.c)
target_include_directories(soak PRIVATE "${PROJECT_SOURCE_DIR}")
target_compile_definitions(soak PRIVATE _GNU_SOURCE)
target_link_libraries(soak PRIVATE Kinforge::kinforge m)

add_test(NAME soak COMMAND "${CMAKE_CURRENT_SOURCE_DIR}/run" $<TARGET_FILE:soak> ${solvers})
set_tests_properties(soak PROPERTIES COST 50 TIMEOUT 20000)
keep_mpi_alone()

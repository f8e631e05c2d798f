add_executable(soak audit.c batch.c gases.c main.c subject.c witness.c)
target_include_directories(soak PRIVATE "${PROJECT_SOURCE_DIR}")
target_compile_definitions(soak PRIVATE _GNU_SOURCE)
target_link_libraries(soak PRIVATE Kinforge::kinforge m)

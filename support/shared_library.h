/* dlopen and dlclose that any of a host's threads may call. */
#pragma once

/* NULL on failure, with the cause in dlerror, and errno ENOMEM only if memory
 * ran out. */
void *kf_open_library(const char *path, int flags);

/* As kf_open_library, but the library and its dependencies resolve symbols
 * among themselves before they look in the program, and export none to the
 * program. */
void *kf_open_library_apart(const char *path);

void kf_close_library(void *handle);

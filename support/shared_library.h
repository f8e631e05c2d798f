/* dlopen and dlclose, for any of a host's threads. */
#pragma once

/* NULL on failure, with the cause in dlerror, and errno ENOMEM only if memory
 * ran out. */
void *kf_open_library(const char *path, int flags);

/* Likewise, but the library and those that it needs look for names among
 * themselves before they look in the program, and show the program none. */
void *kf_open_library_apart(const char *path);

void kf_close_library(void *handle);

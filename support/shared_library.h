/* dlopen and dlclose, for any of a host's threads. */
#pragma once

/* NULL on failure, with the cause in dlerror, and errno ENOMEM only if memory
 * ran out. */
void *kf_open_library(const char *path, int flags);

void kf_close_library(void *handle);

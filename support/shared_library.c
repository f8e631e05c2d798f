#include "support/shared_library.h"

#include <dlfcn.h>
#include <errno.h>

/* The dynamic loader frees in one thread what it allocated in another, under a
 * lock that ThreadSanitizer cannot see. These functions suppress the false
 * reports during a call, and are NULL without ThreadSanitizer. A lock of our
 * own could deadlock with the loader's, if a host's constructor makes a
 * solver. */
typedef void annotation(const char *file, int line);
extern annotation AnnotateIgnoreWritesBegin __attribute__((weak));
extern annotation AnnotateIgnoreWritesEnd __attribute__((weak));

static void annotate(annotation *mark) {
  if (mark)
    mark(__FILE__, __LINE__);
}

void *kf_open_library(const char *path, int flags) {
  annotate(AnnotateIgnoreWritesBegin);
  errno = 0;
  void *handle = dlopen(path, flags);
  annotate(AnnotateIgnoreWritesEnd);
  return handle;
}

/* AddressSanitizer rejects dlopen with RTLD_DEEPBIND, since such a library
 * would bypass the program's malloc. Our modules do not bypass it: see
 * adapters/sundials/allocator.c. So we call dlmopen, which AddressSanitizer
 * does not intercept, and which is equivalent in the base namespace. */
void *kf_open_library_apart(const char *path) {
#ifdef __GLIBC__
  annotate(AnnotateIgnoreWritesBegin);
  errno = 0;
  void *handle = dlmopen(LM_ID_BASE, path, RTLD_NOW | RTLD_DEEPBIND);
  annotate(AnnotateIgnoreWritesEnd);
  return handle;
#else
  return kf_open_library(path, RTLD_NOW | RTLD_LOCAL);
#endif
}

void kf_close_library(void *handle) {
  annotate(AnnotateIgnoreWritesBegin);
  dlclose(handle);
  annotate(AnnotateIgnoreWritesEnd);
}

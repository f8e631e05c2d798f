#include "support/shared_library.h"

#include <dlfcn.h>
#include <errno.h>

/* The loader frees in one thread what it allocated in another, under a lock
 * that ThreadSanitizer cannot see. These tell it to look away for that call,
 * and are NULL in a program without it. A lock of our own could deadlock with
 * the loader's, if a host's constructor makes a solver. */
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

/* AddressSanitizer stops a dlopen with this flag, since such a library would
 * miss the program's malloc. Ours do not: see adapters/cvodes/allocator.c. It
 * leaves alone dlmopen, which in the base namespace is the same call. */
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

#include "injector.h"

#include <dlfcn.h>
#include <errno.h>
#include <execinfo.h>
#include <fcntl.h>
#include <link.h>
#include <malloc.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#ifdef BESIDE_SANITIZER
#define REAL(name) __interceptor_##name
#else
#define REAL(name) __libc_##name
#endif

void *REAL(malloc)(size_t);
void *REAL(calloc)(size_t, size_t);
void *REAL(realloc)(void *, size_t);
void *REAL(memalign)(size_t, size_t);
void REAL(free)(void *);

#define EXPORTED __attribute__((visibility("default")))
#define CALLER __builtin_return_address(0)

/* LeakSanitizer would no longer know the loader's blocks from leaks. */
EXPORTED const char *__asan_default_options(void) {
  return "detect_leaks=0:quarantine_size_mb=4:malloc_context_size=0";
}

static _Thread_local refusal *judge;
static struct { const void *start, *caller; } held[1 << 18];
static int held_count;
static _Thread_local bool last_was_aligned;

/* Where each block probably is among those held. AddressSanitizer's blocks of
 * different sizes share their low bits, so all of an address is hashed. */
static int hints[1 << 16];
#define HINT(block) hints[(uintptr_t)(block)*UINT64_C(0x9e3779b97f4a7c15) >> 48]

void start_injecting(refusal *refuses) {
  held_count = 0;
  judge = refuses;
}

bool follows_aligned_block(void) { return last_was_aligned; }

void stop_injecting(void) { judge = NULL; }

const void *unfreed_block(int index) {
  return index < held_count ? held[index].caller : NULL;
}

static bool is_refused(const void *caller) {
  refusal *const refuses = judge;
  judge = NULL; /* since it may allocate */
  const bool refused = refuses && refuses(caller);
  judge = refuses;
  last_was_aligned = false;
  if (refused)
    errno = ENOMEM;
  return refused;
}

const void *find_sundials_clone(const void **callee) {
  void *frames[16];
  Dl_info found;
  const int count = backtrace(frames, sizeof frames / sizeof *frames);
  for (int i = 1; i < count; i++)
    if (dladdr(frames[i], &found) && found.dli_sname &&
        (!strcmp(found.dli_sname, "N_VClone") ||
         !strcmp(found.dli_sname, "SUNMatClone"))) {
      *callee = frames[i - 1];
      return frames[i];
    }
  return NULL;
}

/* A clone that SUNDIALS asks us for is its own to free. */
static const void *owner_of(const void *caller) {
  const void *callee = NULL;
  const void *cloner = lies_in(caller, "libkinforge_sundials")
                           ? find_sundials_clone(&callee)
                           : NULL;
  return cloner ? cloner : caller;
}

static void *remember(void *block, const void *caller) {
  if (judge && block) {
    if (held_count == sizeof held / sizeof *held)
      abort();
    HINT(block) = held_count;
    held[held_count].start = block;
    held[held_count++].caller = owner_of(caller);
  }
  return block;
}

static void forget(const void *block) {
  for (int step = 0; judge && block && step < held_count; step++) {
    const int i = (HINT(block) + step) % held_count;
    if (held[i].start == block) {
      held[i] = held[--held_count];
      HINT(held[i].start) = i;
      return;
    }
  }
}

/* What a library's constructor allocates is its own affair. */
static _Thread_local int loading;

EXPORTED void *dlopen(const char *file, int mode) {
  void *(*next)(const char *, int) = NULL;
  *(void **)&next = dlsym(RTLD_NEXT, "dlopen");
  loading++;
  void *handle = next(file, mode);
  loading--;
  return handle;
}

EXPORTED void *dlmopen(Lmid_t nsid, const char *file, int mode) {
  void *(*next)(Lmid_t, const char *, int) = NULL;
  *(void **)&next = dlsym(RTLD_NEXT, "dlmopen");
  loading++;
  void *handle = next(nsid, file, mode);
  loading--;
  return handle;
}

#define UNLESS_REFUSED(allocation)                                             \
  (loading && !lies_in(CALLER, "ld-") ? (allocation)                           \
   : is_refused(CALLER)               ? NULL                                   \
                                      : remember(allocation, CALLER))

EXPORTED void *malloc(size_t size) {
  return UNLESS_REFUSED(REAL(malloc)(size));
}

EXPORTED void *calloc(size_t nmemb, size_t size) {
  return UNLESS_REFUSED(REAL(calloc)(nmemb, size));
}

EXPORTED void *realloc(void *ptr, size_t size) {
  return UNLESS_REFUSED((forget(ptr), REAL(realloc)(ptr, size)));
}

EXPORTED void *memalign(size_t alignment, size_t size) {
  return UNLESS_REFUSED(REAL(memalign)(alignment, size));
}

EXPORTED void *aligned_alloc(size_t alignment, size_t size) {
  return UNLESS_REFUSED(REAL(memalign)(alignment, size));
}

EXPORTED int posix_memalign(void **memptr, size_t alignment, size_t size) {
  *memptr = UNLESS_REFUSED(REAL(memalign)(alignment, size));
  last_was_aligned = true;
  return *memptr ? 0 : ENOMEM;
}

/* AddressSanitizer's own would not call malloc. */
EXPORTED char *strdup(const char *s) {
  const size_t size = strlen(s) + 1;
  char *copy = UNLESS_REFUSED(REAL(malloc)(size));
  return copy ? memcpy(copy, s, size) : NULL;
}

EXPORTED void free(void *ptr) {
  forget(ptr);
  REAL(free)(ptr);
}

typedef struct search {
  ElfW(Addr) address;
  const char *path;
} search;

static int holds(struct dl_phdr_info *object, size_t size, void *data) {
  (void)size;
  search *s = data;
  for (int i = 0; i < object->dlpi_phnum; i++)
    if (object->dlpi_phdr[i].p_type == PT_LOAD &&
        s->address - object->dlpi_addr - object->dlpi_phdr[i].p_vaddr <
            object->dlpi_phdr[i].p_memsz) {
      s->path = object->dlpi_name;
      return 1;
    }
  return 0;
}

/* dladdr would search all of PETSc's symbols each time. */
bool lies_in(const void *address, const char *name) {
  search s = {(ElfW(Addr))address, "nowhere"};
  dl_iterate_phdr(holds, &s);
  return !strncmp(*s.path ? basename(s.path) : "program", name, strlen(name));
}

int count_open_files(void) {
  int count = 0;
  for (int descriptor = 0; descriptor < 64; descriptor++)
    count += fcntl(descriptor, F_GETFD) >= 0;
  return count;
}

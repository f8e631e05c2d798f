/* Preloaded into kinforge, to strike at an exact step in its writing.
 *
 * STRIKE="N S" sends the process signal S before step N, or for S = 0 makes
 * that step fail for lack of space. Without it, the steps are listed on
 * standard error. STRIKE_CHILD=N kills the parent before child N has run
 * at all. */
#include <dlfcn.h>
#include <errno.h>
#include <signal.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define NEXT(name) ((__typeof__(&(name)))dlsym(RTLD_NEXT, #name))

static bool is_draft(const char *path) { return strstr(path, ".kinforge-"); }

static bool fails(const char *name) {
  static long step;
  char *rest = getenv("STRIKE");
  if (!rest)
    fprintf(stderr, "step: %s\n", name);
  if (!rest || strtol(rest, &rest, 10) != step++ || *rest != ' ')
    return false;
  const int number = (int)strtol(rest, NULL, 10);
  if (number) {
    kill(getpid(), number);
    usleep(10000); /* for another thread to receive it */
  }
  errno = ENOSPC;
  return !number;
}

FILE *fopen(const char *filename, const char *modes) {
  return is_draft(filename) && fails("fopen") ? NULL
                                              : NEXT(fopen)(filename, modes);
}

int fsync(int fd) { return fails("fsync") ? -1 : NEXT(fsync)(fd); }

int link(const char *from, const char *to) {
  return is_draft(to) && fails("link") ? -1 : NEXT(link)(from, to);
}

int rename(const char *old, const char *new) {
  return is_draft(old) && fails("rename") ? -1 : NEXT(rename)(old, new);
}

int unlink(const char *name) {
  return is_draft(name) && fails("unlink") ? -1 : NEXT(unlink)(name);
}

pid_t fork(void) {
  static long children;
  const char *strike = getenv("STRIKE_CHILD");
  const pid_t parent = getpid();
  const pid_t child = NEXT(fork)();
  if (strike && strtol(strike, NULL, 10) == children++ && child == 0) {
    kill(parent, SIGKILL);
    while (getppid() == parent)
      usleep(1000);
  }
  return child;
}

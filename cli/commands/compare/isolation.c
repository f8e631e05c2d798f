#include "cli/commands/compare/isolation.h"

#include "cli/commands/compare/stop.h"

#include <errno.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>
#ifdef __linux__
#include <sys/prctl.h>
#endif

typedef struct mapping {
  void *start;
  size_t bytes;
} mapping;

static void unmap(void *resource) {
  const mapping *m = resource;
  munmap(m->start, m->bytes);
}

void *kf_shared_memory(kf_arena *arena, size_t count, size_t size) {
  mapping *m = KF_NEW(arena, mapping, 1);
  m->bytes = count * size;
  m->start = mmap(NULL, m->bytes, PROT_READ | PROT_WRITE,
                  MAP_SHARED | MAP_ANONYMOUS, -1, 0);
  if (m->start == MAP_FAILED)
    return NULL;
  kf_arena_defer(arena, unmap, m);
  return m->start;
}

typedef struct child_result {
  bool returned, succeeded;
  kf_error error;
} child_result;

/* It ends by exit(), so that PETSc can finalise. */
static _Noreturn void run_child(kf_isolated work, pid_t parent,
                                child_result *result) {
#ifdef __linux__
  prctl(PR_SET_PDEATHSIG, SIGKILL);
#endif
  if (getppid() != parent) /* the parent died before prctl took effect */
    _exit(1);
  kf_release_stop();
  result->succeeded = kf_arena_run(work.job, work.data, NULL, &result->error);
  result->returned = true;
  exit(0);
}

static bool has_passed(kf_deadline *deadline) {
  if (!deadline)
    return false;
  const double now = kf_now(); /* first, in case we are preempted */
  const double time = deadline->time;
  deadline->passed = time > 0 && now > time;
  return deadline->passed;
}

/* Returns false if the child had to be killed. */
static bool await(pid_t child, kf_isolated work, int *status) {
  const struct timespec pause = {0, 5000000};
  const double end = kf_now() + work.time_limit;
  while (waitpid(child, status, WNOHANG) == 0) {
    if (kf_stop_is_requested() || kf_now() > end || has_passed(work.deadline)) {
      kill(child, SIGKILL);
      waitpid(child, status, 0);
      return false;
    }
    kf_show_progress(work.progress, work.fraction_done, "%s", work.label);
    nanosleep(&pause, NULL);
  }
  return true;
}

bool kf_run_isolated(kf_arena *arena, kf_isolated work, kf_error *error) {
  child_result *result = kf_shared_memory(arena, 1, sizeof *result);
  int status = 0;
  if (!result)
    return kf_out_of_memory(error);
  fflush(NULL); /* or the child would write what is buffered too */
  const pid_t parent = getpid();
  const pid_t child = fork();
  if (child < 0)
    return kf_fail(error, KF_NO_MEMORY, "cannot start a process: %s",
                   strerror(errno));
  if (child == 0)
    run_child(work, parent, result);
  const bool in_time = await(child, work, &status);
  if (result->returned) {
    *error = result->error;
    return result->succeeded;
  }
  if (kf_stop_is_requested())
    return kf_fail(error, KF_SOLVE_FAILED, "the comparison was stopped");
  if (!in_time)
    return kf_fail(error, KF_SOLVE_FAILED, "over the time limit of %.3g s",
                   work.time_limit);
  return kf_fail(error, KF_SOLVE_FAILED, "crashed: %s",
                 WIFSIGNALED(status) ? strsignal(WTERMSIG(status))
                                     : "it exited");
}

#include "trials.h"

#include "injector.h"

#include <dlfcn.h>
#include <execinfo.h>
#include <fcntl.h>
#include <pthread.h>
#include <signal.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

enum { DEPTH = 48, CHAINS = 1 << 15, MOST_POSTPONED = 1 << 15 };
enum { PATIENCE = 60 };                    /* seconds */
enum { EXPLORING = 0, NEVER = INT32_MAX }; /* values of first_refused */

typedef struct stack {
  void *frames[DEPTH];
  int count;
} stack;

typedef struct outcome {
  uint64_t results;
  bool failed, ended, excused;
  bool was_cloning;   /* for SUNDIALS, when the allocation failed */
  const void *caller; /* of the allocation that failed first */
  stack stack;
  char complaint[1100];
} outcome;

typedef struct tally {
  int trials, errors, crashes, leaks, wrong, postponed;
} tally;

/* What a child tells its parent. */
static struct {
  outcome outcome;
  tally tally;
  int ordinals[MOST_POSTPONED];
  uint64_t chains[CHAINS];
} * shared;

static scenario current;
static bool exhaustive, lasting, branching, has_llvm_openmp;
static int allocations, first_refused, log_file;
static uint64_t expected;

static uint64_t mix(uint64_t hash, uint64_t value) {
  hash = (hash ^ value) * 0x9e3779b97f4a7c15U + 1;
  return hash ^ hash >> 32;
}

void note_result(const void *bytes, size_t size) {
  for (const unsigned char *byte = bytes; size--; byte++)
    shared->outcome.results = mix(shared->outcome.results, *byte);
}

void note_failure(void) { shared->outcome.failed = true; }

void require(bool fact, const char *complaint) {
  outcome *o = &shared->outcome;
  if (!fact && !*o->complaint)
    snprintf(o->complaint, sizeof o->complaint, "wrong: %s", complaint);
}

bool succeeded(kf_status status, const kf_error *error) {
  if (status == KF_OK)
    return true;
  note_failure();
  require(status == KF_NO_MEMORY && (!error || error->status == status),
          error ? error->message : "the status");
  return false;
}

static bool is_ours(const void *address) {
  return lies_in(address, "program") || lies_in(address, "libkinforge");
}

/* Whose own handling of a failed allocation we cannot mend. */
static bool is_outside(const void *address) {
  return address && !is_ours(address) && !lies_in(address, "libc.") &&
         !lies_in(address, "libyaml");
}

/* Only the frames from `innermost` outwards. */
static stack stack_from(const void *innermost) {
  stack s;
  int skipped = 0;
  s.count = backtrace(s.frames, DEPTH);
  while (skipped < s.count && s.frames[skipped] != innermost)
    skipped++;
  s.count -= skipped;
  memmove(s.frames, s.frames + skipped, (size_t)s.count * sizeof *s.frames);
  return s;
}

__attribute__((constructor)) static void set_up(void) {
  shared = mmap(NULL, sizeof *shared, PROT_READ | PROT_WRITE,
                MAP_SHARED | MAP_ANONYMOUS, -1, 0);
  if (shared == MAP_FAILED)
    abort();
  log_file = fcntl(STDERR_FILENO, F_DUPFD, 100);
  has_llvm_openmp = dlsym(RTLD_DEFAULT, "__kmpc_fork_call");
  stack_from(NULL); /* its first call loads a library */
}

/* Six frames lead from the arena's blocks, through its text, to any user. The
 * record that follows each block would only repeat those chains. */
static uint64_t chain_of(const void *caller) {
  if (follows_aligned_block() && is_ours(caller))
    return (uintptr_t)caller;
  const int length = current.only_own_chain || is_outside(caller) ? 4 : 6;
  const stack s = stack_from(caller);
  uint64_t chain = current.only_own_chain ? 1 : (uintptr_t)caller;
  for (int i = 0, links = 0; i < s.count && links < length; i++)
    if (current.only_own_chain ? lies_in(s.frames[i], "program")
                               : is_ours(s.frames[i])) {
      chain = mix(chain, (uintptr_t)s.frames[i]);
      links++;
    }
  return chain;
}

static bool is_new_chain(const void *caller) {
#ifdef __SANITIZE_ADDRESS__
  if (is_outside(caller)) /* these are left to the plain build, for speed */
    return false;
#endif
  const uint64_t chain = chain_of(caller);
  uint64_t slot = chain % CHAINS;
  while (shared->chains[slot] && shared->chains[slot] != chain)
    slot = (slot + 1) % CHAINS;
  const bool is_new = !shared->chains[slot];
  shared->chains[slot] = chain;
  return is_new;
}

/* These end the process when an allocation fails, and keep pools. LLVM's
 * OpenMP, which may go by GNU's name, also holds a lock that fork needs. */
static bool is_spared(const void *caller) {
  return lies_in(caller, "libmpi") || lies_in(caller, "libopen-") ||
         (has_llvm_openmp &&
          (lies_in(caller, "libomp") || lies_in(caller, "libgomp")));
}

/* These report success with an object that is half made, and crash later. In
 * SUNDIALS 7, so do the vectors, matrices and linear solvers. */
static bool hides_failures(const void *frame) {
  Dl_info found;
  return dladdr(frame, &found) && found.dli_sname &&
         (!strcmp(found.dli_sname, "SUNContext_Create") ||
          !strcmp(found.dli_sname, "DMCreate") ||
          ((lies_in(frame, "private_sundials_cvodes.so.7") ||
            lies_in(frame, "private_sundials_core.so.7")) &&
           (!strncmp(found.dli_sname, "N_V", 3) ||
            !strncmp(found.dli_sname, "SUN", 3))));
}

/* SUNDIALS uses a clone that it has asked us for, without a test for NULL. */
static bool misuses_failed_clone(void) {
  const void *callee = NULL;
  return shared->outcome.was_cloning &&
         !(find_sundials_clone(&callee) && is_ours(callee));
}

/* A crash is an outside library's own if the call in which its allocation
 * failed has not yet returned to us. */
static void judge_crash(void) {
  outcome *o = &shared->outcome;
  stop_injecting();
  int entry = 0;
  while (entry < o->stack.count && !is_ours(o->stack.frames[entry]))
    entry++;
  o->excused = misuses_failed_clone() ||
               (is_outside(o->caller) && entry < o->stack.count &&
                (stack_from(o->stack.frames[entry]).count > 0 ||
                 hides_failures(o->caller) ||
                 hides_failures(o->stack.frames[entry - 1])));
  if (o->excused)
    _exit(0);
}

static void crash(int number) {
  judge_crash();
  _exit(128 + number);
}

/* AddressSanitizer calls this before it reports. */
__attribute__((visibility("default"))) void __asan_on_error(void) {
  judge_crash();
}

/* The loader keeps tables. Another outside library may lose its own blocks, but
 * only when its own allocation has failed. */
static void check_memory(void) {
  outcome *o = &shared->outcome;
  for (int i = 0; unfreed_block(i); i++) {
    const void *owner = unfreed_block(i);
    if (lies_in(owner, "ld-") || is_spared(owner))
      continue;
    o->excused = is_outside(owner) && is_outside(o->caller);
    Dl_info found = {.dli_fname = "nowhere"};
    char complaint[200];
    if (o->excused)
      continue;
    dladdr(owner, &found);
    snprintf(complaint, sizeof complaint, "a leak from %s+%#tx",
             basename(found.dli_fname),
             (const char *)owner - (const char *)found.dli_fbase);
    require(false, complaint);
  }
}

static void report(int ordinal) {
  const outcome *o = &shared->outcome;
  if (!*o->complaint)
    return;
  shared->tally.wrong++;
  dprintf(log_file, "%s, allocation %d: %s\n", current.name, ordinal,
          o->complaint);
  backtrace_symbols_fd(o->stack.frames, o->stack.count < 8 ? o->stack.count : 8,
                       log_file);
}

static void await(pid_t child) {
  require(child > 0 && waitpid(child, NULL, 0) == child, "no process");
  require(shared->outcome.ended || shared->outcome.excused, "it crashed");
}

static void judge_trial(int ordinal) {
  const outcome *o = &shared->outcome;
  require(!o->ended || o->failed || o->results == expected,
          "it succeeds with another result");
  shared->tally.trials++;
  shared->tally.errors += o->failed;
  shared->tally.crashes += o->excused && !o->ended;
  shared->tally.leaks += o->excused && o->ended;
  report(ordinal);
}

static bool refuse(const void *caller) {
  if (allocations == first_refused) {
    const void *callee = NULL;
    shared->outcome.was_cloning =
        find_sundials_clone(&callee) && is_ours(callee);
    shared->outcome.caller = caller;
    shared->outcome.stack = stack_from(caller);
  }
  return (lasting ? allocations >= first_refused
                  : allocations == first_refused) &&
         !is_spared(caller);
}

/* Returns true in a child, whose allocation is to fail. The parent waits, and
 * undoes what the child did to their open files. */
static bool branch(void) {
  enum { FILES = 16 };
  const outcome before = shared->outcome;
  off_t offsets[FILES];
  struct stat files[FILES];
  for (int file = 0; file < FILES; file++)
    offsets[file] = fstat(file, &files[file]) ? -1 : lseek(file, 0, SEEK_CUR);
  branching = true;
  const pid_t child = fork();
  branching = false;
  if (child == 0) {
    first_refused = allocations;
    alarm(PATIENCE);
    return true;
  }
  await(child);
  for (int file = current.prepare ? 0 : STDERR_FILENO + 1; file < FILES; file++)
    if (offsets[file] >= 0 && lseek(file, 0, SEEK_CUR) != offsets[file]) {
      lseek(file, offsets[file], SEEK_SET);
      (void)!ftruncate(file, files[file].st_size);
    }
  judge_trial(allocations);
  shared->outcome = before;
  return false;
}

/* Branching spares a run up to the allocation. But the C library may hold locks
 * or be making a draft, and an outside library may carry on until files are
 * replaced, so their allocations get runs of their own. */
static bool explore(const void *caller) {
  allocations++;
  if (first_refused)
    return refuse(caller);
  if (is_spared(caller) || shared->tally.wrong >= 10 ||
      !(exhaustive || is_new_chain(caller) || allocations == 1))
    return false;
  if (lies_in(caller, "libc.") || lies_in(caller, "ld-") ||
      (current.inspect && is_outside(caller))) {
    require(shared->tally.postponed < MOST_POSTPONED, "too many allocations");
    shared->ordinals[shared->tally.postponed++ % MOST_POSTPONED] = allocations;
    return false;
  }
  return branch() && refuse(caller);
}

/* The program's own children would count allocations along with their parent.
 */
static void after_fork(void) {
  if (!branching)
    stop_injecting();
}

static _Noreturn void be_the_child(void) {
  const struct sigaction on_crash = {.sa_handler = crash};
  sigaction(SIGSEGV, &on_crash, NULL);
  sigaction(SIGBUS, &on_crash, NULL);
  sigaction(SIGFPE, &on_crash, NULL);
  sigaction(SIGABRT, &on_crash, NULL);
  alarm(first_refused ? PATIENCE : 0);
  if (current.prepare)
    current.prepare(current.data);
  pthread_atfork(NULL, NULL, after_fork);
  const int files = count_open_files();
  start_injecting(explore);
  current.run(current.data);
  while (dlerror()) /* which frees its last message */
    ;
  stop_injecting();
  check_memory();
  require(count_open_files() == files, "a file is left open");
  if (current.inspect)
    current.inspect(current.data);
  shared->outcome.ended = true;
  _exit(0);
}

static void attempt(int ordinal) {
  shared->outcome = (outcome){.results = 0};
  first_refused = ordinal;
  fflush(NULL);
  const pid_t child = fork();
  if (child == 0)
    be_the_child();
  await(child);
}

static void attempt_undisturbed(int ordinal) {
  attempt(ordinal);
  require(!shared->outcome.failed, "it fails undisturbed");
  report(0);
}

bool survives(scenario s) {
  const char *every = getenv("KINFORGE_LONG");
  const tally *t = &shared->tally;
  current = s;
  exhaustive = every;
  lasting = every && !strcmp(every, "lasting");
  shared->tally = (tally){0};
  attempt_undisturbed(NEVER);
  expected = shared->outcome.results;
  if (!t->wrong)
    attempt_undisturbed(EXPLORING);
  for (int i = 0; i < t->postponed && t->wrong < 10; i++) {
    attempt(shared->ordinals[i]);
    judge_trial(first_refused);
  }
  printf(
      "%s: %d trials, %d errors returned; outside, %d crashes and %d leaks\n",
      s.name, t->trials, t->errors, t->crashes, t->leaks);
  return !t->wrong && t->errors > 0;
}

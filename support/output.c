#include "support/output.h"

#include "support/names.h"
#include "support/text.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { MOST_ATTEMPTS = 1000, MOST_LINKS = 40, NAME_ROOM = 64 };

/* Writes go to an unnamed temporary file, the spool, so that an interrupted run
 * leaves nothing behind. Committing copies the spool to a draft beside the
 * target, then renames the draft. Signals are blocked while a draft exists. */
struct kf_output {
  const char *name;     /* for messages */
  const char *target;   /* the file to replace, or NULL to write to `stream` */
  char *draft, *backup; /* empty while there is no such file */
  bool replaces, owns_stream;
  FILE *spool, *stream;
};

static bool cannot_write(const char *name, kf_error *error) {
  if (errno == ENOMEM)
    return kf_out_of_memory(error);
  return kf_fail(error, KF_WRITE_FAILED, "%s: cannot write: %s", name,
                 strerror(errno));
}

static void discard(void *resource) {
  kf_output *output = resource;
  if (output->spool)
    fclose(output->spool);
  if (output->owns_stream)
    fclose(output->stream);
}

static sigset_t hold_signals(void) {
  sigset_t held;
  sigset_t host;
  sigemptyset(&held);
  for (int i = 0; i < KF_COUNT(kf_ending_signals); i++)
    sigaddset(&held, kf_ending_signals[i]);
  pthread_sigmask(SIG_BLOCK, &held, &host);
  return host;
}

/* Whether a signal is pending that the host neither blocks nor ignores. */
static bool is_interrupted(const sigset_t *host) {
  sigset_t waiting;
  struct sigaction action;
  sigpending(&waiting);
  for (int i = 0; i < KF_COUNT(kf_ending_signals); i++) {
    const int number = kf_ending_signals[i];
    if (sigismember(&waiting, number) && !sigismember(host, number) &&
        sigaction(number, NULL, &action) == 0 && action.sa_handler != SIG_IGN)
      return true;
  }
  return false;
}

static void propose_name(const kf_output *output, int attempt, char *name) {
  snprintf(name, strlen(output->target) + NAME_ROOM, "%.*s.kinforge-%ld-%d",
           (int)(kf_file_name(output->target) - output->target), output->target,
           (long)getpid(), attempt);
}

static FILE *create_draft(kf_output *output) {
  for (int attempt = 0; attempt < MOST_ATTEMPTS; attempt++) {
    propose_name(output, attempt, output->draft);
    FILE *draft = fopen(output->draft, "w+bx");
    if (draft)
      return draft;
    if (errno != EEXIST)
      break;
  }
  *output->draft = '\0';
  return NULL;
}

static void remove_file(char *name) {
  if (*name)
    unlink(name);
  *name = '\0';
}

static FILE *create_spool(kf_output *output) {
  if (!output->target)
    return tmpfile();
  const sigset_t host = hold_signals();
  FILE *spool = create_draft(output);
  remove_file(output->draft);
  pthread_sigmask(SIG_SETMASK, &host, NULL);
  return spool;
}

static const char *spool_name(const kf_output *output) {
  return output->target ? output->name : "a temporary file";
}

static bool is_same_file(const struct stat *a, const struct stat *b) {
  return a->st_dev == b->st_dev && a->st_ino == b->st_ino;
}

static bool is_standard_output(const struct stat *file) {
  struct stat out;
  return fstat(STDOUT_FILENO, &out) == 0 && is_same_file(&out, file);
}

/* Follows symbolic links to a file that does not exist yet, which realpath
 * cannot do. Returns NULL if the links form a loop. */
static const char *follow_dangling_links(kf_arena *arena, const char *path) {
  char link[PATH_MAX];
  for (int i = 0; i < MOST_LINKS; i++) {
    const ssize_t length = readlink(path, link, sizeof link);
    if (length < 0)
      return path;
    const char *next = kf_copy_span(arena, link, (size_t)length);
    path = *next == '/' ? next : kf_path_beside(arena, path, next);
  }
  errno = ELOOP;
  return NULL;
}

/* The canonical path of a file that may not exist yet, or NULL. */
static const char *canonical(kf_arena *arena, const char *path, bool exists) {
  const char *name = exists ? "" : kf_file_name(path);
  const char *rest = exists ? path : kf_path_beside(arena, path, ".");
  char resolved[PATH_MAX];
  return realpath(rest, resolved)
             ? kf_formatted(arena, "%s%s%s", resolved, exists ? "" : "/", name)
             : NULL;
}

/* A device or a pipe cannot be replaced, so it is written directly. A symbolic
 * link is kept, and the file that it points to is written. */
static bool set_target(kf_arena *arena, kf_output *output, const char *path) {
  struct stat file;
  const bool exists = stat(path, &file) == 0;
  if (exists && (!S_ISREG(file.st_mode) || is_standard_output(&file))) {
    output->stream = fopen(path, "ab");
    output->owns_stream = output->stream != NULL;
    return output->owns_stream;
  }
  path = exists ? path : follow_dangling_links(arena, path);
  output->target = path ? canonical(arena, path, exists) : NULL;
  if (!output->target || (exists && access(path, W_OK) != 0))
    return false;
  output->draft = KF_NEW(arena, char, strlen(output->target) + NAME_ROOM);
  output->backup = KF_NEW(arena, char, strlen(output->target) + NAME_ROOM);
  return true;
}

bool kf_output_open(kf_arena *arena, const char *path, FILE *stream,
                    kf_output **output, kf_error *error) {
  kf_output *opened = KF_NEW(arena, kf_output, 1);
  opened->name = path ? kf_copy_text(arena, path) : "standard output";
  opened->stream = stream;
  kf_arena_defer(arena, discard, opened);
  if (path && !*path)
    return kf_fail(error, KF_BAD_INPUT, "an output's path is empty");
  if (path && !set_target(arena, opened, path))
    return cannot_write(opened->name, error);
  opened->spool = create_spool(opened);
  if (!opened->spool)
    return cannot_write(spool_name(opened), error);
  *output = opened;
  return true;
}

/* The regular file that the output would change, if there is one already. */
static bool find_old_file(const kf_output *output, struct stat *file) {
  return (output->target ? stat(output->target, file)
                         : fstat(fileno(output->stream), file)) == 0 &&
         S_ISREG(file->st_mode);
}

bool kf_same_target(const kf_output *a, const kf_output *b) {
  struct stat files[2];
  if (find_old_file(a, &files[0]) && find_old_file(b, &files[1]))
    return is_same_file(&files[0], &files[1]);
  return a->target && b->target && kf_same(a->target, b->target);
}

bool kf_output_changes(const kf_output *output, const char *path) {
  struct stat old;
  struct stat other;
  return find_old_file(output, &old) && stat(path, &other) == 0 &&
         is_same_file(&old, &other);
}

FILE *kf_output_stream(const kf_output *output) { return output->spool; }

/* errno no longer holds the cause of an earlier failed write, so we write once
 * more to recover it. */
static bool finish_spool(FILE *spool) {
  if (!ferror(spool))
    return fflush(spool) == 0;
  if (fputc(0, spool) != EOF && fflush(spool) == 0)
    errno = EIO;
  return false;
}

static bool copy_spool(FILE *spool, FILE *to) {
  if (fseek(spool, 0, SEEK_SET) != 0)
    return false;
  char buffer[1 << 14];
  for (size_t count = 0; (count = fread(buffer, 1, sizeof buffer, spool));)
    if (fwrite(buffer, 1, count, to) != count)
      return false;
  return !ferror(spool) && fflush(to) == 0;
}

/* Without fsync, a full disk may show only after the old file has gone. */
static bool write_draft(kf_output *output) {
  FILE *draft = create_draft(output);
  if (!draft)
    return false;
  struct stat old;
  output->replaces = stat(output->target, &old) == 0;
  const bool copied =
      copy_spool(output->spool, draft) &&
      (!output->replaces || fchmod(fileno(draft), old.st_mode & 0777) == 0) &&
      (fsync(fileno(draft)) == 0 || errno == EINVAL);
  return fclose(draft) == 0 && copied;
}

/* Makes a hard link to the old file as a backup. No backup is made if the file
 * system has no links, or for another user's file, whose link we might be
 * unable to remove. */
static bool back_up(kf_output *output) {
  struct stat old;
  if (stat(output->target, &old) != 0 || old.st_uid != geteuid())
    return true;
  for (int attempt = 0; attempt < MOST_ATTEMPTS; attempt++) {
    propose_name(output, attempt, output->backup);
    if (link(output->target, output->backup) == 0)
      return true;
    if (errno != EEXIST)
      break;
  }
  *output->backup = '\0';
  return errno != ENOSPC && errno != EDQUOT;
}

static void restore(kf_output *output) {
  if (!output->replaces)
    unlink(output->target);
  else if (*output->backup)
    rename(output->backup, output->target);
  *output->backup = '\0'; /* if rename failed, keep the only copy */
}

static bool is_file(const kf_output *output) {
  return output && output->target;
}

static bool publish(kf_output *const *outputs, int count, kf_error *error) {
  for (int i = 0; i < count; i++) {
    if (!is_file(outputs[i]))
      continue;
    if (rename(outputs[i]->draft, outputs[i]->target) != 0) {
      cannot_write(outputs[i]->name, error);
      while (i-- > 0)
        if (is_file(outputs[i]))
          restore(outputs[i]);
      return false;
    }
    *outputs[i]->draft = '\0';
  }
  return true;
}

static bool replace_files(kf_output *const *outputs, int count,
                          kf_error *error) {
  const sigset_t host = hold_signals();
  bool done = true;
  for (int i = 0; done && i < count; i++)
    done = !is_file(outputs[i]) ||
           (write_draft(outputs[i]) && back_up(outputs[i])) ||
           cannot_write(outputs[i]->name, error);
  done = done &&
         (!is_interrupted(&host) ||
          kf_fail(error, KF_WRITE_FAILED, "interrupted")) &&
         publish(outputs, count, error);
  for (int i = 0; i < count; i++)
    if (is_file(outputs[i])) {
      remove_file(outputs[i]->draft);
      remove_file(outputs[i]->backup);
    }
  pthread_sigmask(SIG_SETMASK, &host, NULL);
  return done;
}

/* Streams go before files, since a closed pipe may end the process. */
bool kf_output_commit(kf_output *const *outputs, int count, kf_error *error) {
  for (int i = 0; i < count; i++)
    if (outputs[i] && !finish_spool(outputs[i]->spool))
      return cannot_write(spool_name(outputs[i]), error);
  for (int i = 0; i < count; i++)
    if (outputs[i] && !outputs[i]->target &&
        !copy_spool(outputs[i]->spool, outputs[i]->stream))
      return cannot_write(outputs[i]->name, error);
  return replace_files(outputs, count, error);
}

bool kf_make_directory(kf_arena *arena, const char *path, kf_error *error) {
  const size_t length = strlen(path);
  for (size_t end = 1; end <= length; end++) {
    if (path[end] && path[end] != '/')
      continue;
    const char *part = kf_copy_span(arena, path, end);
    if (mkdir(part, 0777) != 0 && errno != EEXIST)
      return kf_fail(error, KF_WRITE_FAILED,
                     "%s: cannot create the directory: %s", part,
                     strerror(errno));
  }
  return true;
}

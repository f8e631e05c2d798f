#include "support/output.h"

#include "support/text.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

/* Writes go to a nameless spool, so that an interrupted run leaves nothing
 * behind. Committing copies it beside the target, then renames the copy. */
struct kf_output {
  const char *name;   /* for messages */
  const char *target; /* the file to replace, or NULL to write to `stream` */
  char *draft;
  bool drafted, owns_stream;
  FILE *spool, *stream;
};

static bool cannot_write(const char *name, kf_error *error) {
  return kf_fail(error, KF_WRITE_FAILED, "%s: cannot write: %s", name,
                 strerror(errno));
}

static void discard(void *resource) {
  kf_output *output = resource;
  if (output->spool)
    fclose(output->spool);
  if (output->owns_stream)
    fclose(output->stream);
  if (output->drafted)
    unlink(output->draft);
}

static FILE *create_draft(kf_output *output) {
  const size_t size = strlen(output->target) + 64;
  for (int attempt = 0; attempt < 1000; attempt++) {
    snprintf(output->draft, size, "%.*s.kinforge-%ld-%d",
             (int)(kf_file_name(output->target) - output->target),
             output->target, (long)getpid(), attempt);
    FILE *draft = fopen(output->draft, "w+bx");
    output->drafted = draft != NULL;
    if (draft || errno != EEXIST)
      return draft;
  }
  return NULL;
}

static bool is_standard_output(const struct stat *file) {
  struct stat out;
  return fstat(STDOUT_FILENO, &out) == 0 && out.st_dev == file->st_dev &&
         out.st_ino == file->st_ino;
}

/* One spelling for a file that may not exist yet, or NULL. */
static const char *canonical(kf_arena *arena, const char *path, bool exists) {
  const char *name = exists ? "" : kf_file_name(path);
  const char *rest =
      exists ? path : kf_formatted(arena, "%.*s.", (int)(name - path), path);
  char resolved[PATH_MAX];
  return realpath(rest, resolved)
             ? kf_formatted(arena, "%s%s%s", resolved, exists ? "" : "/", name)
             : NULL;
}

/* A device or a pipe cannot be replaced, and a link's own file should be. */
static bool aim_at(kf_arena *arena, kf_output *output, const char *path) {
  struct stat file;
  const bool exists = stat(path, &file) == 0;
  if (exists && (!S_ISREG(file.st_mode) || is_standard_output(&file))) {
    output->stream = fopen(path, "ab");
    output->owns_stream = output->stream != NULL;
    return output->owns_stream;
  }
  output->target = canonical(arena, path, exists);
  if (!output->target || (exists && access(path, W_OK) != 0))
    return false;
  output->draft = KF_NEW(arena, char, strlen(output->target) + 64);
  return true;
}

static bool remove_draft(kf_output *output) {
  output->drafted = false;
  return unlink(output->draft) == 0;
}

bool kf_output_open(kf_arena *arena, const char *path, FILE *stream,
                    kf_output **output, kf_error *error) {
  kf_output *opened = KF_NEW(arena, kf_output, 1);
  opened->name = path ? kf_copy_text(arena, path) : "standard output";
  opened->stream = stream;
  kf_arena_defer(arena, discard, opened);
  if (path && !*path)
    return kf_fail(error, KF_BAD_INPUT, "an output's path is empty");
  if (path && !aim_at(arena, opened, path))
    return cannot_write(opened->name, error);
  opened->spool = opened->target ? create_draft(opened) : tmpfile();
  if (!opened->spool || (opened->target && !remove_draft(opened)))
    return cannot_write(opened->target ? opened->name : "a temporary file",
                        error);
  *output = opened;
  return true;
}

bool kf_same_target(const kf_output *a, const kf_output *b) {
  return a->target && b->target && kf_same(a->target, b->target);
}

FILE *kf_output_stream(const kf_output *output) { return output->spool; }

static bool copy_spool(FILE *spool, FILE *to) {
  if (fflush(spool) != 0 || ferror(spool) || fseek(spool, 0, SEEK_SET) != 0)
    return false;
  char buffer[1 << 14];
  for (size_t count = 0; (count = fread(buffer, 1, sizeof buffer, spool));)
    if (fwrite(buffer, 1, count, to) != count)
      return false;
  return !ferror(spool) && fflush(to) == 0;
}

static bool write_draft(kf_output *output) {
  FILE *draft = create_draft(output);
  if (!draft)
    return false;
  struct stat old;
  const bool copied = copy_spool(output->spool, draft) &&
                      (stat(output->target, &old) != 0 ||
                       fchmod(fileno(draft), old.st_mode & 0777) == 0);
  return fclose(draft) == 0 && copied;
}

static bool publish_draft(kf_output *output) {
  output->drafted = rename(output->draft, output->target) != 0;
  return !output->drafted;
}

bool kf_output_commit(kf_output *const *outputs, int count, kf_error *error) {
  for (int i = 0; i < count; i++)
    if (outputs[i] && outputs[i]->target && !write_draft(outputs[i]))
      return cannot_write(outputs[i]->name, error);
  for (int i = 0; i < count; i++)
    if (outputs[i] && outputs[i]->target && !publish_draft(outputs[i]))
      return cannot_write(outputs[i]->name, error);
  for (int i = 0; i < count; i++)
    if (outputs[i] && !outputs[i]->target &&
        !copy_spool(outputs[i]->spool, outputs[i]->stream))
      return cannot_write(outputs[i]->name, error);
  return true;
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

#include "cli/output/graphviz.h"

#include <errno.h>
#include <spawn.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

static void close_stream(void *stream) { fclose(stream); }

static FILE *temporary_file(kf_arena *arena) {
  FILE *file = tmpfile();
  if (file)
    kf_arena_defer(arena, close_stream, file);
  return file;
}

/* Returns 0 or an errno. */
static int start_dot(FILE *in, FILE *out, pid_t *child) {
  char program[] = "dot";
  char format[] = "-Tsvg";
  char *const words[] = {program, format, NULL};
  posix_spawn_file_actions_t actions;
  int failure = posix_spawn_file_actions_init(&actions);
  if (failure)
    return failure;
  failure =
      posix_spawn_file_actions_adddup2(&actions, fileno(in), STDIN_FILENO);
  if (!failure)
    failure =
        posix_spawn_file_actions_adddup2(&actions, fileno(out), STDOUT_FILENO);
  if (!failure)
    failure = posix_spawnp(child, program, &actions, NULL, words, environ);
  posix_spawn_file_actions_destroy(&actions);
  return failure;
}

static bool run_dot(FILE *in, FILE *out, kf_error *error) {
  pid_t child = 0;
  int status = 0;
  const int failure = start_dot(in, out, &child);
  if (failure)
    return kf_fail(error, KF_BAD_INPUT,
                   "--paths needs Graphviz's dot for SVG, but cannot run it "
                   "(%s); install graphviz, or end the name in .dot",
                   strerror(failure));
  return (waitpid(child, &status, 0) == child && status == 0) ||
         kf_fail(error, KF_WRITE_FAILED,
                 "--paths: Graphviz's dot failed; end the name in .dot to save "
                 "the graph itself");
}

static bool fail_on_file(kf_error *error) {
  return kf_fail(error, KF_WRITE_FAILED, "a temporary file for dot: %s",
                 strerror(errno));
}

/* Files, unlike pipes, cannot fill up while each side waits for the other. */
bool kf_draw_with_dot(kf_arena *arena, const char *graph, FILE *out,
                      kf_error *error) {
  FILE *source = temporary_file(arena);
  FILE *picture = source ? temporary_file(arena) : NULL;
  if (!picture || fputs(graph, source) < 0 || fseek(source, 0, SEEK_SET) != 0)
    return fail_on_file(error);
  if (!run_dot(source, picture, error))
    return false;
  if (fseek(picture, 0, SEEK_SET) != 0)
    return fail_on_file(error);
  for (int c = 0; out && (c = getc(picture)) != EOF;)
    putc(c, out);
  return !ferror(picture) || fail_on_file(error);
}

#include "cli/output/progress.h"

#include "support/number.h"
#include "support/text.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <unistd.h>

static const double seconds_between_lines = 10;

struct kf_progress {
  bool wanted, showing, logs;
  double due;
};

void kf_clear_progress(kf_progress *progress) {
  if (progress->showing)
    fputs("\r\033[K", stderr);
  progress->showing = false;
}

static void clear(void *progress) { kf_clear_progress(progress); }

kf_progress *kf_start_progress(kf_arena *arena) {
  const char *terminal = getenv("TERM");
  kf_progress *progress = KF_NEW(arena, kf_progress, 1);
  progress->wanted =
      isatty(STDERR_FILENO) && !(terminal && kf_same(terminal, "dumb"));
  progress->due = kf_now() + 0.5;
  kf_arena_defer(arena, clear, progress);
  return progress;
}

void kf_log_progress(kf_progress *progress) {
  progress->wanted = progress->logs = true;
  progress->due = kf_now() + seconds_between_lines;
}

bool kf_progress_is_wanted(const kf_progress *progress) {
  return progress->wanted;
}

/* A line that wraps cannot be overwritten. */
static int usable_columns(void) {
  struct winsize window;
  return ioctl(STDERR_FILENO, TIOCGWINSZ, &window) == 0 && window.ws_col > 1
             ? window.ws_col - 1
             : 79;
}

void kf_show_progress(kf_progress *progress, double fraction_done,
                      const char *format, ...) {
  static const char bar[] = "####################";
  enum { BAR = sizeof bar - 1 };
  if (!progress->wanted || kf_now() < progress->due)
    return;
  char line[200];
  const int used = fraction_done < 0
                       ? 0
                       : kf_format(line, sizeof line, "[%-*.*s] %3.0f%% ", BAR,
                                   (int)(BAR * fmin(fraction_done, 1)), bar,
                                   100 * fmin(fraction_done, 1));
  va_list arguments;
  va_start(arguments, format);
  kf_vformat(line + used, sizeof line - (size_t)used, format, arguments);
  va_end(arguments);
  if (progress->logs)
    fprintf(stderr, "%s\n", line);
  else
    fprintf(stderr, "\r%.*s\033[K", usable_columns(), line);
  progress->showing = !progress->logs;
  progress->due = kf_now() + (progress->logs ? seconds_between_lines : 0.1);
}

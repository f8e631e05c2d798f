#include "cli/commands/compare/stop.h"

#include "support/names.h"

#include <signal.h>
#include <stdlib.h>

static const int stop_signals[] = {SIGINT, SIGTERM};
static struct sigaction old_actions[KF_COUNT(stop_signals)];
static bool catching;
static volatile sig_atomic_t caught;

static void note_signal(int number) { caught = number; }

void kf_catch_stop(void) {
  const struct sigaction noted = {.sa_handler = note_signal,
                                  .sa_flags = SA_RESTART};
  catching = true;
  for (int i = 0; i < KF_COUNT(stop_signals); i++)
    if (sigaction(stop_signals[i], NULL, &old_actions[i]) == 0 &&
        old_actions[i].sa_handler != SIG_IGN)
      sigaction(stop_signals[i], &noted, NULL);
}

bool kf_stop_is_requested(void) { return caught != 0; }

void kf_release_stop(void) {
  for (int i = 0; catching && i < KF_COUNT(stop_signals); i++)
    sigaction(stop_signals[i], &old_actions[i], NULL);
  catching = false;
}

void kf_finish_catching_stop(void) {
  if (!caught)
    kf_release_stop();
  for (int i = 0; caught && i < KF_COUNT(stop_signals); i++)
    signal(stop_signals[i], SIG_IGN);
}

void kf_end_as_requested(void) {
  signal(caught, SIG_DFL);
  raise(caught);
  _Exit(128 + caught);
}

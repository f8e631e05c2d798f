/* SIGINT and SIGTERM, as a request to end the comparison with what it has. */
#pragma once

#include <stdbool.h>

/* A signal that the process was told to ignore stays ignored. */
void kf_catch_stop(void);
bool kf_stop_is_requested(void);

/* Gives the signals their old actions again, if they are being caught. */
void kf_release_stop(void);

/* The same, unless a stop was requested. Later signals are then ignored, so
 * that a second Ctrl-C does not cost the results. */
void kf_finish_catching_stop(void);

/* Ends the process by the signal that was caught, so that a calling shell
 * script stops too. */
_Noreturn void kf_end_as_requested(void);

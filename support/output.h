/* Files that are written whole or not at all. */
#pragma once

#include "support/arena.h"

#include <signal.h>
#include <stdio.h>

/* The calling thread blocks these signals while a temporary file is on disk. */
static const int kf_ending_signals[] = {SIGHUP,  SIGINT,  SIGQUIT,
                                        SIGTERM, SIGXCPU, SIGXFSZ};

typedef struct kf_output kf_output;

/* Starts an output to a path, or to a stream if the path is NULL. Nothing
 * reaches either before kf_output_commit, and freeing the arena first discards
 * what was written. */
bool kf_output_open(kf_arena *arena, const char *path, FILE *stream,
                    kf_output **output, kf_error *error);

/* True if both would write one regular file. */
bool kf_same_target(const kf_output *a, const kf_output *b);

/* True if the output would replace, or append to, the regular file at this
 * path. */
bool kf_output_changes(const kf_output *output, const char *path);

/* Where to write. A failed write shows when the output is committed. */
FILE *kf_output_stream(const kf_output *output);

/* Writes out a set of outputs together. All are complete on disk before any
 * replaces a file, and if one replacement fails, the files already replaced are
 * restored. NULL entries are skipped. */
bool kf_output_commit(kf_output *const *outputs, int count, kf_error *error);

/* As mkdir -p. */
bool kf_make_directory(kf_arena *arena, const char *path, kf_error *error);

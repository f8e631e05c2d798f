/* A text file's lines as clean UTF-8, however it was saved: with a byte-order
 * mark, as UTF-16 or Latin-1, with any line ending. Control characters and
 * exotic spaces become blanks, so line numbers stay true. */
#pragma once

#include "support/text.h"

typedef struct kf_lines kf_lines;

/* The file stays open until the arena is freed. */
bool kf_lines_open(kf_arena *arena, const char *path, kf_lines **lines,
                   kf_error *error);

/* Sets *line to the next line, without its ending, or to NULL after the last.
 * The caller may change the line, which lasts until the next call. */
bool kf_lines_next(kf_lines *lines, char **line, kf_error *error);

/* Where the last line came from. */
kf_place kf_lines_place(const kf_lines *lines);

/* A text file's lines, with any line ending. A file marked as UTF-16 is
 * converted to UTF-8, and any other keeps its bytes. Control characters and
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

/* All of a file's lines, each ended by a line feed, as valid UTF-8. */
typedef struct kf_file {
  const char *path;
  char *text;
} kf_file;

enum { KF_LARGEST_FILE = 128 << 20 };

bool kf_read_file(kf_arena *arena, const char *path, kf_file *file,
                  kf_error *error);

/* Cuts the next line off a kf_file's text, or returns NULL at its end. */
char *kf_cut_line(char **text);

/* Files in the working directory, for trials that write. */
#pragma once

#include "trials.h"

#include <dirent.h>
#include <fcntl.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static inline void write_text(const char *path, const char *text) {
  const int file = open(path, O_WRONLY | O_CREAT | O_TRUNC, 0666);
  require(write(file, text, strlen(text)) == (ssize_t)strlen(text), path);
  close(file);
}

/* The text lasts until the next call. */
static inline const char *read_text(const char *path) {
  static char text[1 << 20];
  const int file = open(path, O_RDONLY);
  const ssize_t length = read(file, text, sizeof text - 1);
  close(file);
  text[length > 0 ? length : 0] = '\0';
  return text;
}

static inline void make_old_files(const char *const *paths) {
  for (; *paths; paths++)
    write_text(*paths, "old");
}

/* All must be old or all new, and no draft be left beside them. */
static inline void check_files(const char *const *paths, bool replaced) {
  for (; *paths; paths++)
    require((strcmp(read_text(*paths), "old") != 0) == replaced, *paths);
  DIR *folder = opendir(".");
  for (struct dirent *entry = NULL; folder && (entry = readdir(folder));)
    require(!strstr(entry->d_name, ".kinforge-") || unlink(entry->d_name),
            "a draft is left");
  require(folder && !closedir(folder), "the folder cannot be read");
}

static inline void note_text(const char *text) {
  note_result(text, strlen(text));
}

/* Tests that run side by side each need their own. */
static inline bool enter_folder(const char *name) {
  mkdir(name, 0777);
  return chdir(name) == 0;
}

#include "support/lines.h"

#include "support/encoding.h"
#include "support/names.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>

enum { LONGEST_LINE = 64 << 20, CHUNK = 1 << 14, END_OF_FILE = -1 };

struct kf_lines {
  FILE *file;
  kf_place place;
  bool after_return; /* the last line ended in CR, so skip a following LF */
  kf_text line;
  char *next, *end; /* the unread bytes, in `read` or `converted` */

  iconv_t from_utf16; /* NULL for any other file */
  size_t unconverted; /* bytes at the head of `read` */
  char read[CHUNK], converted[2 * CHUNK];
};

/* Any bytes that iconv leaves are half a character, or invalid. They are kept
 * for the next chunk, and if they never convert, reading stops there. */
static void take_chunk(kf_lines *lines, size_t length) {
  char *in = lines->read;
  size_t room = sizeof lines->converted;
  if (!lines->from_utf16) {
    lines->next = in;
    lines->end = in + length;
    return;
  }
  lines->next = lines->end = lines->converted;
  lines->unconverted += length;
  iconv(lines->from_utf16, &in, &lines->unconverted, &lines->end, &room);
  memmove(lines->read, in, lines->unconverted);
}

static size_t read_chunk(kf_lines *lines) {
  return fread(lines->read + lines->unconverted, 1, CHUNK - lines->unconverted,
               lines->file);
}

static int next_byte(kf_lines *lines) {
  if (lines->next == lines->end)
    take_chunk(lines, read_chunk(lines));
  return lines->next == lines->end ? END_OF_FILE
                                   : (unsigned char)*lines->next++;
}

/* A set of UTF-8 characters that are invisible or look like an ASCII character.
 * They share their first bytes, and their last byte lies in a range. */
typedef struct lookalikes {
  const char *start;
  unsigned char first, last;
  char plain; /* their replacement, or 0 to drop them */
} lookalikes;

static const lookalikes *lookalikes_at(const char *text) {
  static const lookalikes table[] = {
      {"", 0x01, 0x08, ' '},         /* controls, up to the tab */
      {"", 0x0b, 0x1f, ' '},         /* controls after the line feed */
      {"", 0x7f, 0x7f, ' '},         /* delete */
      {"\xc2", 0x80, 0xa0, ' '},     /* more controls, and the no-break space */
      {"\xe2\x80", 0x80, 0x8a, ' '}, /* spaces of other widths */
      {"\xe2\x80", 0x8b, 0x8f, 0},   /* zero-width characters */
      {"\xe2\x80", 0xa8, 0xa9, ' '}, /* line breaks to libyaml */
      {"\xe2\x80", 0xaf, 0xaf, ' '}, /* the narrow no-break space */
      {"\xe2\x88", 0x92, 0x92, '-'}, /* the minus sign */
      {"\xef\xbb", 0xbf, 0xbf, 0},   /* the byte-order mark */
      {"\xef\xbf", 0xbe, 0xbf, ' '}}; /* Unicode's noncharacters */
  if (*text >= ' ' && *text <= '~')
    return NULL;
  for (const lookalikes *row = table; row < table + KF_COUNT(table); row++) {
    if (!kf_starts_with(text, row->start))
      continue;
    const unsigned char last = (unsigned char)text[strlen(row->start)];
    if (last >= row->first && last <= row->last)
      return row;
  }
  return NULL;
}

/* Replaces the lookalikes in place. After an ASCII byte, 0xa0 can only be
 * Latin-1's no-break space. */
static char *clean(char *line) {
  char *out = line;
  for (const char *in = line; *in; in++) {
    const lookalikes *found = lookalikes_at(in);
    const bool after_ascii = out == line || (unsigned char)out[-1] < 0x80;
    if (!found)
      *out++ = (char)(*in == '\xa0' && after_ascii ? ' ' : *in);
    else if (found->plain)
      *out++ = found->plain;
    in += found ? strlen(found->start) : 0;
  }
  *out = '\0';
  return line;
}

static void close_file(void *file) { fclose(file); }

static bool is_marked_as_utf16(const char *bytes) {
  return !memcmp(bytes, "\xff\xfe", 2) || !memcmp(bytes, "\xfe\xff", 2);
}

bool kf_lines_open(kf_arena *arena, const char *path, kf_lines **lines,
                   kf_error *error) {
  kf_lines *opened = KF_NEW(arena, kf_lines, 1);
  opened->place = (kf_place){kf_copy_text(arena, path), 0};
  opened->line.arena = arena;
  kf_note_input(arena, path);
  opened->file = fopen(path, "rb");
  if (!opened->file && errno == ENOMEM)
    kf_run_out(arena);
  if (!opened->file)
    return kf_refuse(error, opened->place, "cannot open: %s", strerror(errno));
  kf_arena_defer(arena, close_file, opened->file);
  const size_t length = read_chunk(opened);
  if (ferror(opened->file))
    return kf_refuse(error, opened->place, "cannot read: %s", strerror(errno));
  if (is_marked_as_utf16(opened->read) &&
      !kf_open_converter(arena, "UTF-16", opened->place, &opened->from_utf16,
                         error))
    return false;
  take_chunk(opened, length);
  *lines = opened;
  return true;
}

static bool check_end(const kf_lines *lines, kf_place place, kf_error *error) {
  if (ferror(lines->file))
    return kf_refuse(error, place, "cannot read: %s", strerror(errno));
  return !lines->unconverted ||
         kf_refuse(error, place,
                   "the file is marked as UTF-16, but is damaged or cut off "
                   "here");
}

bool kf_lines_next(kf_lines *lines, char **line, kf_error *error) {
  const kf_place place = {lines->place.file, lines->place.line + 1};
  int byte = next_byte(lines);
  if (byte == '\n' && lines->after_return)
    byte = next_byte(lines);
  *line = NULL;
  if (byte == END_OF_FILE)
    return check_end(lines, place, error);
  lines->place = place;
  lines->line.length = 0;
  for (; byte != END_OF_FILE && byte != '\n' && byte != '\r';
       byte = next_byte(lines)) {
    if (byte == 0)
      return kf_refuse(error, place,
                       "not a text file: it holds a zero byte; if it is UTF-16 "
                       "without a byte-order mark, save it as UTF-8");
    if (lines->line.length > LONGEST_LINE)
      return kf_refuse(error, place, "the line is longer than %d MB",
                       LONGEST_LINE >> 20);
    kf_put_char(&lines->line, (char)byte);
  }
  if (byte == END_OF_FILE && !check_end(lines, place, error))
    return false;
  lines->after_return = byte == '\r';
  *line = clean(kf_string(&lines->line));
  return true;
}

kf_place kf_lines_place(const kf_lines *lines) { return lines->place; }

bool kf_read_file(kf_arena *arena, const char *path, kf_file *file,
                  kf_error *error) {
  kf_lines *lines = NULL;
  struct stat status;
  if (!kf_lines_open(arena, path, &lines, error))
    return false;
  const size_t size =
      fstat(fileno(lines->file), &status) == 0 ? (size_t)status.st_size : 0;
  kf_text text = {.arena = arena};
  kf_reserve(&text, size <= KF_LARGEST_FILE ? size + 1 : 0);
  for (char *line = NULL;
       size <= KF_LARGEST_FILE && text.length <= KF_LARGEST_FILE;) {
    if (!kf_lines_next(lines, &line, error))
      return false;
    if (!line) {
      if (!kf_replace_stray_bytes(&text, (kf_place){path, 0}, error))
        return false;
      *file = (kf_file){lines->place.file, kf_string(&text)};
      return true;
    }
    kf_put(&text, line);
    kf_put_char(&text, '\n');
  }
  return kf_refuse(error, ((kf_place){path, 0}),
                   "the file is larger than %d MB", KF_LARGEST_FILE >> 20);
}

char *kf_cut_line(char **text) {
  return *text && **text ? strsep(text, "\n") : NULL;
}

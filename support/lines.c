#include "support/lines.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>

enum { LONGEST_LINE = 64 << 20, END_OF_FILE = -1 };

typedef enum encoding { UTF8, UTF16_LITTLE, UTF16_BIG } encoding;

struct kf_lines {
  FILE *file;
  kf_place place;
  encoding encoding;
  bool after_return; /* so a line feed here ends no new line */
  kf_text line;
  size_t next, filled;
  unsigned char buffer[1 << 14];
};

/* Makes the four bytes of the longest character visible, if the file has them,
 * and returns how many bytes are. */
static size_t look_ahead(kf_lines *lines) {
  const size_t left = lines->filled - lines->next;
  if (left >= 4)
    return left;
  memmove(lines->buffer, lines->buffer + lines->next, left);
  lines->next = 0;
  lines->filled = left + fread(lines->buffer + left, 1,
                               sizeof lines->buffer - left, lines->file);
  return lines->filled;
}

/* A byte that opens no valid sequence is taken as Latin-1. */
static int decode_utf8(const unsigned char *bytes, size_t left, size_t *used) {
  static const int smallest[] = {0, 0, 0x80, 0x800, 0x10000};
  const size_t length = bytes[0] >= 0xf0 ? 4 : bytes[0] >= 0xe0 ? 3 : 2;
  *used = 1;
  if (bytes[0] < 0xc2 || bytes[0] > 0xf4 || length > left)
    return bytes[0];
  int code = bytes[0] & (0xff >> (length + 1));
  for (size_t i = 1; i < length; i++) {
    if ((bytes[i] & 0xc0) != 0x80)
      return bytes[0];
    code = code << 6 | (bytes[i] & 0x3f);
  }
  if (code < smallest[length] || code > 0x10ffff)
    return bytes[0];
  *used = length;
  return code;
}

static int decode_utf16(const unsigned char *bytes, size_t left, bool big,
                        size_t *used) {
  *used = left < 2 ? left : 2;
  if (left < 2)
    return ' ';
  const int first = bytes[!big] << 8 | bytes[big];
  if (first >> 10 != 0xd800 >> 10 || left < 4)
    return first;
  const int second = bytes[2 + !big] << 8 | bytes[2 + big];
  if (second >> 10 != 0xdc00 >> 10)
    return first;
  *used = 4;
  return 0x10000 + ((first & 0x3ff) << 10 | (second & 0x3ff));
}

static int next_character(kf_lines *lines) {
  const size_t left = look_ahead(lines);
  if (!left)
    return END_OF_FILE;
  const unsigned char *bytes = lines->buffer + lines->next;
  size_t used = 0;
  const int code =
      lines->encoding == UTF8
          ? decode_utf8(bytes, left, &used)
          : decode_utf16(bytes, left, lines->encoding == UTF16_BIG, &used);
  lines->next += used;
  return code;
}

static bool is_invisible(int code) {
  return code == 0xfeff || (code >= 0x200b && code <= 0x200f);
}

static bool counts_as_blank(int code) {
  return (code < ' ' && code != '\t') || (code >= 0x7f && code <= 0xa0) ||
         (code >= 0x2000 && code <= 0x200a) || code == 0x2028 ||
         code == 0x2029 || code == 0x202f ||
         (code >= 0xd800 && code <= 0xdfff) || code == 0xfffe || code == 0xffff;
}

static void put_character(kf_text *line, int code) {
  enum { MINUS_SIGN = 0x2212 };
  if (is_invisible(code))
    return;
  code = counts_as_blank(code) ? ' ' : code == MINUS_SIGN ? '-' : code;
  if (code < 0x80) {
    kf_put_char(line, (char)code);
    return;
  }
  const int trailing = code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
  kf_put_char(line, (char)(0xff80 >> trailing | code >> 6 * trailing));
  for (int i = trailing - 1; i >= 0; i--)
    kf_put_char(line, (char)(0x80 | (code >> 6 * i & 0x3f)));
}

/* Without a mark, UTF-16 shows as a zero beside its first ASCII character. */
static encoding detect_encoding(kf_lines *lines) {
  const unsigned char *bytes = lines->buffer;
  if (look_ahead(lines) < 2)
    return UTF8;
  if ((bytes[0] == 0xff && bytes[1] == 0xfe) || (bytes[0] && !bytes[1]))
    return UTF16_LITTLE;
  if ((bytes[0] == 0xfe && bytes[1] == 0xff) || (!bytes[0] && bytes[1]))
    return UTF16_BIG;
  return UTF8;
}

static void close_file(void *file) { fclose(file); }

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
  opened->encoding = detect_encoding(opened);
  if (ferror(opened->file))
    return kf_refuse(error, opened->place, "cannot read: %s", strerror(errno));
  *lines = opened;
  return true;
}

bool kf_lines_next(kf_lines *lines, char **line, kf_error *error) {
  int code = next_character(lines);
  if (code == '\n' && lines->after_return)
    code = next_character(lines);
  *line = NULL;
  lines->line.length = 0;
  const bool ended = code == END_OF_FILE;
  lines->place.line += !ended;
  for (; code != END_OF_FILE && code != '\n' && code != '\r';
       code = next_character(lines)) {
    if (code == 0)
      return kf_refuse(error, lines->place,
                       "not a text file: it holds a zero byte");
    if (lines->line.length > LONGEST_LINE)
      return kf_refuse(error, lines->place, "the line is longer than %d MB",
                       LONGEST_LINE >> 20);
    put_character(&lines->line, code);
  }
  if (ferror(lines->file))
    return kf_refuse(error, lines->place, "cannot read: %s", strerror(errno));
  lines->after_return = code == '\r';
  if (!ended)
    *line = kf_string(&lines->line);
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

#include "support/formats/csv.h"

#include "support/names.h"
#include "support/number.h"

#include <math.h>
#include <string.h>

enum { MOST_TITLE_ROWS = 50 };

/* Removes the quotes in place. Returns what follows, or NULL if none closes. */
static char *unquote(char *field) {
  char *out = field;
  for (char *in = field + 1; *in; in++) {
    if (*in == '"' && *++in != '"') {
      *out = '\0';
      return in + strspn(in, " ");
    }
    *out++ = *in;
  }
  return NULL;
}

/* Returns false if a quote is misplaced. Empty fields at the end are dropped.
 */
static bool split(kf_csv *csv, char *line) {
  const char delimiters[] = {csv->delimiter, '\0'};
  csv->fields.count = 0;
  for (bool more = true; more;) {
    char *field = line + strspn(line, " ");
    char *end =
        *field == '"' ? unquote(field) : field + strcspn(field, delimiters);
    if (!end || (*end && *end != csv->delimiter))
      return false;
    more = *end != '\0';
    *end = '\0';
    KF_APPEND(csv->arena, csv->fields, kf_trim(field));
    line = end + 1;
  }
  while (csv->fields.count && !*csv->fields.items[csv->fields.count - 1])
    csv->fields.count--;
  return true;
}

static bool is_header(kf_csv *csv, const char *line, const char *key) {
  for (const char *delimiter = ",;\t"; *delimiter; delimiter++) {
    csv->delimiter = *delimiter;
    if (!split(csv, kf_copy_text(csv->arena, line)))
      continue;
    for (int i = 0; csv->fields.count > 1 && i < csv->fields.count; i++)
      if (kf_same_ignoring_case(csv->fields.items[i], key))
        return true;
  }
  return false;
}

/* The blank tells it from a spreadsheet's error value, such as #N/A. */
static bool is_comment(const char *line) {
  line += strspn(line, " \t");
  return line[0] == '#' && (line[1] == ' ' || !line[1]);
}

/* A row of data above the header must not be skipped as if it were a title. */
static bool is_data(const char *line) {
  double number = 0;
  const char *rest = kf_scan_number(line + strspn(line, " \t\""), &number);
  return rest && !rest[strspn(rest, "0123456789+-.,;eEdD\" \t")];
}

bool kf_csv_open(kf_arena *arena, const char *path, const char *key,
                 kf_csv *csv, kf_error *error) {
  *csv = (kf_csv){.arena = arena};
  if (!kf_lines_open(arena, path, &csv->lines, error))
    return false;
  kf_place likeliest = {path, 1};
  for (int titles = 0; titles < MOST_TITLE_ROWS;) {
    char *line = NULL;
    if (!kf_lines_next(csv->lines, &line, error))
      return false;
    if (!line || is_data(line))
      break;
    if (is_comment(line) || !*kf_trim(kf_copy_text(arena, line)))
      continue;
    if (is_header(csv, line, key))
      return true;
    likeliest = kf_lines_place(csv->lines);
    titles++;
  }
  return kf_refuse(error, likeliest,
                   "expected a header with the column %s, split by commas, "
                   "semicolons or tabs, and with no units or # mark",
                   key);
}

bool kf_csv_column(const kf_csv *csv, const char *name, const char *need,
                   int *field, kf_error *error) {
  const kf_names header = {csv->fields.items, csv->fields.count};
  *field = kf_find_name(header, name);
  if (*field < 0)
    return kf_refuse(error, kf_lines_place(csv->lines),
                     "there is no column %s; %s", name, need);
  const kf_names later = {header.items + *field + 1, header.count - *field - 1};
  /* A table may have both the time t and the temperature T. */
  const bool is_time_or_T = kf_same_ignoring_case(name, "t");
  return (is_time_or_T ? kf_find_exact(later, header.items[*field])
                       : kf_find_name(later, name)) < 0 ||
         kf_refuse(error, kf_lines_place(csv->lines),
                   "column %s is given twice", name);
}

static bool check_marks_were_decimal(const kf_csv *csv, kf_error *error) {
  return !csv->mark || csv->mark_is_decimal ||
         kf_refuse(error, csv->first_mark,
                   "the \"%c\" in a number here could mark decimals or "
                   "thousands; write the number without it",
                   csv->mark);
}

bool kf_csv_next(kf_csv *csv, kf_error *error) {
  for (csv->fields.count = 0; !csv->fields.count;) {
    char *line = NULL;
    if (!kf_lines_next(csv->lines, &line, error))
      return false;
    if (!line)
      return check_marks_were_decimal(csv, error);
    if (!is_comment(line) && !split(csv, line))
      return kf_refuse(error, kf_lines_place(csv->lines),
                       "a quote is not closed at the end of its field");
  }
  return true;
}

static bool parse_special(const char *text, double *value) {
  static const char *const words[] = {"nan", "inf", "infinity"};
  const int word =
      kf_find_name(KF_NAMES(words), text + (*text == '-' || *text == '+'));
  *value = word == 0 ? (double)NAN : *text == '-' ? -HUGE_VAL : HUGE_VAL;
  return word >= 0;
}

/* A number too large for a double is infinite, not malformed. */
static bool parse_overflow(char *text, double *value) {
  char *exponent = strpbrk(text, "eEdD");
  double power = 0;
  if (!exponent || !kf_parse_number(exponent + 1, &power) || power < 200)
    return false;
  *exponent = '\0';
  if (!kf_parse_number(text, value))
    return false;
  *value *= HUGE_VAL;
  return true;
}

/* Such as 101,325. */
static bool could_group_thousands(const char *text) {
  text += *text == '-';
  const size_t lead = strspn(text, "0123456789");
  return *text != '0' && lead >= 1 && lead <= 3 && strlen(text + lead) == 4 &&
         strspn(text + lead + 1, "0123456789") == 3;
}

/* Points group thousands only in the locales that split fields by semicolons.
 */
static bool note_decimal_mark(kf_csv *csv, const char *text, kf_error *error) {
  const char *mark = strpbrk(text, ".,");
  if (!mark)
    return true;
  if (!csv->mark) {
    csv->mark = *mark;
    csv->first_mark = kf_lines_place(csv->lines);
  }
  csv->mark_is_decimal |=
      !could_group_thousands(text) || (*mark == '.' && csv->delimiter != ';');
  return *mark == csv->mark ||
         kf_refuse(error, kf_lines_place(csv->lines),
                   "numbers have both points and commas, so one of them may "
                   "group thousands; write numbers without grouping");
}

bool kf_csv_number(kf_csv *csv, int field, const char *column, double *value,
                   kf_error *error) {
  const char *text = field < csv->fields.count ? csv->fields.items[field] : "";
  if (!*text)
    return kf_refuse(error, kf_lines_place(csv->lines),
                     "column %s has no value", column);
  char copy[400] = "";
  if (strlen(text) < sizeof copy)
    memcpy(copy, text, strlen(text) + 1);
  char *comma = strchr(copy, ',');
  if (comma)
    *comma = '.';
  if (!kf_parse_number(copy, value) && !parse_special(copy, value) &&
      !parse_overflow(copy, value))
    return kf_refuse(error, kf_lines_place(csv->lines),
                     "column %s must be a number, but is \"%.60s\"", column,
                     text);
  return note_decimal_mark(csv, text, error);
}

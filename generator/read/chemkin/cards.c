/* Columns are counted from 1, as the formats' manuals count them. */
#include "generator/read/chemkin/cards.h"

#include <string.h>

enum { WIDTH = 80, MOST_COLUMNS = 200, TAB = 8 };

/* One byte for each column, padded with blanks. */
typedef struct card {
  char text[MOST_COLUMNS + 1];
  kf_place place;
} card;

static card spread(kf_line line, int tab) {
  card c = {.place = line.place};
  int column = 0;
  memset(c.text, ' ', MOST_COLUMNS);
  for (const char *byte = line.text; *byte && column < MOST_COLUMNS; byte++)
    if (*byte == '\t')
      column += tab - column % tab;
    else if ((*byte & 0xc0) != 0x80)
      c.text[column++] = *byte;
  return c;
}

static bool has_numeral(const card *c) {
  return c->text[WIDTH - 1] >= '1' && c->text[WIDTH - 1] <= '4';
}

/* Chemkin counts a tab as one column, but an editor may have written it in
 * place of several blanks. */
static card card_of(kf_line line) {
  const card narrow = spread(line, 1);
  return has_numeral(&narrow) ? narrow : spread(line, TAB);
}

typedef struct field {
  char text[32];
} field;

static field field_of(const card *c, int first, int width) {
  field f = {""};
  memcpy(f.text, c->text + first - 1, (size_t)width);
  const char *trimmed = kf_trim(f.text);
  memmove(f.text, trimmed, strlen(trimmed) + 1);
  return f;
}

static bool is_number(const card *c, int first, int width, double *value) {
  const field f = field_of(c, first, width);
  return kf_fortran_number(f.text, value);
}

static bool read_number(kf_chemkin *c, const card *line, int first, int width,
                        double *value) {
  const field f = field_of(line, first, width);
  return kf_fortran_number(f.text, value) ||
         kf_refuse(c->error, line->place,
                   "columns %d to %d need a number, but hold \"%s\"%s", first,
                   first + width - 1, f.text,
                   strchr(f.text, ',') ? "; write decimals with a point" : "");
}

static bool is_continued(kf_line line) {
  const char *mark = strrchr(line.text, '&');
  return mark && !mark[1 + strspn(mark + 1, " \t")];
}

static bool opens_with_coefficients(kf_line line) {
  const card c = card_of(line);
  double value = 0;
  return is_number(&c, 1, 15, &value) && is_number(&c, 16, 15, &value);
}

static int measure_nasa7(kf_cards *cards, int available) {
  enum { MOST_HEADINGS = 10 };
  int headings = 1;
  while (headings < available && headings < MOST_HEADINGS &&
         is_continued(cards->lines[headings - 1]))
    headings++;
  if (headings + 3 > available)
    return 0;
  bool numeric = !opens_with_coefficients(cards->lines[0]);
  cards->regular =
      card_of(cards->lines[0]).text[WIDTH - 1] == '1' || headings > 1;
  for (int i = 0; i < 3; i++) {
    cards->regular &=
        card_of(cards->lines[headings + i]).text[WIDTH - 1] == '2' + i;
    numeric &= opens_with_coefficients(cards->lines[headings + i]);
  }
  return cards->regular || numeric ? headings + 3 : 0;
}

/* Each range's first line holds the exponents of T, which start at -2. */
static int measure_nasa9(kf_cards *cards, int available) {
  double ranges = 0;
  if (available < 5)
    return 0;
  const card second = card_of(cards->lines[1]);
  cards->regular = true;
  if (!is_number(&second, 1, 2, &ranges) || ranges < 1 ||
      !strstr(cards->lines[2].text, "-2.") || 2 + 3 * ranges > available)
    return 0;
  return 2 + 3 * (int)ranges;
}

int kf_measure_cards(kf_arena *arena, kf_cards *cards, int available) {
  const char *text = cards->lines[0].text + strspn(cards->lines[0].text, " \t");
  const size_t room = (size_t)(text - cards->lines[0].text) < 24
                          ? 24 - (size_t)(text - cards->lines[0].text)
                          : 0;
  const size_t length = strcspn(text, " \t");
  cards->count = cards->nasa9 ? measure_nasa9(cards, available)
                              : measure_nasa7(cards, available);
  cards->name = kf_copy_span(
      arena, text,
      cards->count && !cards->nasa9 && length > room ? room : length);
  return cards->count;
}

static void add_atoms(kf_chemkin *c, kf_node *composition, const char *symbol,
                      double count, kf_place place) {
  if (kf_get(composition, symbol))
    kf_warn_seriously(c->findings, place, NULL,
                      "element %s comes twice, and only the last counts",
                      symbol);
  kf_add_number(c->arena, composition, kf_copy_text(c->arena, symbol), count,
                place);
}

/* Each field is an element's symbol in 2 columns, then its count. Unused fields
 * hold blanks or zeros. */
static bool read_atoms(kf_chemkin *c, const card *line, int first, int places,
                       int width, kf_node *composition) {
  for (int column = first; column < first + places * width; column += width) {
    const field symbol = field_of(line, column, 2);
    const field digits = field_of(line, column + 2, width - 2);
    double count = 0;
    const bool has_symbol = symbol.text[strspn(symbol.text, "0.")];
    const bool has_count = digits.text[strspn(digits.text, "0. ")];
    if (has_symbol ? !*digits.text : has_count)
      kf_warn_seriously(
          c->findings, line->place, NULL,
          "columns %d to %d are not an element and its count, and are ignored",
          column, column + width - 1);
    if (!has_symbol || !*digits.text)
      continue;
    if (!read_number(c, line, column + 2, width - 2, &count))
      return false;
    if (count != 0)
      add_atoms(c, composition, symbol.text, count, line->place);
  }
  return true;
}

/* Lines after an ampersand hold symbols and counts, in any columns. */
static bool read_continued_atoms(kf_chemkin *c, kf_line line,
                                 kf_node *composition) {
  const kf_text_list words = kf_words_of(
      c->arena, kf_copy_span(c->arena, line.text, strcspn(line.text, "&")));
  for (int i = 0; i < words.count; i += 2) {
    double count = 0;
    if (i + 1 == words.count || !kf_fortran_number(words.items[i + 1], &count))
      return kf_refuse(c->error, line.place,
                       "after an ampersand come elements, each with its count");
    add_atoms(c, composition, words.items[i], count, line.place);
  }
  return true;
}

/* Whether these columns hold a declared element and its count. Most files use
 * them for something else. */
static bool holds_atoms(const kf_chemkin *c, const card *line, int column,
                        int width) {
  const kf_node *elements = kf_get(c->phase, "elements");
  const field symbol = field_of(line, column, 2);
  double count = 0;
  for (int i = 0; i < elements->children.count; i++)
    if (kf_same_ignoring_case(elements->children.items[i].value->text,
                              symbol.text))
      return is_number(line, column + 2, width - 2, &count) && count != 0;
  return false;
}

static bool read_composition(kf_chemkin *c, const kf_cards *cards,
                             const card *heading, kf_node *composition) {
  if (!read_atoms(c, heading, 25, 4, 5, composition) ||
      (holds_atoms(c, heading, 74, 5) &&
       !read_atoms(c, heading, 74, 1, 5, composition)))
    return false;
  for (int column = WIDTH + 1;
       column + 10 < MOST_COLUMNS && holds_atoms(c, heading, column, 10);
       column += 10)
    if (!read_atoms(c, heading, column, 1, 10, composition))
      return false;
  for (int i = 1; i < cards->count - 3; i++)
    if (!read_continued_atoms(c, cards->lines[i], composition))
      return false;
  return true;
}

/* The low, midpoint and high temperatures. */
static bool read_temperatures(kf_chemkin *c, const kf_cards *cards,
                              const card *heading, double T[3]) {
  memcpy(T, cards->usual_T, sizeof cards->usual_T);
  for (int i = 0; i < 2; i++)
    if ((*field_of(heading, 46 + 10 * i, 10).text || T[2 * i] == 0) &&
        !read_number(c, heading, 46 + 10 * i, 10, &T[2 * i]))
      return false;
  const int width = holds_atoms(c, heading, 74, 5) ? 8 : 10;
  double own = 0;
  if (is_number(heading, 66, width, &own))
    T[1] = own;
  else if (T[1] == 0)
    return read_number(c, heading, 66, width, &T[1]);
  else if (*field_of(heading, 66, 8).text &&
           !(is_number(heading, 66, 8, &own) && own == T[1]))
    kf_warn_seriously(
        c->findings, heading->place, NULL,
        "columns 66 to 75 are not one number, so the midpoint temperature "
        "of \"%s\" is the section's default, %g K",
        cards->name, T[1]);
  if (T[1] < T[0] || T[1] > T[2])
    kf_warn_seriously(
        c->findings, heading->place, NULL,
        "the midpoint temperature of \"%s\", %g K, is outside its range",
        cards->name, T[1]);
  return true;
}

static bool is_zero(const double *row) {
  for (int i = 0; i < 7; i++)
    if (row[i] != 0)
      return false;
  return true;
}

static bool translate_nasa7(kf_chemkin *c, const kf_cards *cards,
                            kf_node *composition, kf_node *thermo) {
  const card heading = card_of(cards->lines[0]);
  double T[3];
  double a[14];
  if (!read_composition(c, cards, &heading, composition) ||
      !read_temperatures(c, cards, &heading, T))
    return false;
  for (int i = 0; i < KF_COUNT(a); i++) {
    const card line = card_of(cards->lines[cards->count - 3 + i / 5]);
    if (!read_number(c, &line, 1 + 15 * (i % 5), 15, &a[i]))
      return false;
  }
  /* If the midpoint temperature is at an end of the range, one set of
   * coefficients may be all zeros. */
  const bool at_an_end = T[1] <= T[0] || T[1] >= T[2];
  const double *high = at_an_end && is_zero(a) ? a + 7 : a;
  const double *low = at_an_end && is_zero(a + 7) ? a : a + 7;
  if (T[0] < T[2]) {
    T[0] = fmin(T[0], T[1]);
    T[2] = fmax(T[2], T[1]);
  }
  kf_add_numbers(c->arena, thermo, "temperature-ranges", T, 3, heading.place);
  kf_node *data =
      kf_add_group(c->arena, thermo, "data", KF_SEQUENCE, heading.place);
  kf_add_numbers(c->arena, data, NULL, low, 7, heading.place);
  kf_add_numbers(c->arena, data, NULL, high, 7, heading.place);
  return true;
}

static bool read_nasa9_range(kf_chemkin *c, const kf_line *lines, kf_numbers *T,
                             kf_node *data) {
  const card cards[] = {card_of(lines[0]), card_of(lines[1]),
                        card_of(lines[2])};
  double ends[2];
  double a[9];
  if (!read_number(c, cards, 1, 11, &ends[0]) ||
      !read_number(c, cards, 12, 11, &ends[1]))
    return false;
  if (T->count && fabs(T->items[T->count - 1] - ends[0]) > 0.01)
    return kf_refuse(c->error, cards->place,
                     "this range does not start where the last one ends");
  if (!T->count)
    KF_APPEND(c->arena, *T, ends[0]);
  KF_APPEND(c->arena, *T, ends[1]);
  for (int i = 0; i < KF_COUNT(a); i++) {
    const int place = i < 7 ? i : i + 1; /* the eighth is unused */
    if (!read_number(c, &cards[1 + place / 5], 1 + 16 * (place % 5), 16, &a[i]))
      return false;
  }
  kf_add_numbers(c->arena, data, NULL, a, KF_COUNT(a), cards->place);
  return true;
}

static bool translate_nasa9(kf_chemkin *c, const kf_cards *cards,
                            kf_node *composition, kf_node *thermo) {
  const card second = card_of(cards->lines[1]);
  kf_node *data =
      kf_add_group(c->arena, thermo, "data", KF_SEQUENCE, thermo->place);
  kf_numbers T = {0};
  if (!read_atoms(c, &second, 11, 5, 8, composition))
    return false;
  for (int i = 2; i < cards->count; i += 3)
    if (!read_nasa9_range(c, cards->lines + i, &T, data))
      return false;
  kf_add_numbers(c->arena, thermo, "temperature-ranges", T.items, T.count,
                 thermo->place);
  return true;
}

bool kf_translate_cards(kf_chemkin *c, const kf_cards *cards, kf_node *entry) {
  const kf_place place = cards->lines[0].place;
  kf_node *composition = kf_new_node(c->arena, KF_MAP, "", place);
  kf_node *thermo = kf_new_node(c->arena, KF_MAP, "", place);
  entry->place = place;
  kf_add_text(c->arena, thermo, "model", cards->nasa9 ? "NASA9" : "NASA7",
              place);
  if (!(cards->nasa9 ? translate_nasa9 : translate_nasa7)(c, cards, composition,
                                                          thermo))
    return kf_add_subject(
        c->error, kf_formatted(c->arena, "species \"%s\"", cards->name));
  kf_add_node(c->arena, entry, "composition", composition);
  kf_add_node(c->arena, entry, "thermo", thermo);
  return true;
}

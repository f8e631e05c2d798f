/* kf_mechanism_extract, on the mechanism with every rate law. */
#include "check.h"

#include <unistd.h>

enum { MOST_REACTIONS = 200 };

static kf_mechanism *parent;
static int reaction_count;

/* The reader is strict, as Cantera's is, about lone duplicates and unknown
 * colliders. */
static kf_mechanism *written_and_read(const kf_mechanism *mechanism) {
  char path[] = "/tmp/kinforge-extract-XXXXXX";
  kf_mechanism *read = NULL;
  char *yaml = NULL;
  assert_done(kf_mechanism_convert, mechanism, &yaml);
  FILE *file = fdopen(mkstemp(path), "w");
  fputs(yaml, file);
  fclose(file);
  free(yaml);
  kf_error error;
  const kf_status status = kf_mechanism_read(path, NULL, &read, &error);
  unlink(path);
  if (status != KF_OK)
    fail_msg("%s", error.message);
  return read;
}

static void find_rates(const kf_mechanism *mechanism, const double *y,
                       double *progress) {
  const kf_model *model = NULL;
  kf_reactor *reactor = NULL;
  assert_done(kf_mechanism_model, mechanism, "scalar", &model);
  assert_done(kf_reactor_create, model, KF_CONSTANT_VOLUME, &reactor);
  assert_int_equal(kf_reactor_rates(reactor, y, NULL, progress, NULL), KF_OK);
  kf_reactor_free(reactor);
  kf_model_free(model);
}

/* In a gas without the removed species, each reaction that stays has the rate
 * that it has in the parent. Returns how many stay. */
static int check_selection(const kf_selection *selection) {
  double whole[SIZE] = {1300};
  double part[SIZE] = {1300};
  double expected[MOST_REACTIONS];
  double found[MOST_REACTIONS];
  for (int i = 0, next = 1; i < SPECIES; i++)
    if (selection->species[i])
      part[next++] = whole[1 + i] = 1e-3 * (1 + i);
  kf_mechanism *skeletal = NULL;
  assert_done(kf_mechanism_extract, parent, selection, &skeletal);
  kf_mechanism *read = written_and_read(skeletal);
  find_rates(parent, whole, expected);
  find_rates(read, part, found);
  int count = 0;
  for (int r = 0; r < reaction_count; r++)
    if (kf_mechanism_reaction_line(parent, r) ==
        kf_mechanism_reaction_line(skeletal, count)) {
      assert_close(found[count], expected[r], 1e-12);
      count++;
    }
  assert_null(kf_mechanism_equation(read, count));
  kf_mechanism_free(read);
  kf_mechanism_free(skeletal);
  return count;
}

/* The equation holds a named collider too, which the terms leave out. */
static bool names(const char *equation, const char *species) {
  char words[200];
  snprintf(words, sizeof words, "%s", equation);
  char *rest = words;
  for (const char *word = NULL; (word = strsep(&rest, " (+)"));)
    if (!strcmp(word, species))
      return true;
  return false;
}

static void any_species_can_be_removed(void **state) {
  (void)state;
  static const char *const listed[] = {"H2",  "H",   "O",    "O2", "OH",
                                       "H2O", "HO2", "H2O2", "AR", "N2"};
  for (int removed = 0; removed < SPECIES; removed++) {
    unsigned char species[SPECIES];
    /* One reaction has an order in N2, which its equation does not name. */
    int expected = removed == N2 ? -1 : 0;
    memset(species, 1, sizeof species);
    species[removed] = 0;
    for (int r = 0; r < reaction_count; r++)
      expected += !names(kf_mechanism_equation(parent, r), listed[removed]);
    assert_int_equal(
        check_selection(&(kf_selection){sizeof(kf_selection), species}),
        expected);
  }
}

static void either_of_two_duplicates_can_stay_alone(void **state) {
  (void)state;
  unsigned char species[SPECIES];
  unsigned char reactions[MOST_REACTIONS];
  int tried = 0;
  memset(species, 1, sizeof species);
  for (int r = 0; r < reaction_count; r++) {
    if (!kf_mechanism_is_duplicate(parent, r))
      continue;
    memset(reactions, 1, sizeof reactions);
    reactions[r] = 0;
    const kf_selection selection = {sizeof selection, species, reactions};
    assert_int_equal(check_selection(&selection), reaction_count - 1);
    tried++;
  }
  assert_true(tried >= 2);
}

static void
an_extract_outlives_its_parent_and_has_only_its_own_elements(void **state) {
  (void)state;
  const unsigned char species[SPECIES] = {[H2] = 1, [H] = 1};
  const kf_selection selection = {sizeof selection, species};
  kf_mechanism *whole = NULL;
  kf_mechanism *part = NULL;
  assert_done(kf_mechanism_read, "h2.yaml", NULL, &whole);
  assert_done(kf_mechanism_extract, whole, &selection, &part);
  kf_mechanism_free(whole);
  assert_string_equal(kf_mechanism_element(part, 0), "H");
  assert_null(kf_mechanism_element(part, 1));
  kf_mechanism_free(written_and_read(part));
  kf_mechanism_free(part);
}

static void an_empty_selection_is_refused(void **state) {
  (void)state;
  const unsigned char none[SPECIES] = {0};
  kf_mechanism *part = parent;
  assert_int_equal(
      kf_mechanism_extract(parent, &(kf_selection){sizeof(kf_selection), none},
                           &part, NULL),
      KF_BAD_INPUT);
  assert_null(part);
  assert_int_equal(
      kf_mechanism_extract(parent, &KF_INIT(kf_selection), &part, NULL),
      KF_BAD_INPUT);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(any_species_can_be_removed),
      cmocka_unit_test(either_of_two_duplicates_can_stay_alone),
      cmocka_unit_test(
          an_extract_outlives_its_parent_and_has_only_its_own_elements),
      cmocka_unit_test(an_empty_selection_is_refused)};
  if (kf_mechanism_read(RATE_LAWS_FILE, NULL, &parent, NULL) != KF_OK)
    return 1;
  while (kf_mechanism_equation(parent, reaction_count))
    reaction_count++;
  const int failures = cmocka_run_group_tests(tests, NULL, NULL);
  kf_mechanism_free(parent);
  return failures;
}

#include "cli/output/flame_tables.h"

#include "support/text.h"

enum {
  FREE = 1 << KF_FREE_FLAME,
  BURNER = 1 << KF_BURNER_FLAME,
  COUNTERFLOW = 1 << KF_COUNTERFLOW_FLAME,
  PREMIXED = FREE | BURNER,
  ANY = PREMIXED | COUNTERFLOW
};

/* `place` is in a row, and `types` are the flames that have the column. */
typedef struct column {
  const char *name;
  int place, types;
} column;

static const column of_table[] = {
    {"T", KF_FLAME_T, PREMIXED},
    {"P", KF_FLAME_P, ANY},
    {"phi", KF_FLAME_PHI, PREMIXED},
    {"velocity", KF_FLAME_VELOCITY, BURNER},
    {"mass_flux", KF_FLAME_MASS_FLUX, BURNER},
    {"fuel_velocity", KF_FLAME_VELOCITY, COUNTERFLOW},
    {"oxidizer_velocity", KF_FLAME_OXIDIZER_VELOCITY, COUNTERFLOW},
    {"fuel_mass_flux", KF_FLAME_MASS_FLUX, COUNTERFLOW},
    {"oxidizer_mass_flux", KF_FLAME_OXIDIZER_MASS_FLUX, COUNTERFLOW},
    {"strain_rate", KF_FLAME_STRAIN_RATE, COUNTERFLOW},
    {"max_strain_rate", KF_FLAME_MAX_STRAIN_RATE, COUNTERFLOW},
    {"flame_speed", KF_FLAME_SPEED, PREMIXED},
    {"peak_temperature", KF_FLAME_PEAK_T, BURNER | COUNTERFLOW},
    {"heat_release", KF_FLAME_HEAT_RELEASE, BURNER | COUNTERFLOW},
    {"error", KF_FLAME_ERROR, ANY},
    {"burnt_temperature", KF_FLAME_BURNT_T, PREMIXED},
    {"thickness", KF_FLAME_THICKNESS, PREMIXED},
    {"points", KF_FLAME_POINTS, ANY}};

/* What tells one profile of a range from another, from the flame's row. */
static const column of_range[] = {
    {"T0", KF_FLAME_T, PREMIXED},
    {"P0", KF_FLAME_P, ANY},
    {"phi", KF_FLAME_PHI, PREMIXED},
    {"inlet_velocity", KF_FLAME_VELOCITY, BURNER},
    {"strain_rate", KF_FLAME_STRAIN_RATE, COUNTERFLOW}};

static const column of_profile[] = {
    {"x", KF_PROFILE_X, ANY},
    {"T", KF_PROFILE_T, ANY},
    {"velocity", KF_PROFILE_VELOCITY, ANY},
    {"spread_rate", KF_PROFILE_SPREAD_RATE, COUNTERFLOW},
    {"density", KF_PROFILE_DENSITY, ANY},
    {"heat_release", KF_PROFILE_HEAT_RELEASE, ANY}};

typedef struct writer {
  kf_results *results;
  const kf_case *c;
  const kf_flames *flames;
} writer;

/* Writes the columns' values, or with no row their names. */
static void write_fields(const writer *w, const column *columns, int count,
                         const double *row) {
  for (const column *at = columns; at < columns + count; at++) {
    if (!(at->types & 1 << w->flames->given.settings.type) ||
        (kf_same(at->name, "phi") && !w->c->grid.by_phi))
      continue;
    if (row)
      kf_write_if_known(w->results, row[at->place]);
    else
      kf_write_name(w->results, "", at->name);
  }
}

void kf_write_flames(kf_results *results, const kf_case *c,
                     const kf_flames *flames) {
  const writer w = {results, c, flames};
  write_fields(&w, of_table, KF_COUNT(of_table), NULL);
  kf_write_name(results, "", "status");
  kf_end_row(results);
  for (size_t i = 0; i < flames->given.count; i++) {
    write_fields(&w, of_table, KF_COUNT(of_table), flames->found[i]->row);
    kf_write_name(results, "",
                  kf_flame_outcome_name(flames->found[i]->outcome));
    kf_end_row(results);
  }
}

static void write_profile(const writer *w, size_t point) {
  const kf_found_flame *flame = w->flames->found[point];
  const double number = (double)point + 1;
  for (size_t i = 0; i < (size_t)flame->profile_rows; i++) {
    const double *row = flame->profile + i * kf_profile_columns(w->c);
    if (w->flames->given.count > 1) {
      kf_write_numbers(w->results, &number, 1);
      write_fields(w, of_range, KF_COUNT(of_range), flame->row);
    }
    write_fields(w, of_profile, KF_COUNT(of_profile), row);
    kf_write_numbers(w->results, row + KF_PROFILE_FRACTIONS,
                     w->c->species.count);
    kf_end_row(w->results);
  }
}

void kf_write_profiles(const kf_results *results, const kf_case *c,
                       const kf_flames *flames) {
  kf_results table = {.out = kf_stream_for(results, KF_OPTION_PROFILE)};
  const writer w = {&table, c, flames};
  if (!table.out)
    return;
  if (flames->given.count > 1) {
    kf_write_name(&table, "", "flame");
    write_fields(&w, of_range, KF_COUNT(of_range), NULL);
  }
  write_fields(&w, of_profile, KF_COUNT(of_profile), NULL);
  kf_write_names(&table, "X_", c->species);
  kf_end_row(&table);
  for (size_t i = 0; i < flames->given.count; i++)
    write_profile(&w, i);
}

void kf_write_flame_summary(const kf_results *results, const kf_flames *flames,
                            double seconds) {
  FILE *out = kf_stream_for(results, KF_OPTION_SUMMARY);
  if (!out)
    return;
  fprintf(out,
          "{\n  \"seconds\": %.9f,\n  \"flames\": %zu,\n  \"failed_flames\": "
          "%zu,\n  \"extrapolated_cells\": %lld,\n  \"ranks\": %d",
          seconds, flames->given.count,
          flames->outcomes[KF_FLAME_NOT_CONVERGED], flames->extrapolated,
          flames->ranks ? flames->ranks->count : 1);
  if (flames->given.count == 1) {
    const kf_found_flame *flame = flames->found[0];
    kf_write_summary_number(out, "flame_speed", flame->row[KF_FLAME_SPEED]);
    kf_write_summary_number(out, "error", flame->row[KF_FLAME_ERROR]);
    fprintf(out, ",\n  \"outcome\": \"%s\"",
            kf_flame_outcome_name(flame->outcome));
  }
  fputs("\n}\n", out);
}

#include "studies/cases/flames.h"

#include "studies/cases/flame_order.h"
#include "support/dictionary.h"
#include "support/not_a_number.h"

#include <stdlib.h>
#include <string.h>

typedef struct job {
  const kf_case *c;
  kf_flames *flames;
  const size_t *order; /* each task's point */
  double *gases[2];    /* at the two inlets */
  kf_ordered_tasks tasks;
} job;

static uint64_t with_text(uint64_t hash, const char *text) {
  return text ? kf_hash(hash, text, strlen(text) + 1) : kf_hash(hash, "\n", 1);
}

static uint64_t with_node(uint64_t hash, const kf_node *node) {
  hash = with_text(hash, node ? node->text : NULL);
  for (int i = 0; node && i < node->children.count; i++)
    hash = with_node(with_node(hash, node->children.items[i].key),
                     node->children.items[i].value);
  return hash;
}

static uint64_t fingerprint_of(const kf_arguments *arguments,
                               const kf_case *c) {
  uint64_t hash = with_node(KF_HASH_START, c->root);
  for (int i = 0; i < KF_OPTIONS; i++)
    hash = with_text(hash, arguments->options[i]);
  for (int i = 0; i < c->species.count; i++)
    hash = with_text(hash, c->species.items[i]);
  return hash;
}

bool kf_read_flames(kf_arena *arena, const kf_arguments *arguments, kf_case *c,
                    kf_flames *flames, kf_error *error) {
  kf_node *root = NULL;
  *flames = (kf_flames){.ranks = arguments->ranks};
  if (!kf_read_solver_settings(arena, arguments, arguments->operands[0], &root,
                               error) ||
      !kf_read_flame_case(arena, arguments, root, KF_IN_FLAME, c,
                          &flames->given, error))
    return false;
  flames->fingerprint = flames->ranks ? fingerprint_of(arguments, c) : 0;
  return true;
}

static void free_flame(void *flame) { kf_flame_free(flame); }

bool kf_start_flames(kf_arena *arena, const kf_case *c, kf_flames *flames,
                     kf_error *error) {
  if (kf_flame_create(c->model, c->mechanism, &flames->given.settings,
                      &flames->solver, error) != KF_OK)
    return false;
  kf_arena_defer(arena, free_flame, flames->solver);
  return true;
}

/* Fills in a velocity and then its mass flux. */
static void note_inflow(const job *j, int inlet, size_t point, double *pair) {
  const kf_inflow *inflow = &j->flames->given.inflows[inlet];
  const double density = kf_density_of(j->c->model, j->gases[inlet]);
  const double value =
      inflow->values
          .items[inflow->values.count > 1 ? point / j->c->grid.count : 0];
  pair[0] = inflow->is_mass_flux ? value / density : value;
  pair[1] = inflow->is_mass_flux ? value : value * density;
}

static kf_flame_conditions conditions_at(const job *j, size_t point,
                                         double *row) {
  const kf_case *c = j->c;
  const kf_flame_case *given = &j->flames->given;
  const size_t in_grid = point % c->grid.count;
  const kf_conditions at = kf_state_at_point(c, in_grid, j->gases[0]);
  kf_flame_conditions conditions = {sizeof conditions, .inlet = j->gases[0],
                                    .width = given->width};
  kf_fill_with_nan(row, KF_FLAME_COLUMNS);
  row[KF_FLAME_T] = at.T;
  row[KF_FLAME_P] = at.P;
  if (c->grid.by_phi)
    row[KF_FLAME_PHI] = at.phi;
  if (given->settings.type != KF_FREE_FLAME) {
    note_inflow(j, 0, point, row + KF_FLAME_VELOCITY);
    conditions.velocity = row[KF_FLAME_VELOCITY];
  }
  if (given->settings.type == KF_COUNTERFLOW_FLAME) {
    kf_state_in_grid(c->model, &given->oxidizer, in_grid, j->gases[1]);
    note_inflow(j, 1, point, row + KF_FLAME_OXIDIZER_VELOCITY);
    conditions.oxidizer = j->gases[1];
    conditions.oxidizer_velocity = row[KF_FLAME_OXIDIZER_VELOCITY];
    /* It is wanted even where the flame is out. */
    row[KF_FLAME_STRAIN_RATE] =
        (conditions.velocity + conditions.oxidizer_velocity) / given->width;
  }
  return conditions;
}

static void note_result(const kf_flame_result *result, double *row) {
  row[KF_FLAME_SPEED] = result->speed;
  row[KF_FLAME_ERROR] = result->error;
  row[KF_FLAME_BURNT_T] = result->burnt_temperature;
  row[KF_FLAME_THICKNESS] = result->thickness;
  row[KF_FLAME_PEAK_T] = result->peak_temperature;
  row[KF_FLAME_HEAT_RELEASE] = result->heat_release;
  row[KF_FLAME_MAX_STRAIN_RATE] = result->max_strain_rate;
  row[KF_FLAME_POINTS] = result->points;
}

/* The case's inflows set only the ratio of those at extinction. */
static void scale_to_extinction(double strain_rate, double *row) {
  for (int i = KF_FLAME_VELOCITY; i <= KF_FLAME_OXIDIZER_MASS_FLUX; i++)
    row[i] *= strain_rate / row[KF_FLAME_STRAIN_RATE];
  row[KF_FLAME_STRAIN_RATE] = strain_rate;
}

static void copy_profile(const kf_case *c, const kf_flame_profile *profile,
                         double *row) {
  const size_t n = (size_t)c->species.count;
  for (size_t i = 0; i < (size_t)profile->points; i++) {
    row[KF_PROFILE_X] = profile->x[i];
    row[KF_PROFILE_T] = profile->T[i];
    row[KF_PROFILE_VELOCITY] = profile->velocity[i];
    row[KF_PROFILE_SPREAD_RATE] =
        profile->spread_rate ? profile->spread_rate[i] : 0;
    row[KF_PROFILE_DENSITY] = profile->density[i];
    row[KF_PROFILE_HEAT_RELEASE] = profile->heat_release[i];
    memcpy(row + KF_PROFILE_FRACTIONS, profile->X + i * n, n * sizeof *row);
    memcpy(row + KF_PROFILE_FRACTIONS + n, profile->Y + i * n, n * sizeof *row);
    row += kf_profile_columns(c);
  }
}

static bool keep_flame(const job *j, size_t task, const kf_found_flame *flame,
                       kf_error *error) {
  kf_flame_profile profile = KF_INIT(kf_flame_profile);
  if (j->flames->keeps_profiles && flame->outcome == KF_FLAME_BURNS &&
      kf_flame_get_profile(j->flames->solver, &profile, error) != KF_OK)
    return false;
  const size_t size = sizeof *flame + sizeof(double) * (size_t)profile.points *
                                          kf_profile_columns(j->c);
  kf_found_flame *kept = malloc(size);
  if (!kept)
    return kf_out_of_memory(error);
  *kept = *flame;
  kept->profile_rows = profile.points;
  copy_profile(j->c, &profile, kept->profile);
  j->tasks.results[task] = kept;
  j->tasks.sizes[task] = size;
  return true;
}

static bool find_flame(void *data, size_t task, kf_error *error) {
  const job *j = data;
  const bool seeks_extinction = j->flames->given.seeks_extinction;
  kf_found_flame flame = {.outcome = KF_FLAME_NOT_CONVERGED};
  kf_flame_result result = KF_INIT(kf_flame_result);
  const kf_flame_conditions conditions =
      conditions_at(j, j->order[task], flame.row);
  const kf_status status =
      (seeks_extinction ? kf_flame_extinction : kf_flame_solve)(
          j->flames->solver, &conditions, &result, error);
  if (status == KF_BAD_INPUT && error->input == KF_INPUT_STATE)
    return kf_refuse(error, kf_get(j->c->root, "state")->place, "%s",
                     error->message);
  if (status != KF_OK && status != KF_SOLVE_FAILED)
    return false;
  if (status == KF_OK) {
    flame.outcome = result.outcome;
    note_result(&result, flame.row);
  } else {
    kf_format(flame.reason, sizeof flame.reason, "%s", error->message);
    flame.row[KF_FLAME_POINTS] = 0;
  }
  if (seeks_extinction)
    scale_to_extinction(status == KF_OK ? result.strain_rate : (double)NAN,
                        flame.row);
  return keep_flame(j, task, &flame, error);
}

static void report_progress(void *data, size_t done) {
  const kf_flames *flames = ((const job *)data)->flames;
  if (flames->progress)
    flames->progress(flames->data, done);
}

static bool find_all_alone(job *j, kf_error *error) {
  for (size_t task = 0; task < j->tasks.count; task++) {
    if (!find_flame(j, task, error))
      return false;
    report_progress(j, task + 1);
  }
  return true;
}

static void free_results(void *data) {
  const kf_ordered_tasks *tasks = data;
  for (size_t i = 0; i < tasks->count; i++)
    free(tasks->results[i]);
}

static job *make_job(kf_arena *arena, const kf_case *c, kf_flames *flames) {
  const size_t count = flames->given.count;
  job *j = KF_NEW(arena, job, 1);
  *j = (job){c, flames, kf_order_flames(arena, &c->grid, &flames->given),
             .tasks = {count, flames->fingerprint, find_flame, report_progress,
                       j, KF_NEW(arena, void *, count),
                       KF_NEW(arena, uint64_t, count)}};
  for (int i = 0; i < KF_COUNT(j->gases); i++)
    j->gases[i] = KF_NEW(arena, double, c->species.count + 1);
  kf_arena_defer(arena, free_results, &j->tasks);
  return j;
}

static bool extrapolates(const kf_model *model, const kf_found_flame *flame) {
  return flame->outcome == KF_FLAME_BURNS &&
         (kf_model_extrapolates(model, flame->row[KF_FLAME_T]) ||
          kf_model_extrapolates(model, flame->row[KF_FLAME_PEAK_T]));
}

bool kf_find_flames(kf_arena *arena, const kf_case *c, kf_flames *flames,
                    kf_error *error) {
  kf_ranks *ranks = flames->ranks;
  job *j = make_job(arena, c, flames);
  if (!(ranks ? ranks->share(ranks, &j->tasks, error)
              : find_all_alone(j, error)))
    return false;
  if (ranks && ranks->rank > 0)
    return true;
  flames->found = KF_NEW(arena, const kf_found_flame *, j->tasks.count);
  for (size_t task = 0; task < j->tasks.count; task++) {
    const kf_found_flame *flame = j->tasks.results[task];
    flames->found[j->order[task]] = flame;
    flames->outcomes[flame->outcome]++;
    flames->extrapolated += extrapolates(c->model, flame);
  }
  return true;
}

bool kf_differentiate_flame(kf_arena *arena, const kf_case *c,
                            kf_flames *flames, double *sensitivities,
                            kf_error *error) {
  if (!kf_find_flames(arena, c, flames, error))
    return false;
  const kf_found_flame *flame = flames->found[0];
  if (flame->outcome == KF_FLAME_NOT_CONVERGED)
    return kf_fail(error, KF_SOLVE_FAILED, "%s", flame->reason);
  return flame->outcome != KF_FLAME_BURNS ||
         kf_flame_sensitivity(flames->solver, sensitivities, error) == KF_OK;
}

const char *kf_explain_flame(const kf_flames *flames,
                             kf_flame_outcome outcome) {
  static const char *const clauses[] = {
      [KF_FLAME_BURNS] = "the gas burns",
      [KF_NO_FLAME] = "there is no flame",
      [KF_FLAME_AUTOIGNITES] =
          "the gas would ignite by itself ahead of the flame",
      [KF_FLAME_BLOWS_OFF] = "the flame blows off the burner",
      [KF_FLAME_NOT_CONVERGED] = "the flame did not converge"};
  return outcome == KF_NO_FLAME && flames->given.seeks_extinction
             ? "there is no flame at any strain rate"
             : clauses[outcome];
}

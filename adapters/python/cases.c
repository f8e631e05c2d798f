#include "adapters/python/binding.h"

#include "adapters/python/equilibrium.h"
#include "adapters/python/flames.h"
#include "studies/cases/outlets.h"
#include "studies/cases/sensitivity.h"
#include "studies/cases/steady.h"
#include "studies/cases/sweep.h"
#include "support/clock.h"
#include "support/text.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

typedef struct job {
  const kfpy_request *request;
  kf_arguments arguments;
  kfpy_table *table;
  FILE *rows; /* which grows without the arena, since a solver's callback fills
                 it */
  bool lost_a_row; /* which glibc does not mark on the stream */
  kf_case c;
  kf_solver *solver;
  kf_ranking ranking;
  double *row;
  int ignition;
} job;

static void start_table(kf_arena *arena, job *j, int columns, kf_names labels) {
  j->table->columns = (size_t)columns;
  j->table->labels = labels.items;
  j->table->label_count = (size_t)labels.count;
  j->row = KF_NEW(arena, double, columns);
}

static void add_row(job *j) {
  if (fwrite(j->row, j->table->columns * sizeof *j->row, 1, j->rows))
    j->table->rows++;
  else
    j->lost_a_row = true;
}

static void record(void *data, double t, const double *y) {
  job *j = data;
  j->row[0] = t;
  kf_describe_state(j->c.model, y, KF_BY_MOLES, j->row + 1);
  add_row(j);
}

static void ask_for_ignition(job *j) {
  j->c.run.delay = &j->table->delay;
  j->c.run.first_stage = &j->table->first_stage;
  j->c.run.ignition = &j->ignition;
  j->c.run.remedies = &j->table->remedies;
}

static void note_ignition(const job *j) {
  j->table->outcome = kf_ignition_text(&j->c.run, j->ignition);
  if (j->ignition != KF_NO_IGNITION && !kf_same(j->table->outcome, "ok"))
    j->table->caution = j->table->outcome;
}

static bool run(kf_arena *arena, job *j, kf_error *error) {
  start_table(arena, j, j->c.species.count + 3, j->c.species);
  ask_for_ignition(j);
  j->c.run.observe = record;
  j->c.run.data = j;
  const kf_status status =
      kf_solver_integrate(j->solver, j->c.y, &j->c.run, error);
  note_ignition(j);
  return kf_check_case_status(&j->c, status, error);
}

static bool sweep(kf_arena *arena, job *j, kf_error *error) {
  kf_delays found = {.progress = NULL};
  if (!kf_sweep_case(arena, &j->c, j->solver, &found, error))
    return false;
  start_table(arena, j, 6, (kf_names){found.outcomes, (int)j->c.grid.count});
  for (size_t i = 0; i < j->c.grid.count; i++) {
    j->row[0] = found.conditions[i].T;
    j->row[1] = found.conditions[i].P;
    j->row[2] = j->c.grid.by_phi ? found.conditions[i].phi : (double)NAN;
    j->row[3] = found.delays[i] < 0 ? (double)NAN : found.delays[i];
    j->row[4] = found.remedies[i];
    j->row[5] = found.first_stages[i] < 0 ? (double)NAN : found.first_stages[i];
    add_row(j);
  }
  return true;
}

static kf_names equations_of(kf_arena *arena, const kf_case *c) {
  const int count = kf_model_reaction_count(c->model);
  const char **equations = KF_NEW(arena, const char *, count);
  for (int i = 0; i < count; i++)
    equations[i] = kf_mechanism_equation(c->mechanism, i);
  return (kf_names){equations, count};
}

static void add_ranks(kf_arena *arena, job *j) {
  start_table(arena, j, 2, equations_of(arena, &j->c));
  j->table->mechanism = j->c.mechanism;
  for (int i = 0; i < j->ranking.count; i++) {
    j->row[0] = j->ranking.ranks[i].reaction;
    j->row[1] = j->ranking.ranks[i].sensitivity;
    add_row(j);
  }
}

static bool rank_for_flame(kf_arena *arena, job *j, kf_error *error) {
  kf_flames *flames = j->ranking.flame;
  if (!kfpy_start_flames(arena, j->request, &j->c, flames, error))
    return false;
  const double start = kf_now();
  if (!kf_rank_reactions(arena, &j->c, NULL, &j->ranking, error))
    return false;
  j->table->seconds = kf_now() - start;
  j->table->flame_speed = flames->found[0]->row[KF_FLAME_SPEED];
  j->table->outcome = kf_flame_outcome_name(flames->found[0]->outcome);
  kf_warn_of_extrapolation(&j->arguments, j->c.model, flames->extrapolated);
  add_ranks(arena, j);
  return true;
}

static bool sensitivity(kf_arena *arena, job *j, kf_error *error) {
  ask_for_ignition(j);
  if (!kf_rank_reactions(arena, &j->c, j->solver, &j->ranking, error))
    return false;
  if (j->c.run.sensitive_species)
    j->table->outcome = j->ranking.caution ? "oscillates" : "ok";
  else
    note_ignition(j);
  if (j->ranking.caution)
    j->table->caution = j->ranking.caution;
  add_ranks(arena, j);
  return true;
}

static bool steady(kf_arena *arena, job *j, kf_error *error) {
  kf_steady_states found = {.progress = NULL};
  if (!kf_find_steady_states(arena, &j->c, j->c.y, j->solver, &found, error))
    return false;
  const size_t columns = (size_t)found.columns;
  start_table(arena, j, found.columns + 1, j->c.species);
  j->table->blow_out = found.blow_out;
  j->table->caution = kf_oscillation_text(arena, &j->c, &found);
  for (size_t i = 0; i < (size_t)j->c.residence_times.count; i++) {
    memcpy(j->row, found.rows + i * columns, columns * sizeof *j->row);
    j->row[columns] = found.stable[i];
    add_row(j);
  }
  return true;
}

static bool outlets(kf_arena *arena, job *j, kf_error *error) {
  kf_outlets found = {.progress = NULL};
  if (!kf_find_outlets(arena, &j->c, j->solver, &found, error))
    return false;
  const size_t columns = (size_t)found.columns;
  kf_text_list labels = {.count = 0};
  for (int i = 0; i < j->c.species.count; i++)
    KF_APPEND(arena, labels, j->c.species.items[i]);
  for (size_t i = 0; i < found.count; i++)
    KF_APPEND(arena, labels, found.outcomes[i]);
  start_table(arena, j, found.columns + 2,
              (kf_names){labels.items, labels.count});
  for (size_t i = 0; i < found.count; i++) {
    memcpy(j->row, found.rows + i * columns, columns * sizeof *j->row);
    j->row[columns] = found.inlets[i].T;
    j->row[columns + 1] = j->c.grid.by_phi ? found.inlets[i].phi : (double)NAN;
    add_row(j);
  }
  return true;
}

/* One command serves several kinds of case, but each kind of result has its own
 * function. */
static bool check_study(const job *j, kf_error *error) {
  const kfpy_study study = j->request->study;
  if (study == KFPY_OUTLETS && !j->c.has_outlet)
    return kf_fail(error, KF_BAD_INPUT,
                   "only a stirred or a flow reactor has an outlet; give a "
                   "residence-time");
  return !((study == KFPY_SWEEP && j->c.has_outlet) ||
           (study == KFPY_STEADY && j->c.grid.count > 1)) ||
         kf_fail(
             error, KF_BAD_INPUT,
             "ranges of a stirred or a flow reactor are for kinforge.outlets");
}

static bool read_case(kf_arena *arena, job *j, kf_error *error) {
  const kf_arguments *arguments = &j->arguments;
  switch (j->request->study) {
  case KFPY_SENSITIVITY:
    return kf_read_sensitivity_case(arena, arguments, "method", &j->c,
                                    &j->ranking, error);
  case KFPY_STEADY:
    return kf_read_case(arena, arguments, KF_AT_STEADY_STATE, &j->c, error);
  case KFPY_SWEEP:
  case KFPY_OUTLETS:
    return kf_read_case(arena, arguments, KF_IN_SWEEP, &j->c, error);
  default:
    return kf_read_case(arena, arguments, KF_IN_TIME, &j->c, error);
  }
}

static bool solve(kf_arena *arena, void *data, kf_error *error) {
  static bool (*const studies[])(kf_arena *, job *, kf_error *) = {
      [KFPY_RUN] = run,
      [KFPY_SWEEP] = sweep,
      [KFPY_SENSITIVITY] = sensitivity,
      [KFPY_STEADY] = steady,
      [KFPY_OUTLETS] = outlets};
  job *j = data;
  kf_case *c = &j->c;
  if (j->request->study == KFPY_EQUILIBRIUM || j->request->study == KFPY_SHOCK)
    return kfpy_solve_equilibria(arena, j->request, &j->arguments, j->table,
                                 j->rows, error);
  if (j->request->study == KFPY_FLAMES ||
      j->request->study == KFPY_FLAME_PROFILES)
    return kfpy_solve_flames(arena, j->request, &j->arguments, j->table,
                             j->rows, error);
  if (!read_case(arena, j, error) || !check_study(j, error))
    return false;
  if (j->ranking.flame)
    return rank_for_flame(arena, j, error);
  if (!kf_make_solver(arena, NULL, c->root, c->model, c->kind, &j->solver,
                      error))
    return false;
  kfpy_watch_signals(j->solver, j->request->signals);
  const double start = kf_now();
  if (!studies[j->request->study](arena, j, error))
    return false;
  j->table->seconds = kf_now() - start;
  j->table->solver = j->solver;
  kf_warn_of_extrapolation(&j->arguments, c->model,
                           kf_solver_count(j->solver, KF_EXTRAPOLATED_CELLS));
  return true;
}

/* Closing moves the text, and if that fails says so only by leaving NULL. */
static bool close_whole(FILE *stream, char *const *text) {
  const bool whole = stream && !ferror(stream);
  return stream && !fclose(stream) && whole && *text;
}

kf_status kfpy_solve_case(const kfpy_request *request, kfpy_table *table,
                          kf_error *error) {
  size_t lengths[3];
  kf_arena *kept = NULL;
  *table = (kfpy_table){.delay = -1, .first_stage = -1, .flame_speed = -1};
  const char *species = request->species;
  job j = {
      .request = request,
      .arguments = {.operands = {request->path},
                    .options = {[KF_OPTION_METHOD] = request->method,
                                [KF_OPTION_MODEL] = request->library,
                                [KF_OPTION_PETSC] = request->petsc_options},
                    .settings.items = request->settings,
                    .species = {&species, species ? 1 : 0, 1},
                    .warnings = open_memstream(&table->warnings, &lengths[0]),
                    .faults = open_memstream(&table->faults, &lengths[1])},
      .table = table,
      .rows = open_memstream(&table->values, &lengths[2])};
  const bool solved = j.rows && j.arguments.warnings && j.arguments.faults &&
                      kf_arena_run(solve, &j, &kept, error);
  const int closed = close_whole(j.rows, &table->values) +
                     close_whole(j.arguments.warnings, &table->warnings) +
                     close_whole(j.arguments.faults, &table->faults);
  table->arena = kept;
  const bool whole = (closed == 3 && !j.lost_a_row) || kf_out_of_memory(error);
  return whole && solved ? KF_OK : error->status;
}

const char *kfpy_counter_name(int counter) {
  const kf_names names = kf_counter_names();
  return counter < names.count ? names.items[counter] : NULL;
}

void kfpy_free_text(char *text) { free(text); }

void kfpy_free_table(kfpy_table *table) {
  free(table->values);
  free(table->warnings);
  free(table->faults);
  kf_arena_free(table->arena);
}

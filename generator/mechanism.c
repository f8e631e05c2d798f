/* The public functions of kinforge/mechanism.h, and kf_model_load. */
#include <kinforge/mechanism.h>

#include "generator/chemistry/extract.h"
#include "generator/chemistry/reduced_ranges.h"
#include "generator/convert/convert.h"
#include "generator/describe.h"
#include "generator/emit/emit.h"
#include "generator/lint.h"
#include "generator/load/load.h"
#include "generator/read/chemkin/search.h"
#include "generator/read/common/locate.h"
#include "generator/read/read.h"
#include "support/floating_point.h"
#include "support/formats/refit_settings.h"

#include <stdlib.h>
#include <string.h>

struct kf_mechanism {
  kf_arena *arena;
  kf_chemistry chemistry;
};

typedef struct reading {
  const char *path;
  const kf_read_options *options;
  kf_mechanism *mechanism;
} reading;

static bool read_job(kf_arena *arena, void *data, kf_error *error) {
  reading *job = data;
  kf_read_options options = {0};
  if (!job->path)
    return kf_fail(error, KF_BAD_INPUT, "the mechanism's path is NULL");
  if (job->options && !kf_copy_sized(&options, sizeof options, job->options,
                                     "kf_read_options", error))
    return false;
  kf_mechanism *m = KF_NEW(arena, kf_mechanism, 1);
  if (!kf_settle_refit(&options, (kf_place){NULL, 0}, error) ||
      !kf_locate_mechanism(arena, &job->path, error) ||
      !kf_read_chemistry(arena, job->path, &options, &m->chemistry, error))
    return false;
  m->chemistry.refit = kf_refit_in(&options);
  m->arena = arena;
  job->mechanism = m;
  return true;
}

kf_status kf_mechanism_read(const char *path, const kf_read_options *options,
                            kf_mechanism **mechanism, kf_error *error) {
  reading job = {path, options, NULL};
  kf_arena *kept = NULL;
  kf_error failure;
  const bool done = kf_arena_run(read_job, &job, &kept, &failure);
  *mechanism = job.mechanism;
  return kf_conclude(done, &failure, error);
}

typedef struct extracting {
  const kf_mechanism *parent;
  const kf_selection *selection;
  kf_mechanism *mechanism;
} extracting;

static bool extract_job(kf_arena *arena, void *data, kf_error *error) {
  extracting *job = data;
  kf_selection selection;
  kf_mechanism *m = KF_NEW(arena, kf_mechanism, 1);
  if (!kf_copy_sized(&selection, sizeof selection, job->selection,
                     "kf_selection", error) ||
      !kf_extract(arena, &job->parent->chemistry, &selection, &m->chemistry,
                  error))
    return false;
  for (int i = 0; kf_mechanism_file(job->parent, i); i++)
    kf_note_input(arena, kf_mechanism_file(job->parent, i));
  m->arena = arena;
  job->mechanism = m;
  return true;
}

kf_status kf_mechanism_extract(const kf_mechanism *parent,
                               const kf_selection *selection,
                               kf_mechanism **mechanism, kf_error *error) {
  extracting job = {parent, selection, NULL};
  kf_arena *kept = NULL;
  kf_error failure;
  const bool done = kf_arena_run(extract_job, &job, &kept, &failure);
  *mechanism = job.mechanism;
  return kf_conclude(done, &failure, error);
}

kf_status kf_mechanism_check_mixture(const kf_mechanism *mechanism,
                                     const char *target, const double *y,
                                     kf_error *error) {
  kf_error failure;
  const kf_environment host = kf_hold_environment();
  const bool inside =
      kf_check_mixture(&mechanism->chemistry, target, y, &failure);
  kf_restore_environment(host);
  return kf_conclude(inside, &failure, error);
}

void kf_mechanism_free(kf_mechanism *mechanism) {
  if (mechanism)
    kf_arena_free(mechanism->arena);
}

const char *kf_mechanism_file(const kf_mechanism *mechanism, int index) {
  const kf_text_list *files = kf_inputs_of(mechanism->arena);
  return index >= 0 && index < files->count ? files->items[index] : NULL;
}

const char *kf_mechanism_warning(const kf_mechanism *mechanism, int index) {
  const kf_text_list *warnings = &mechanism->chemistry.warnings;
  return index >= 0 && index < warnings->count ? warnings->items[index] : NULL;
}

int kf_mechanism_serious_warnings(const kf_mechanism *mechanism) {
  return mechanism->chemistry.serious_warnings;
}

typedef struct reporting {
  const char *(*write)(kf_arena *, const kf_chemistry *);
  const kf_chemistry *chemistry;
  char **report;
} reporting;

static bool report_job(kf_arena *arena, void *data, kf_error *error) {
  const reporting *job = data;
  *job->report = strdup(job->write(arena, job->chemistry));
  return *job->report || kf_out_of_memory(error);
}

static kf_status make_report(reporting job, kf_error *error) {
  kf_error failure;
  *job.report = NULL;
  return kf_conclude(kf_arena_run(report_job, &job, NULL, &failure), &failure,
                     error);
}

kf_status kf_mechanism_describe(const kf_mechanism *mechanism, char **report,
                                kf_error *error) {
  return make_report((reporting){kf_describe, &mechanism->chemistry, report},
                     error);
}

kf_status kf_mechanism_lint(const kf_mechanism *mechanism, char **report,
                            kf_error *error) {
  return make_report((reporting){kf_lint, &mechanism->chemistry, report},
                     error);
}

kf_status kf_mechanism_convert(const kf_mechanism *mechanism, char **yaml,
                               kf_error *error) {
  return make_report((reporting){kf_convert, &mechanism->chemistry, yaml},
                     error);
}

/* An index that is out of range gives a reaction whose fields are all zero. */
static const kf_reaction *reaction_at(const kf_mechanism *mechanism,
                                      int index) {
  static const kf_reaction none = {.equation = NULL};
  const kf_chemistry *chemistry = &mechanism->chemistry;
  return index >= 0 && index < chemistry->reactions.count
             ? &chemistry->reactions.items[index]
             : &none;
}

const char *kf_mechanism_equation(const kf_mechanism *mechanism, int reaction) {
  return reaction_at(mechanism, reaction)->equation;
}

int kf_mechanism_term(const kf_mechanism *mechanism, int reaction, int term,
                      double *coefficient) {
  const kf_reaction *r = reaction_at(mechanism, reaction);
  if (term < 0 || term >= r->reactants.count + r->products.count)
    return -1;
  const int product = term - r->reactants.count;
  const kf_amount found =
      product < 0 ? r->reactants.items[term] : r->products.items[product];
  *coefficient = product < 0 ? -found.value : found.value;
  return found.index;
}

int kf_mechanism_is_reverse(const kf_mechanism *mechanism, int reaction) {
  return reaction_at(mechanism, reaction)->is_reverse;
}

const char *kf_mechanism_reaction_file(const kf_mechanism *mechanism,
                                       int reaction) {
  return reaction_at(mechanism, reaction)->place.file;
}

int kf_mechanism_reaction_line(const kf_mechanism *mechanism, int reaction) {
  return reaction_at(mechanism, reaction)->place.line;
}

int kf_mechanism_is_duplicate(const kf_mechanism *mechanism, int reaction) {
  return reaction_at(mechanism, reaction)->duplicate;
}

typedef struct search {
  const kf_chemistry *chemistry;
  const char *equation;
  int after, found;
} search;

static bool search_job(kf_arena *arena, void *data, kf_error *error) {
  search *job = data;
  return job->equation ? kf_find_reaction(arena, job->chemistry, job->equation,
                                          job->after, &job->found, error)
                       : kf_fail(error, KF_BAD_INPUT, "the equation is NULL");
}

kf_status kf_mechanism_find_reaction(const kf_mechanism *mechanism,
                                     const char *equation, int after,
                                     int *reaction, kf_error *error) {
  search job = {&mechanism->chemistry, equation, after, -1};
  kf_error failure;
  const bool done = kf_arena_run(search_job, &job, NULL, &failure);
  *reaction = job.found;
  return kf_conclude(done, &failure, error);
}

typedef struct scaling {
  kf_mechanism *mechanism;
  int reaction;
  double factor;
} scaling;

/* It is a job so that it runs in the default floating-point environment. */
static bool scale_job(kf_arena *arena, void *data, kf_error *error) {
  const scaling *job = data;
  (void)arena;
  if (!kf_mechanism_equation(job->mechanism, job->reaction))
    return kf_fail(error, KF_BAD_INPUT, "the mechanism has no such reaction");
  if (!(job->factor >= 0 && job->factor <= 1e30))
    return kf_fail(error, KF_BAD_INPUT,
                   "a factor must lie between 0 and 1e30, but is %g",
                   job->factor);
  kf_multiply_rate(&job->mechanism->chemistry.reactions.items[job->reaction],
                   job->factor);
  return true;
}

kf_status kf_mechanism_multiply_rate(kf_mechanism *mechanism, int reaction,
                                     double factor, kf_error *error) {
  scaling job = {mechanism, reaction, factor};
  kf_error failure;
  return kf_conclude(kf_arena_run(scale_job, &job, NULL, &failure), &failure,
                     error);
}

const char *kf_mechanism_element(const kf_mechanism *mechanism, int index) {
  const kf_chemistry *chemistry = &mechanism->chemistry;
  return index >= 0 && index < chemistry->elements.count
             ? chemistry->elements.items[index].symbol
             : NULL;
}

double kf_mechanism_atomic_weight(const kf_mechanism *mechanism, int index) {
  return kf_mechanism_element(mechanism, index)
             ? mechanism->chemistry.elements.items[index].weight
             : 0;
}

double kf_mechanism_atoms(const kf_mechanism *mechanism, int species,
                          const char *element) {
  const kf_chemistry *chemistry = &mechanism->chemistry;
  if (species < 0 || species >= chemistry->species.count)
    return 0;
  return kf_atoms_of(chemistry, species, element);
}

static bool generate_job(kf_arena *arena, void *data, kf_error *error) {
  return kf_emit(arena, data, error);
}

kf_status kf_mechanism_generate(const kf_mechanism *mechanism,
                                const char *directory,
                                const kf_generate_options *options,
                                kf_error *error) {
  kf_emission job = {&mechanism->chemistry, directory ? directory : ".", {0}};
  kf_error failure;
  const bool done =
      (!options || kf_copy_sized(&job.options, sizeof job.options, options,
                                 "kf_generate_options", &failure)) &&
      kf_arena_run(generate_job, &job, NULL, &failure);
  return kf_conclude(done, &failure, error);
}

typedef struct modelling {
  bool (*make)(kf_arena *, const kf_chemistry *, const char *,
               const kf_model **, kf_error *);
  const kf_mechanism *mechanism;
  const char *argument;
  const kf_model **model;
} modelling;

static bool model_job(kf_arena *arena, void *data, kf_error *error) {
  const modelling *job = data;
  return job->make(arena, job->mechanism ? &job->mechanism->chemistry : NULL,
                   job->argument, job->model, error);
}

static kf_status make_model(modelling job, kf_error *error) {
  kf_arena *kept = NULL;
  kf_error failure;
  *job.model = NULL;
  return kf_conclude(kf_arena_run(model_job, &job, &kept, &failure), &failure,
                     error);
}

kf_status kf_mechanism_model(const kf_mechanism *mechanism,
                             const char *instructions, const kf_model **model,
                             kf_error *error) {
  return make_model((modelling){kf_bind_model, mechanism, instructions, model},
                    error);
}

kf_status kf_mechanism_open_model(const kf_mechanism *mechanism,
                                  const char *library, const kf_model **model,
                                  kf_error *error) {
  return make_model((modelling){kf_open_model, mechanism, library, model},
                    error);
}

kf_status kf_model_load(const char *path, const kf_model **model,
                        kf_error *error) {
  kf_mechanism *mechanism = NULL;
  *model = NULL;
  kf_status status = kf_mechanism_read(path, NULL, &mechanism, error);
  if (status == KF_OK)
    status = kf_mechanism_model(mechanism, NULL, model, error);
  kf_mechanism_free(mechanism);
  return status;
}

kf_status kf_model_open(const char *library, const kf_model **model,
                        kf_error *error) {
  return make_model((modelling){kf_open_model, NULL, library, model}, error);
}

void kf_model_free(const kf_model *model) {
  if (model && model->abi_version == KF_ABI_VERSION)
    kf_arena_free(model->owner);
}

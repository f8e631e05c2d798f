/* The library objects that the commands and Python share. The arena frees them.
 */
#pragma once

#include "studies/cases/arguments.h"
#include "support/formats/settings.h"

#include <kinforge/kinforge.h>

void kf_print_warning(const kf_arguments *arguments, const char *format, ...)
    KF_PRINTF(2, 3);

/* A path in a file is relative to that file, and any other to the working
 * directory. */
const char *kf_path_in(kf_arena *arena, const kf_node *node);

/* Leaves the index alone if the map lacks the key. */
bool kf_read_choice(const kf_node *map, const char *key, kf_names choices,
                    int *index, kf_error *error);

/* Takes the phase, the refit and the like from the flags, or else from a file's
 * root, which may be NULL. */
bool kf_choose_reading(kf_arena *arena, const kf_arguments *arguments,
                       const kf_node *root, kf_read_options *options,
                       kf_error *error);

/* Reads a mechanism and prints its warnings, unless `quiet`. It prints its
 * faults if there are several. */
bool kf_open_mechanism(kf_arena *arena, const kf_arguments *arguments,
                       const char *path, const kf_read_options *options,
                       bool quiet, kf_mechanism **mechanism, kf_error *error);

/* Obeys --model and --instructions. */
bool kf_make_model(kf_arena *arena, const kf_arguments *arguments,
                   const kf_mechanism *mechanism, const kf_model **model,
                   kf_error *error);

/* These are for a command whose first operand is MECH. */
bool kf_mechanism_of_operand(kf_arena *arena, const kf_arguments *arguments,
                             bool quiet, kf_mechanism **mechanism,
                             kf_error *error);
bool kf_model_of_operand(kf_arena *arena, const kf_arguments *arguments,
                         const kf_model **model, kf_error *error);

/* A NULL name stands for constant-volume. Only a case can give a stirred
 * reactor its feed. */
bool kf_choose_reactor(const char *name, kf_place place, bool in_case,
                       kf_reactor_kind *kind, kf_error *error);

/* What MECH, --config and --set say of a table of cells. */
typedef struct kf_cell_setup {
  const kf_model *model;
  kf_node *config;
} kf_cell_setup;

bool kf_set_up_cells(kf_arena *arena, const kf_arguments *arguments,
                     kf_cell_setup *setup, kf_error *error);

bool kf_make_reactor(kf_arena *arena, const kf_model *model,
                     kf_reactor_kind kind, kf_reactor **reactor,
                     kf_error *error);

/* Changes a file's `solver` block by --threads and by anything after --. */
bool kf_apply_solver_flags(kf_arena *arena, const kf_arguments *arguments,
                           kf_node *root, kf_error *error);

/* Sets a key such as "solver.type", with `origin` as its place in messages. A
 * NULL value does nothing. */
bool kf_set_key(kf_arena *arena, kf_node *root, const char *key,
                const char *value, const char *origin, kf_error *error);

bool kf_make_config(kf_arena *arena, const kf_node *root, kf_config **config,
                    kf_error *error);

/* The `threads` of a `solver` block that a config has accepted, or else 1. */
int kf_threads_in(const kf_node *root);

/* For a study that runs its own threads. It applies the flags, and has a config
 * check the block. */
bool kf_read_threads(kf_arena *arena, const kf_arguments *arguments,
                     kf_node *root, int *threads, kf_error *error);

/* Makes the solver that a file's `solver` block asks for. With arguments, it
 * applies their flags first. */
bool kf_make_solver(kf_arena *arena, const kf_arguments *arguments,
                    kf_node *root, const kf_model *model, kf_reactor_kind kind,
                    kf_solver **solver, kf_error *error);

/* Reads a case or a config, with what --set says. */
bool kf_read_solver_settings(kf_arena *arena, const kf_arguments *arguments,
                             const char *path, kf_node **root, kf_error *error);

kf_names kf_model_names(kf_arena *arena, const kf_model *model);

/* As a summary has them, by kf_counter. */
kf_names kf_counter_names(void);

/* Names the thermo's range, if `count` states lay far outside it. */
void kf_warn_of_extrapolation(const kf_arguments *arguments,
                              const kf_model *model, long long count);

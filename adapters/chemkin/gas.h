/* What KFINIT loads, and the workspaces that threads take turns with. */
#pragma once

#include "support/error.h"

#include <kinforge/mechanism.h>
#include <kinforge/reactor.h>

#include <stdatomic.h>

/* Each has a cache line to itself. */
typedef struct kf_ck_workspace {
  _Alignas(64) atomic_bool taken;
  kf_reactor *reactor; /* NULL until the workspace is first taken */
  double *y;           /* in Kinforge's units. The other arrays follow it */
  double *moles, *values;
  double *progress; /* for each of the model's reactions */

  /* MCAVIS, MCACON and MCADIF share one evaluation, which is kept with its
   * state. */
  double *transport, *transport_y;
} kf_ck_workspace;

enum { KF_CK_WORKSPACES = 1024 };

typedef struct kf_ck_gas {
  kf_mechanism *mechanism;
  const kf_model *model;
  int elements, species;
  const double *molar_masses;

  /* The file's reactions, and the index of each in the model, which has two for
   * a reaction with REV. One more index follows, which is the model's count. */
  int reactions;
  int *model_indices;

  kf_ck_workspace workspaces[KF_CK_WORKSPACES];
} kf_ck_gas;

/* On failure *gas may be partly made, and must still be freed. */
bool kf_ck_load_gas(const char *path, const kf_read_options *options,
                    bool needs_transport, kf_ck_gas **gas, kf_error *error);
void kf_ck_free_gas(kf_ck_gas *gas);

/* Whether the model's next reaction is the reverse of this one of the file. */
static inline bool kf_ck_has_reverse(const kf_ck_gas *gas, int reaction) {
  return gas->model_indices[reaction + 1] > gas->model_indices[reaction] + 1;
}

/* No other thread gets it until it is released. NULL if memory runs out. */
kf_ck_workspace *kf_ck_take_workspace(kf_ck_gas *gas);
void kf_ck_release_workspace(kf_ck_workspace *work);

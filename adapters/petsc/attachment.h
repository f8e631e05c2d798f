/* What the callbacks of one TS or SNES share. */
#pragma once

#include "adapters/petsc/cell_layout.h"

#include <stdbool.h>

typedef struct kf_attachment {
  const kf_system *system;
  kf_reactor
      *reactor; /* that the system evaluates; NULL for a user's own system */
  bool dense;   /* the Jacobian's form */

  /* A private reactor that holds the Jacobian and its factors for the
   * matrix-free forms, so that the host's calls on its own reactor cannot
   * overwrite them. NULL for the other forms. */
  kf_reactor *copy;
  kf_reactor *spare; /* a borrowed reactor to use as the copy, or NULL */

  /* For a block of cells, in place of the reactor. */
  kf_block *block;
  kf_layout layout;
  Vec atols;                  /* the TS's, while they are ours; else NULL */
  PetscReal atol, other_atol; /* in those: the cells', and other fields' */

  /* The start and length of the step that a TS last tried. */
  PetscReal t, h;

  /* The last time that the monitor saw, and the step that reached it. */
  PetscReal monitored_t;
  PetscInt first_step_at_t;
} kf_attachment;

/* The attachment is freed with its owner. The reactor may be NULL. */
PetscErrorCode kf_petsc_create_attachment(PetscObject owner,
                                          const kf_system *system,
                                          kf_reactor *reactor,
                                          kf_attachment **attachment);

/* Gives NULL if the owner has none. */
PetscErrorCode kf_petsc_find_attachment(PetscObject owner,
                                        kf_attachment **attachment);

/* Keeps the owner's attachment alive until `user` is destroyed too. */
PetscErrorCode kf_petsc_share_attachment(PetscObject owner, PetscObject user);

PetscErrorCode kf_petsc_copy_reactor(kf_attachment *attachment);

/* Gives the copy the reactor's present forcing, feed and other settings. */
void kf_petsc_update_copy(const kf_attachment *attachment);

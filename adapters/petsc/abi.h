/* What must agree between the PETSc that Kinforge was compiled for and the one
 * that runs, which is the host's if it links one of its own. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

typedef struct kf_petsc_abi {
  int major, minor;
  int index_bits, real_bits; /* 0 if they are not known */
  bool is_complex;
} kf_petsc_abi;

kf_petsc_abi kf_petsc_compiled_abi(void);

/* Returns whether the PETSc that runs has this ABI, and if not says how they
 * differ. PETSc need not have been started. */
bool kf_petsc_runs_with(kf_petsc_abi abi, char *message, size_t size);

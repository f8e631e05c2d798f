#include "adapters/petsc/abi.h"

#include <petscsys.h>

#include <limits.h>
#include <stdint.h>
#include <stdio.h>

#if defined(PETSC_USE_COMPLEX) || !defined(PETSC_USE_REAL_DOUBLE)
#error "Kinforge needs a PETSc that was built for real doubles"
#endif

kf_petsc_abi kf_petsc_compiled_abi(void) {
  return (kf_petsc_abi){PETSC_VERSION_MAJOR, PETSC_VERSION_MINOR,
                        sizeof(PetscInt) * CHAR_BIT,
                        sizeof(PetscReal) * CHAR_BIT, false};
}

/* The running PETSc writes an integer of its own width, which we do not know
 * yet. A version number is small and not negative, so it fills one 32-bit half
 * and the other half stays zero. */
typedef union any_index {
  PetscInt ours;
  int32_t halves[2];
  int64_t room;
} any_index;

static int value_of(any_index index) {
  return index.halves[0] | index.halves[1];
}

static int bits_of(PetscDataType type) {
  size_t bytes = 0;
  return PetscDataTypeGetSize(type, &bytes) ? 0 : (int)bytes * CHAR_BIT;
}

/* Asks the running PETSc. The macros PETSC_REAL and PETSC_SCALAR would give the
 * types that we were compiled with. */
static PetscDataType type_named(const char *name) {
  PetscDataType type = PETSC_DOUBLE;
  PetscBool found = PETSC_FALSE;
  return !PetscDataTypeFromString(name, &type, &found) && found ? type
                                                                : PETSC_DOUBLE;
}

/* Other versions of PETSc number their data types differently, so the types are
 * queried only if the version is the one that we were compiled for. */
static kf_petsc_abi running_abi(void) {
  any_index major = {.room = 0};
  any_index minor = {.room = 0};
  (void)PetscGetVersionNumber(&major.ours, &minor.ours, NULL, NULL);
  kf_petsc_abi abi = {.major = value_of(major), .minor = value_of(minor)};
  if (abi.major != PETSC_VERSION_MAJOR || abi.minor != PETSC_VERSION_MINOR)
    return abi;
  abi.index_bits = bits_of(PETSC_INT);
  abi.real_bits = bits_of(type_named("real"));
  abi.is_complex = type_named("scalar") == PETSC_COMPLEX;
  return abi;
}

typedef struct description {
  char text[100];
} description;

static description describe(kf_petsc_abi abi) {
  description d;
  if (abi.index_bits)
    snprintf(d.text, sizeof d.text,
             "%d.%d with %d-bit indices and %s numbers of %d-bit precision",
             abi.major, abi.minor, abi.index_bits,
             abi.is_complex ? "complex" : "real", abi.real_bits);
  else
    snprintf(d.text, sizeof d.text, "%d.%d", abi.major, abi.minor);
  return d;
}

bool kf_petsc_runs_with(kf_petsc_abi abi, char *message, size_t size) {
  const kf_petsc_abi running = running_abi();
  if (running.major == abi.major && running.minor == abi.minor &&
      running.index_bits == abi.index_bits &&
      running.real_bits == abi.real_bits &&
      running.is_complex == abi.is_complex)
    return true;
  snprintf(message, size,
           "Kinforge was built for PETSc %s, but this program runs PETSc %s; "
           "build both against one PETSc, for real doubles",
           describe(abi).text, describe(running).text);
  return false;
}

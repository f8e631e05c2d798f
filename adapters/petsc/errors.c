#include "adapters/petsc/errors.h"

#include <errno.h>
#include <petscsys.h>

static PetscErrorCode keep_message(MPI_Comm comm, int line,
                                   const char *function, const char *file,
                                   PetscErrorCode code, PetscErrorType type,
                                   const char *message, void *data) {
  (void)comm, (void)line, (void)file;
  kf_petsc_error *c = data;
  /* PETSc 3.18 gives a line number as the code of a failed allocation. */
  const bool out_of_memory = code == PETSC_ERR_MEM || errno == ENOMEM;
  if (type == PETSC_ERROR_INITIAL && !*c->message) {
    snprintf(c->message, sizeof c->message, "%s", message ? message : function);
    c->out_of_memory = out_of_memory;
  }
  return code;
}

bool kf_petsc_catch_errors(kf_petsc_error *caught, kf_error *error) {
  *caught->message = '\0';
  caught->out_of_memory = false;
  errno = 0;
  return !PetscPushErrorHandler(keep_message, caught) ||
         kf_out_of_memory(error);
}

void kf_petsc_report(const kf_petsc_error *caught, kf_status status,
                     kf_place place, kf_error *error) {
  if (caught->out_of_memory)
    (void)kf_out_of_memory(error);
  else
    kf_report(error, status, place, "PETSc", "%s", caught->message);
}

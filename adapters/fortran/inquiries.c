/* What the module asks in order to check a host's arrays. */
#include <kinforge/fortran.h>

#include "library/solver/solver.h"

const kf_model *kf_solver_model(const kf_solver *solver) {
  return solver ? solver->workers[0]->problem.model : NULL;
}

int kf_solver_size(const kf_solver *solver) {
  return solver ? kf_cell_size_in(&solver->workers[0]->problem) : 0;
}

/* Each compiler has its own CFI_cdesc_t, but the Fortran standard fixes the
 * first members. */
size_t kf_fortran_element_size(const void *descriptor) {
  const struct {
    void *base_addr;
    size_t elem_len;
  } *start = descriptor;
  return start->elem_len;
}

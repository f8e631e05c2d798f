/* What the Fortran module needs beyond the other headers. docs/fortran.md
 * describes the module, which adds only kf_message to their names. */
#ifndef KINFORGE_FORTRAN_H
#define KINFORGE_FORTRAN_H

#include <kinforge/solver.h>

/* The bytes in one element of the array that a CFI_cdesc_t describes. */
KF_API size_t kf_fortran_element_size(const void *descriptor);

struct kf_balancer;

/* A balancer with the calls of kinforge/mpi.h, so that the module need not be
 * linked to them. */
typedef struct kf_fortran_balancer {
  struct kf_balancer *balancer;
  kf_solver *solver;
  kf_status (*advance)(struct kf_balancer *balancer, const kf_cells *cells,
                       double dt, kf_error *error);
  long long (*bytes)(const struct kf_balancer *balancer);
  void (*release)(struct kf_balancer *balancer);
} kf_fortran_balancer;

/* As kf_balancer_create, for a Fortran communicator. Link Kinforge::mpi. */
KF_API kf_status kf_fortran_balancer_create(kf_solver *solver, int ranks,
                                            kf_fortran_balancer *balancer,
                                            kf_error *error);

#endif

/* Makes a balancer from a Fortran communicator. */
#include <kinforge/fortran.h>
#include <kinforge/mpi.h>

#include "adapters/mpi/ranks.h"

kf_status kf_fortran_balancer_create(kf_solver *solver, int ranks,
                                     kf_fortran_balancer *balancer,
                                     kf_error *error) {
  /* MPI_Comm_f2c would abort before MPI_Init, which the call below reports. */
  MPI_Comm comm = kf_mpi_is_running() ? MPI_Comm_f2c(ranks) : MPI_COMM_NULL;
  *balancer = (kf_fortran_balancer){NULL, solver, kf_balancer_advance,
                                    kf_balancer_bytes, kf_balancer_free};
  return kf_balancer_create(solver, comm, &balancer->balancer, error);
}

/* Shares chemistry among MPI ranks. Link Kinforge::mpi.
 *
 * Every call but kf_balancer_bytes is collective. Each rank's solver must have
 * the same model, reactor and config, but for its threads. Then, on processors
 * of one kind, cells get the bits that kf_solver_advance would give them,
 * provided that all ranks' models are loaded, or all are the same generated
 * code. A solver's counts cover the cells that it solves, whoever owns them.
 *
 * If MPI itself fails, the error handler of the host's communicator decides. If
 * that returns, the call gives KF_UNAVAILABLE with MPI's words. Other ranks may
 * then be left waiting, so the host should abort. */
#ifndef KINFORGE_MPI_H
#define KINFORGE_MPI_H

#include <kinforge/solver.h>

#include <mpi.h>

typedef struct kf_balancer kf_balancer;

/* The solver must outlive the balancer, which talks on its own copy of the
 * communicator. If this fails on one rank, it fails on all, as it does if their
 * solvers differ. A rank that gives MPI_COMM_NULL gets KF_BAD_INPUT alone. */
KF_API kf_status kf_balancer_create(kf_solver *solver, MPI_Comm ranks,
                                    kf_balancer **balancer, kf_error *error);

/* After MPI_Finalize, it only frees memory. */
KF_API void kf_balancer_free(kf_balancer *balancer);

/* As kf_solver_advance, but a rank whose cells cost more than the mean lends
 * its costliest to those that cost less. Keep `cost` from one call to the next:
 * without it, all cells count alike.
 *
 * Ranks may hold any number of cells, even none, in any strides, but must give
 * the same basis and the same choice of energy, density and pressure.
 * KF_CELLS_FAILED speaks of this rank's own cells, wherever they ran. Any other
 * failure is returned on every rank. */
KF_API kf_status kf_balancer_advance(kf_balancer *balancer,
                                     const kf_cells *cells, double dt,
                                     kf_error *error);

/* The bytes that this rank has sent, in lending cells and in returning them. */
KF_API long long kf_balancer_bytes(const kf_balancer *balancer);

#endif

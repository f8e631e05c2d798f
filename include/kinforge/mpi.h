/* Shares cells, or flames, among MPI ranks. Link Kinforge::mpi.
 *
 * Every call but kf_balancer_bytes is collective. Each rank's kf_solver must
 * have the same model, reactor and config, except for the number of threads.
 * Results then match kf_solver_advance bit for bit, provided that the
 * processors are of one kind and that all ranks' models are loaded, or all are
 * the same generated code, and that the config does not have `join-cells`. A
 * solver's counts cover the cells that it solves, whichever rank owns them.
 *
 * If MPI itself fails, the error handler of the host's communicator is called.
 * If the handler returns, the call gives KF_UNAVAILABLE with MPI's message.
 * Other ranks may then be left waiting, so the host should abort. */
#ifndef KINFORGE_MPI_H
#define KINFORGE_MPI_H

#include <kinforge/flame.h>
#include <kinforge/solver.h>

#include <mpi.h>

typedef struct kf_balancer kf_balancer;

/* The solver must outlive the balancer, which uses its own duplicate of the
 * communicator. The call fails on all ranks if it fails on one, or if their
 * solvers differ. A rank that gives MPI_COMM_NULL is the only one to get
 * KF_BAD_INPUT for it. */
KF_API kf_status kf_balancer_create(kf_solver *solver, MPI_Comm ranks,
                                    kf_balancer **balancer, kf_error *error);

/* After MPI_Finalize, it only frees memory. */
KF_API void kf_balancer_free(kf_balancer *balancer);

/* As kf_solver_advance, but a rank whose load is above the mean sends its
 * costliest cells to ranks below the mean. Keep `cost` from one call to the
 * next: without it, all cells are taken to cost the same.
 *
 * Ranks may hold any number of cells, even none, in any strides, but must give
 * the same basis, the same choice of energy, density and pressure, and the same
 * one of those two setting the state. KF_CELLS_FAILED refers to this rank's own
 * cells, wherever they were solved. Any other failure is returned on every
 * rank. */
KF_API kf_status kf_balancer_advance(kf_balancer *balancer,
                                     const kf_cells *cells, double dt,
                                     kf_error *error);

/* The bytes that this rank has sent, both as its own cells and as the results
 * of other ranks' cells. */
KF_API long long kf_balancer_bytes(const kf_balancer *balancer);

/* Calls kf_flame_solve for each of `count` conditions, and gives every rank all
 * the results. Each rank must give the same conditions, and a solver with the
 * same model and settings. It solves an equal, unbroken run of them in order,
 * so list similar flames next to each other.
 *
 * If a flame does not converge, the others are still solved, and the call
 * returns KF_SOLVE_FAILED. Every failure is returned on every rank. */
KF_API kf_status kf_flame_solve_on_ranks(kf_flame *flame, MPI_Comm ranks,
                                         size_t count,
                                         const kf_flame_conditions *conditions,
                                         kf_flame_result *results,
                                         kf_error *error);

#endif

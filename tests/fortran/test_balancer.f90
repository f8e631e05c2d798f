! On two ranks, of which only the first has cells: a plane with ghost cells.
program test_balancer
  use checks
  use mpi
  implicit none

  real(dp), target :: Y(SPECIES, 0:8, 4), T(0:8, 4), alone_Y(SPECIES, 8, 4), alone_T(8, 4)
  type(c_ptr) :: solver
  type(kf_balancer) :: balancer
  type(kf_cells) :: cells
  integer :: rank, rows, code, i

  call succeeds(kf_model_load("h2.yaml", hydrogen, error))
  solver = solver_of(KF_CONSTANT_PRESSURE)
  call fails(kf_balancer_create(solver, MPI_COMM_WORLD, balancer, error), KF_UNAVAILABLE, "MPI_Init")
  call refuses(kf_balancer_advance(balancer, cells, 1e-5_dp, error), "has not been made")
  call MPI_Init(code)
  call MPI_Comm_rank(MPI_COMM_WORLD, rank, code)
  call succeeds(kf_balancer_create(solver, MPI_COMM_WORLD, balancer, error))

  rows = merge(4, 0, rank == 0)
  Y = spread(spread(MIXED, 2, 9), 3, 4)
  T = reshape([(1000 + 5*i, i=1, size(T))], shape(T))
  T(2, 3) = -5
  alone_Y = Y(:, 1:, :)
  alone_T = T(1:, :)
  cells = kf_cells(Y(:, 1:, :rows), T(1:, :rows), KF_MASS_FRACTIONS, uniform_pressure=ATMOSPHERE)
  if (rank == 0) call fails(kf_balancer_advance(balancer, cells, 1e-5_dp, error), KF_CELLS_FAILED, "the first is cell (2, 3): ")
  if (rank == 1) call succeeds(kf_balancer_advance(balancer, cells, 1e-5_dp, error))
  code = kf_solver_advance(solver, kf_cells(alone_Y(:, :, :rows), alone_T(:, :rows), KF_MASS_FRACTIONS, &
                                            uniform_pressure=ATMOSPHERE), 1e-5_dp)
  call check(all(same(T(1:, :), alone_T)) .and. all(same(Y(:, 1:, :), alone_Y)), "the results are the solver's own")
  call check(kf_balancer_bytes(balancer) > 0, "both ranks have sent cells")

  if (rank == 1) cells = kf_cells(Y, T(1:, :))
  call refuses(kf_balancer_advance(balancer, cells, 1e-5_dp, error), trim(merge("rank 1:      ", "has the shape", rank == 0)))

  call kf_balancer_free(balancer)
  call kf_balancer_free(balancer)
  call kf_solver_free(solver)
  call kf_model_free(hydrogen)
  call MPI_Finalize(code)
  if (rank == 0) print *, "all passed"
end program

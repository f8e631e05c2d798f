! The manual's example: hydrogen and air at 1 atm, in cells of 1000 to 1300 K.
program first_program
  use, intrinsic :: iso_c_binding, only: c_ptr
  use kinforge
  implicit none
  real(8), allocatable, target :: Y(:, :), T(:)
  real(8) :: cp(4)
  type(c_ptr) :: model, solver
  type(kf_cells) :: cells
  type(kf_error) :: error

  if (kf_model_load("h2.yaml", model, error) /= KF_OK) error stop kf_message(error)
  if (kf_solver_create(model, KF_CONSTANT_PRESSURE, solver=solver, error=error) /= KF_OK) error stop kf_message(error)

  T = [1000, 1100, 1200, 1300]
  allocate (Y(kf_model_species_count(model), size(T)), source=0d0)
  Y(kf_model_species_index(model, "H2"), :) = 0.03d0
  Y(kf_model_species_index(model, "O2"), :) = 0.22d0
  Y(kf_model_species_index(model, "N2"), :) = 0.75d0
  cells = kf_cells(species=Y, temperature=T, uniform_pressure=101325d0, basis=KF_MASS_FRACTIONS)

  if (kf_solver_advance(solver, cells, 1d-3, error) /= KF_OK) error stop kf_message(error)
  if (kf_solver_properties(solver, cells, cp=cp, error=error) /= KF_OK) error stop kf_message(error)
  print "(4f8.1)", T, cp

  call kf_solver_free(solver)
  call kf_model_free(model)
end program

! Usage: PROGRAM DATA-FOLDER [SOLVER ...], where the solvers are the optional ones that the library has.
program main
  use checks
  use test_addresses
  use test_cells
  use test_equilibrium
  use test_flames
  use test_mechanisms
  use test_raw_parts
  use test_studies
  use test_systems
  implicit none
  character(4096) :: word
  integer :: i

  call succeeds(kf_model_load("h2.yaml", hydrogen, error))
  call get_command_argument(1, word)
  call check_mechanisms(trim(word))
  call check_addresses()
  call check_cells()
  call check_raw_parts()
  call check_systems()
  call check_equilibria()
  call check_runs()
  do i = 2, command_argument_count()
    call get_command_argument(i, word)
    if (word == "cvodes") call check_sensitivities()
    if (word == "petsc") call check_steady_states()
    if (word == "petsc") call check_flames()
  end do
  call kf_model_free(hydrogen)
  print *, "all passed"
end program

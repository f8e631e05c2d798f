! Usage: PROGRAM TESTS-FOLDER [FILE], where the file holds another process's work arrays.
program main
  use harness
  use test_values
  use test_work_arrays
  implicit none
  character(4096) :: received

  call get_command_argument(1, tests)
  call get_command_argument(2, received)
  call read_state()
  call check(set_up(w, "gri30.yaml", " ", " ", [10, 10, 3, 10]) == 0, message)
  if (received /= "") then
    call check_received(received)
  else
    call check_values()
    call check_work_arrays()
    print *, "all passed"
  end if
  call kffree(w%i)
end program

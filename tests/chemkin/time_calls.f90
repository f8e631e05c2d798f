! The shortest time of some calls for GRI-Mech 3.0, in microseconds: PROGRAM TESTS-FOLDER
program time_calls
  use harness
  implicit none
  character(*), parameter :: names(5) = [character(24) :: "CKWYP", "CKHMS", "CKCPBS", "CKRHOY", "MCAVIS, MCACON, MCADIF"]
  integer, parameter :: repeats = 500
  real(dp) :: out(KK), least
  integer(8) :: start, finish, rate
  integer :: which, trial, i

  call get_command_argument(1, tests)
  call read_state()
  call check(set_up(w, "gri30.yaml", " ", " ", [10, 10, 3, 10]) == 0, message)
  do which = 1, size(names)
    least = huge(least)
    do trial = 1, 100
      call system_clock(start, rate)
      do i = 1, repeats
        call evaluate(T + i)
      end do
      call system_clock(finish)
      least = min(least, 1d6*real(finish - start, dp)/real(rate*repeats, dp))
    end do
    print "(a, f8.2)", names(which), least
  end do
  call kffree(w%i)

contains

  subroutine evaluate(T)
    real(dp), intent(in) :: T
    if (which == 1) call ckwyp(P, T, Y, w%i, w%r, out)
    if (which == 2) call ckhms(T, w%i, w%r, out)
    if (which == 3) call ckcpbs(T, Y, w%i, w%r, out)
    if (which == 4) call ckrhoy(P, T, Y, w%i, w%r, out)
    if (which == 5) call mcavis(T, X, w%mc, out)
    if (which == 5) call mcacon(T, X, w%mc, out)
    if (which == 5) call mcadif(P, T, X, w%mc, out)
  end subroutine
end program

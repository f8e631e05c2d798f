! Setting up, and what hosts do with the work arrays afterwards.
module test_work_arrays
  use harness
  implicit none
  private
  public :: check_work_arrays, check_received

  integer, parameter :: LENGTHS(4) = [10, 10, 3, 10]

contains

  subroutine check_work_arrays()
    call check_chemkin_files()
    call check_refusals()
    call check_bad_arguments()
    call check_threads()
    call check_broadcast()
  end subroutine

  subroutine check_chemkin_files()
    type(work_arrays) :: own
    character(:), allocatable :: folder
    character(16) :: names(13)
    real(dp) :: weights(5), out(13), pure(13)
    integer :: counts(4)
    logical :: kerr
    folder = trim(tests)//"/data/chemkin/"
    call check(set_up(own, folder//"chem.inp  ", folder//"therm.dat", " ", LENGTHS) == 1, "RMCWRK needs transport data")
    call check(index(message, "transport") > 0, "as the message says")
    call check(set_up(own, folder//"chem.inp", folder//"therm.dat", " ", [10, 10, 3, 0]) == 0, "but the rest does not")
    call check(index(message, "is defined twice") > 0, "the first warning is passed on")
    call kffree(own%i)
    call check(set_up(own, folder//"chem.inp", folder//"therm.dat", folder//"tran.dat", LENGTHS) == 0, message)
    call ckindx(own%i, own%r, counts(1), counts(2), counts(3), counts(4))
    call check(all(counts(:3) == [5, 13, 18]), "a reaction with REV counts once")
    call check_reactions_with_rev(own)
    call cksyme(own%c, 6, names, kerr)
    call ckawt(own%i, own%r, weights)
    call check(all(names(:5) == ["H ", "O ", "D ", "AR", "N "]), "elements are in the file's order")
    call check(near(weights, [1.008d0, 15.999d0, 2.014d0, 39.95d0, 14.007d0], 1d-15), "a file may give an atomic weight")
    pure = 0
    pure(12) = 1
    call mcavis(300d0, pure, own%mc, out)
    call check(near(out(:1), [2.27d-4], 0.03d0), "argon has its measured viscosity")
    call check(all(is_nan(own%r)), "RCKWRK holds no plausible number")
    call kffree(own%i)
    call kffree(own%i)
    call ckwt(own%i, own%r, out)
    call check(all(is_nan(out)), "nothing is left after KFFREE")
  end subroutine

  ! Reactions 2 and 3 of chem.inp have REV, and so has 15, with a reverse A of 0.
  subroutine check_reactions_with_rev(own)
    type(work_arrays), intent(in) :: own
    integer, parameter :: NUMBERS(5) = [2, 3, 4, 15, 18]
    character(20), parameter :: EQUATIONS(5) = [character(20) :: "O+H2<=>H+OH", "2O+M<=>O2+M", "H+OH+M=>H2O+M", &
                                                "H2O2=>1-H2O2(S)", "H+HO2<=>2OH"]
    character(20) :: equation
    real(dp) :: Q(20)
    integer :: n, length
    logical :: kerr
    do n = 1, size(NUMBERS)
      call cksymr(NUMBERS(n), 6, own%i, own%r, own%c, length, equation, kerr)
      call check(equation == EQUATIONS(n) .and. length == len_trim(EQUATIONS(n)) .and. .not. kerr, &
                 "the file's number gives "//EQUATIONS(n))
    end do
    call cksymr(19, 6, own%i, own%r, own%c, length, equation, kerr)
    call check(kerr, "no reaction follows the file's last")
    call cksymr(2, 6, own%i, own%r, own%c, length, equation(:11), kerr)
    call check(length == 11 .and. .not. kerr, "an equation may fill its string")
    call cksymr(2, 6, own%i, own%r, own%c, length, equation(:10), kerr)
    call check(length == 10 .and. kerr, "but the whole of <=> counts")
    Q = 7
    call ckqc(sum(expected("REV_T", 1)), expected("REV_C", 13), own%i, own%r, Q)
    call matches("REV_Q", Q(:18))
    call ckqc(-1d0, expected("REV_C", 13), own%i, own%r, Q)
    call check(all(is_nan(Q(:18))), "a bad state gives NaN for each of the file's reactions")
    call check(near(Q(19:), [7d0, 7d0], 0d0), "nothing is written after them")
  end subroutine

  subroutine check_refusals()
    type(work_arrays) :: own
    real(dp) :: out(KK)
    integer :: counts(4)
    call check_no_numbers(own, 1)
    call check(set_up(own, "gri30.yaml", "", "", [4, 10, 3, 10]) == 1 .and. index(message, "ICKWRK needs") > 0, message)
    call check(set_up(own, "gri30.yaml", "", "", [10, 0, 3, 10]) == 1 .and. index(message, "RCKWRK needs") > 0, message)
    call check(set_up(own, "gri30.yaml", "", "", [10, 10, 2, 10]) == 1 .and. index(message, "CCKWRK needs") > 0, message)
    call check(set_up(own, "gri30.yaml", "", "", [10, 10, 3, 4]) == 1 .and. index(message, "RMCWRK needs") > 0, message)
    call check_unset_lengths()
    own = w
    call check(set_up(own, "absent.inp", "", "", LENGTHS) == 1 .and. index(message, "absent.inp") > 0, message)
    call check_no_numbers(own, 1)
    own = w
    own%i(2) = own%i(2) + 1
    counts = 1
    call ckwt(own%i, own%r, out)
    call ckindx(own%i, own%r, counts(1), counts(2), counts(3), counts(4))
    call check(is_nan(out(1)) .and. counts(2) == 0, "nor do arrays that were overwritten give numbers")
  end subroutine

  ! Zeros do not show the size of an integer, so nothing after LENS may be read, nor after IERR written.
  subroutine check_unset_lengths()
    type(work_arrays) :: own
    integer :: lens(8), ierr(2)
    lens = [0, 0, 0, 0, 0, 0, 10, 0]
    ierr = [0, 7]
    call kfinit("gri30.yaml", "", "", lens, own%i, own%r, own%c, own%mc, ierr, message)
    call check(all(ierr == [1, 7]) .and. index(message, "ICKWRK needs") > 0, message)
    call check(.not. any(is_nan(own%mc)), "an array of no length is not written")
  end subroutine

  ! Of each result for the species, the first `known` are NaN and the rest untouched.
  subroutine check_no_numbers(arrays, known)
    type(work_arrays), intent(in) :: arrays
    integer, intent(in) :: known
    real(dp) :: out(KK, 3), constants(3), one(1)
    character(16) :: names(KK)
    integer :: ncf(MM, KK)
    logical :: kerr
    out = 0
    ncf = 0
    kerr = .false.
    call ckwyp(P, T, Y, arrays%i, arrays%r, out(:, 1))
    call ckhms(T, arrays%i, arrays%r, out(:, 2))
    call mcadif(P, T, X, arrays%mc, out(:, 3))
    call ckcpbs(T, Y, arrays%i, arrays%r, one)
    call ckrp(arrays%i, arrays%r, constants(1), constants(2), constants(3))
    call cksyms(arrays%c, 6, names, kerr)
    call ckncf(MM, arrays%i, arrays%r, ncf)
    call check(all(is_nan([out(:known, :), one, constants])) .and. count(is_nan(out)) == 3*known, "results are NaN")
    call check(kerr .and. all(abs(ncf(1, :known)) >= 2147483647), "and names and counts are refused")
  end subroutine

  ! The program traps floating-point exceptions.
  subroutine check_bad_arguments()
    real(dp) :: out(KK, 4)
    character(4) :: short(KK)
    integer :: ncf(MM - 1, KK), length
    logical :: kerr(3)
    call ckwyp(P, T, 0*Y, w%i, w%r, out(:, 1))
    call ckcpms(-T, w%i, w%r, out(:, 2))
    call mcadif(0d0, T, X, w%mc, out(:, 3))
    call ckwc(T, 1d200*C, w%i, w%r, out(:, 4))
    call check(all(is_nan(out)), "a state that no gas has gives NaN")
    call cksyms(w%c, 6, short, kerr(1))
    call cksymr(1, 6, w%i, w%r, w%c, length, short(1), kerr(2))
    call cksymr(II + 1, 6, w%i, w%r, w%c, length, message, kerr(3))
    call check(all(kerr), "text must fit, and a reaction exist")
    call ckncf(MM - 1, w%i, w%r, ncf)
    call check(all(ncf == -2147483647), "and NCF must hold every element")
  end subroutine

  subroutine evaluate(arrays, cell, out)
    type(work_arrays), intent(in) :: arrays
    integer, intent(in) :: cell
    real(dp), intent(out) :: out(KK, 3)
    call ckwyp(P, T + cell, cshift(Y, cell), arrays%i, arrays%r, out(:, 1))
    call mcadif(P, T + cell, cshift(X, cell), arrays%mc, out(:, 2))
    call ckgms(T + cell, arrays%i, arrays%r, out(:, 3))
  end subroutine

  subroutine check_threads()
    integer, parameter :: CELLS = 1000
    real(dp), allocatable :: alone(:, :, :), shared(:, :, :), copied(:, :, :)
    type(work_arrays) :: copy
    integer :: cell
    allocate (alone(KK, 3, CELLS), shared(KK, 3, CELLS), copied(KK, 3, CELLS))
    do cell = 1, CELLS
      call evaluate(w, cell, alone(:, :, cell))
    end do
    copy = w
    !$omp parallel do num_threads(8) firstprivate(copy)
    do cell = 1, CELLS
      call evaluate(w, cell, shared(:, :, cell))
      call evaluate(copy, cell, copied(:, :, cell))
    end do
    call check(all(abs(shared - alone) <= 0) .and. all(abs(copied - alone) <= 0), "threads get the same bits")
  end subroutine

  ! Another process receives the arrays through a file, as a rank would from MPI_Bcast.
  subroutine check_broadcast()
    character(4096) :: program
    integer :: file, status
    open (newunit=file, file="arrays", form="unformatted")
    write (file) w
    close (file)
    call get_command_argument(0, program)
    status = -1
    call execute_command_line("'"//trim(program)//"' '"//trim(tests)//"' arrays", exitstat=status)
    call check(status == 0, "another process gets no numbers")
  end subroutine

  ! This process has loaded the same mechanism, and without address randomisation has it at the same address.
  subroutine check_received(path)
    character(*), intent(in) :: path
    type(work_arrays) :: received
    integer :: file, counts(4)
    open (newunit=file, file=path, form="unformatted")
    read (file) received
    close (file, status="delete")
    call ckindx(received%i, received%r, counts(1), counts(2), counts(3), counts(4))
    call check(counts(2) == KK, "the sizes are known, so that the host's loops meet the NaN")
    call check_no_numbers(received, KK)
    call kffree(received%i)
  end subroutine
end module

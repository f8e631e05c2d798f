! Work arrays for GRI-Mech 3.0, and Cantera's values. The library's calls have implicit interfaces, as in Fortran 77.
module harness
  use, intrinsic :: ieee_arithmetic, only: ieee_is_nan
  implicit none

  integer, parameter :: dp = kind(1d0), MM = 5, KK = 53, II = 325

  type :: work_arrays
    integer :: i(10) = 0
    real(dp) :: r(10) = 0, mc(10) = 0
    character(16) :: c(3) = ""
  end type

  type(work_arrays) :: w
  character(4096) :: tests ! the folder
  character(300) :: message
  real(dp) :: T, P, rho, Y(KK), X(KK), C(KK)

contains

  subroutine check(holds, fact)
    logical, intent(in) :: holds
    character(*), intent(in) :: fact
    if (.not. holds) error stop "FAILED: "//fact
  end subroutine

  integer function set_up(arrays, chem, therm, tran, lengths) result(ierr)
    type(work_arrays), intent(inout) :: arrays
    character(*), intent(in) :: chem, therm, tran
    integer, intent(in) :: lengths(4)
    ierr = -1
    call kfinit(chem, therm, tran, lengths, arrays%i, arrays%r, arrays%c, arrays%mc, ierr, message)
  end function

  ! The rest of that line of expected.txt.
  function expected_text(name) result(line)
    character(*), intent(in) :: name
    character(10000) :: line
    integer :: file
    open (newunit=file, file=trim(tests)//"/chemkin/expected.txt", action="read")
    line = ""
    do while (index(line, name//" ") /= 1)
      read (file, "(a)") line
    end do
    close (file)
    line = line(len(name) + 2:)
  end function

  function expected(name, count) result(values)
    character(*), intent(in) :: name
    integer, intent(in) :: count
    real(dp) :: values(count)
    character(10000) :: line
    line = expected_text(name)
    read (line, *) values
  end function

  subroutine read_state()
    T = sum(expected("T", 1))
    P = sum(expected("P", 1))
    rho = sum(expected("RHO", 1))
    Y = expected("Y", KK)
    X = expected("X", KK)
    C = expected("C", KK)
  end subroutine

  ! Its result has the default kind, whatever that is.
  elemental logical function is_nan(value)
    real(dp), intent(in) :: value
    is_nan = ieee_is_nan(value)
  end function

  logical function near(found, wanted, tolerance)
    real(dp), intent(in) :: found(:), wanted(:), tolerance
    near = all(abs(found - wanted) <= tolerance*abs(wanted))
  end function

  ! Then spoils the values, so that the next call cannot pass with them.
  subroutine matches(name, values, factor, tolerance)
    character(*), intent(in) :: name
    real(dp), intent(inout) :: values(:)
    real(dp), intent(in), optional :: factor, tolerance
    real(dp) :: wanted(size(values)), allowed
    wanted = expected(name, size(values))
    allowed = 1d-12
    if (present(factor)) wanted = factor*wanted
    if (present(tolerance)) allowed = tolerance
    call check(near(values, wanted, allowed), name//" is Cantera's")
    values = -7
  end subroutine
end module

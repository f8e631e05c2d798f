! What the tests share: assertions, and a model of hydrogen with one state of it.
module checks
  use, intrinsic :: iso_c_binding
  use kinforge
  implicit none

  integer, parameter :: dp = c_double, SPECIES = 10, H2O = 6, ARGON = 9
  real(dp), parameter :: ATMOSPHERE = 101325

  ! The tests quote Cantera 3.2's values for this state, at 1200 K and 2 bar.
  real(dp), parameter :: MIXED(SPECIES) = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10]/55.0_dp
  real(dp), parameter :: MIXED_DENSITY = 0.24779344102169523_dp, MIXED_CP = 2392.5884477870954_dp
  real(dp), parameter :: MIXED_ENTHALPY = 8959281.017779047_dp, MIXED_HEAT_RELEASE = 174490752615944.5_dp
  real(dp), parameter :: MIXED_VISCOSITY = 5.238567980372271e-05_dp, WATER_DIFFUSION = 0.00029557725793717064_dp
  real(dp), parameter :: WATER_PRODUCTION = 1815565.86514368_dp, WATER_CP = 2435.5949338171663_dp
  real(dp), parameter :: WATER_ENTHALPY = -11507127.050600413_dp, WATER_MASS = 18.015_dp

  type(c_ptr) :: hydrogen
  type(kf_error) :: error

contains

  subroutine check(holds, fact)
    logical, intent(in) :: holds
    character(*), intent(in) :: fact
    if (.not. holds) error stop "FAILED: "//fact
  end subroutine

  subroutine succeeds(status)
    integer(c_int), intent(in) :: status
    call check(status == KF_OK, kf_message(error))
  end subroutine

  subroutine fails(status, expected, words)
    integer(c_int), intent(in) :: status, expected
    character(*), intent(in) :: words
    call check(status == expected .and. error%status == expected .and. index(kf_message(error), words) > 0, &
               "'"//words//"' was expected, but the message is: "//kf_message(error))
    error = kf_error()
  end subroutine

  subroutine refuses(status, words)
    integer(c_int), intent(in) :: status
    character(*), intent(in) :: words
    call fails(status, KF_BAD_INPUT, words)
  end subroutine

  ! To round-off, unless a relative tolerance is given.
  elemental logical function near(found, expected, tolerance)
    real(dp), intent(in) :: found, expected
    real(dp), intent(in), optional :: tolerance
    near = abs(found - expected) <= 1e-12_dp*abs(expected)
    if (present(tolerance)) near = abs(found - expected) <= tolerance*abs(expected)
  end function

  elemental logical function same(a, b)
    real(dp), intent(in) :: a, b
    same = abs(a - b) <= 0
  end function

  function mixed_state() result(y)
    real(dp) :: y(SPECIES + 1)
    y = [1200.0_dp, MIXED_DENSITY*MIXED/kf_model_molar_masses(hydrogen)]
  end function

  ! Stoichiometric hydrogen and air at 1 atm.
  function fresh_state(T) result(y)
    real(dp), intent(in) :: T
    real(dp) :: y(SPECIES + 1)
    y = [T, [200, 0, 0, 100, 0, 0, 0, 0, 0, 376]/676.0_dp*ATMOSPHERE/(KF_GAS_CONSTANT*T)]
  end function

  type(c_ptr) function solver_of(kind, type) result(solver)
    integer(c_int), intent(in) :: kind
    character(*), intent(in), optional :: type
    type(c_ptr) :: config
    call succeeds(kf_config_create(config, error))
    call succeeds(kf_config_set(config, "rtol", "1e-8", error))
    if (present(type)) call succeeds(kf_config_set(config, "type", type, error))
    call succeeds(kf_solver_create(hydrogen, kind, config, solver, error))
    call kf_config_free(config)
  end function
end module

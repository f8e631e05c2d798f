! Flames of hydrogen in air. The expected values are Cantera's, on grids of 600 points or more.
module test_flames
  use checks
  implicit none
  private
  public :: check_flames

contains

  ! At 300 K and 1 atm, from the moles of H2, O2 and N2.
  function gas(H2, O2, N2) result(y)
    real(dp), intent(in) :: H2, O2, N2
    real(dp) :: y(SPECIES + 1)
    y = 0
    y([2, 5, 11]) = [H2, O2, N2]/(H2 + O2 + N2)*ATMOSPHERE/(KF_GAS_CONSTANT*300)
    y(1) = 300
  end function

  logical function always()
    always = .true.
  end function

  subroutine check_free_flame(y)
    real(dp), intent(in) :: y(:)
    type(kf_flame) :: flame
    type(kf_flame_result) :: found
    type(kf_flame_profile) :: profile
    real(dp) :: sensitivities(kf_model_reaction_count(hydrogen))
    call succeeds(kf_flame_create(hydrogen, flame, error=error))
    call refuses(kf_flame_solve(flame, y(2:), found, error=error), "inlet has the shape (10)")
    call succeeds(kf_flame_solve(flame, y, found, error=error))
    call check(kf_flame_outcome_name(found%outcome) == "ok" .and. near(found%speed, 2.330_dp, 0.012_dp), "a flame burns")
    call succeeds(kf_flame_get_profile(flame, profile, error))
    call check(all(shape(profile%mole_fractions) == [SPECIES, int(found%points)]), "its profile has the species first")
    call check(near(profile%mole_fractions(1, 1), 2/6.76_dp, 1e-3_dp), "and starts with the unburnt gas")
    call check(.not. allocated(profile%spread_rate), "and has no spread rate")
    call succeeds(kf_flame_sensitivity(flame, sensitivities, error))
    call check(near(sum(sensitivities), 0.5_dp, 0.03_dp), "the speed goes as the square root of the rates")
    call kf_flame_free(flame)
    call refuses(kf_flame_solve(flame, y, found, error=error), "has not been made")
    call succeeds(kf_flame_create(hydrogen, flame, interrupt=always, error=error))
    call fails(kf_flame_solve(flame, y, found, error=error), KF_INTERRUPTED, "interrupted")
    call kf_flame_free(flame)
  end subroutine

  subroutine check_flames()
    type(kf_flame) :: flame
    type(kf_flame_result) :: found
    call check_free_flame(gas(2.0_dp, 1.0_dp, 3.76_dp))
    call succeeds(kf_flame_create(hydrogen, flame, KF_COUNTERFLOW_FLAME, error=error))
    call succeeds(kf_flame_solve(flame, gas(1.0_dp, 0.0_dp, 1.0_dp), found, 2.0_dp, gas(0.0_dp, 1.0_dp, 3.76_dp), &
                                 2.0_dp, 0.02_dp, error=error))
    call check(near(found%peak_temperature, 1916.5_dp, 0.01_dp), "a counterflow burns")
    call kf_flame_free(flame)
  end subroutine
end module

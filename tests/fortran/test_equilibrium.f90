! Equilibria, detonations and shocks of hydrogen mixtures. The expected values are Cantera's.
module test_equilibrium
  use checks
  implicit none
  private
  public :: check_equilibria

contains

  ! Stoichiometric hydrogen and oxygen, with this mole fraction of argon.
  function diluted(T, P, X) result(y)
    real(dp), intent(in) :: T, P, X
    real(dp) :: y(SPECIES + 1)
    y = 0
    y([2, 5, 1 + ARGON]) = [2*(1 - X)/3, (1 - X)/3, X]*P/(KF_GAS_CONSTANT*T)
    y(1) = T
  end function

  subroutine check_equilibria()
    type(c_ptr) :: equilibrium
    real(dp) :: y(SPECIES + 1), speed, gas_speed
    call succeeds(kf_equilibrium_create(hydrogen, equilibrium, error=error))
    y = fresh_state(1100.0_dp)
    call succeeds(kf_equilibrate(equilibrium, KF_HOLD_UV, y, error))
    call check(near(y(1), 2928.370_dp, 1e-6_dp), "an equilibrium is found")
    call refuses(kf_equilibrate(equilibrium, KF_HOLD_UV, y(2:), error), "y has the shape (10)")
    y = diluted(298.0_dp, 6670.0_dp, 0.7_dp)
    call succeeds(kf_chapman_jouguet(equilibrium, y, speed, error))
    call check(near(speed, 1616.93227_dp, 1e-7_dp), "and a detonation")
    y = diluted(295.0_dp, 1e4_dp, 0.97_dp)
    call succeeds(kf_incident_shock(equilibrium, KF_FROZEN, 800.0_dp, y, gas_speed, error))
    call succeeds(kf_reflected_shock(equilibrium, KF_EQUILIBRATED, gas_speed, y, speed, error))
    call check(all(near([y(1), speed], [1819.7371_dp, 576.35715_dp], 1e-6_dp)), "and a reflected shock")
    call kf_equilibrium_free(equilibrium)
  end subroutine
end module

! kinforge/equilibrium.h
module kinforge_equilibrium
  use kinforge_constants
  use kinforge_conversions
  use kinforge_errors
  use kinforge_model
  use kinforge_structs
  implicit none
  private
  public :: kf_equilibrium_create, kf_equilibrium_free, kf_equilibrium_model
  public :: kf_equilibrate, kf_chapman_jouguet, kf_incident_shock, kf_reflected_shock

  abstract interface
    integer(c_int) function across_shock(equilibrium, behind, given_speed, y, found_speed, error) bind(c)
      import
      type(c_ptr), value :: equilibrium
      integer(c_int), value :: behind
      real(c_double), value :: given_speed
      real(c_double), intent(inout) :: y(*), found_speed
      type(kf_error), intent(inout), optional :: error
    end function
  end interface

  procedure(across_shock), bind(c, name="kf_incident_shock") :: c_incident_shock
  procedure(across_shock), bind(c, name="kf_reflected_shock") :: c_reflected_shock

  interface
    integer(c_int) function c_create(model, mechanism, equilibrium, error) bind(c, name="kf_equilibrium_create")
      import
      type(c_ptr), value :: model, mechanism
      type(c_ptr), intent(out) :: equilibrium
      type(kf_error), intent(inout), optional :: error
    end function

    subroutine kf_equilibrium_free(equilibrium) bind(c)
      import
      type(c_ptr), value :: equilibrium
    end subroutine

    type(c_ptr) function kf_equilibrium_model(equilibrium) bind(c)
      import
      type(c_ptr), value :: equilibrium
    end function

    integer(c_int) function c_equilibrate(equilibrium, hold, y, error) bind(c, name="kf_equilibrate")
      import
      type(c_ptr), value :: equilibrium
      integer(c_int), value :: hold
      real(c_double), intent(inout) :: y(*)
      type(kf_error), intent(inout), optional :: error
    end function

    integer(c_int) function c_chapman_jouguet(equilibrium, y, speed, error) bind(c, name="kf_chapman_jouguet")
      import
      type(c_ptr), value :: equilibrium
      real(c_double), intent(inout) :: y(*), speed
      type(kf_error), intent(inout), optional :: error
    end function
  end interface

contains

  integer(c_int) function kf_equilibrium_create(model, equilibrium, mechanism, error) result(status)
    type(c_ptr), intent(in) :: model
    type(c_ptr), intent(out) :: equilibrium
    type(c_ptr), intent(in), optional :: mechanism
    type(kf_error), intent(inout), optional :: error
    status = c_create(model, handle_or_null(mechanism), equilibrium, error)
  end function

  ! C refuses a null handle.
  integer(c_int) function check_state(equilibrium, y, error) result(status)
    type(c_ptr), intent(in) :: equilibrium
    real(c_double), intent(in) :: y(:)
    type(kf_error), intent(inout), optional :: error
    status = KF_OK
    if (c_associated(equilibrium)) &
      status = check_sizes([sized("y", y, kf_model_species_count(kf_equilibrium_model(equilibrium)) + 1_c_int)], error)
  end function

  integer(c_int) function kf_equilibrate(equilibrium, hold, y, error) result(status)
    type(c_ptr), intent(in) :: equilibrium
    class(*), intent(in) :: hold
    real(c_double), intent(inout) :: y(:)
    type(kf_error), intent(inout), optional :: error
    status = check_state(equilibrium, y, error)
    if (status == KF_OK) status = c_equilibrate(equilibrium, int_of(hold), y, error)
  end function

  integer(c_int) function kf_chapman_jouguet(equilibrium, y, speed, error) result(status)
    type(c_ptr), intent(in) :: equilibrium
    real(c_double), intent(inout) :: y(:), speed
    type(kf_error), intent(inout), optional :: error
    status = check_state(equilibrium, y, error)
    if (status == KF_OK) status = c_chapman_jouguet(equilibrium, y, speed, error)
  end function

  integer(c_int) function kf_incident_shock(equilibrium, behind, speed, y, gas_speed, error) result(status)
    type(c_ptr), intent(in) :: equilibrium
    class(*), intent(in) :: behind
    real(c_double), intent(in) :: speed
    real(c_double), intent(inout) :: y(:), gas_speed
    type(kf_error), intent(inout), optional :: error
    status = check_state(equilibrium, y, error)
    if (status == KF_OK) status = c_incident_shock(equilibrium, int_of(behind), speed, y, gas_speed, error)
  end function

  integer(c_int) function kf_reflected_shock(equilibrium, behind, gas_speed, y, speed, error) result(status)
    type(c_ptr), intent(in) :: equilibrium
    class(*), intent(in) :: behind
    real(c_double), intent(in) :: gas_speed
    real(c_double), intent(inout) :: y(:), speed
    type(kf_error), intent(inout), optional :: error
    status = check_state(equilibrium, y, error)
    if (status == KF_OK) status = c_reflected_shock(equilibrium, int_of(behind), gas_speed, y, speed, error)
  end function
end module

! kinforge/flame.h
module kinforge_flame
  use kinforge_constants
  use kinforge_conversions
  use kinforge_errors
  use kinforge_model
  use kinforge_solver, only: interruption, relay_interruption
  use kinforge_structs
  implicit none
  private
  public :: kf_flame, kf_flame_profile, kf_flame_create, kf_flame_free, kf_flame_outcome_name
  public :: kf_flame_solve, kf_flame_extinction, kf_flame_get_profile, kf_flame_sensitivity

  ! The model gives the sizes of the host's arrays.
  type :: kf_flame
    private
    type(c_ptr) :: solver = c_null_ptr
    integer(c_int) :: species = 0, reactions = 0
  end type

  ! Copies of C's arrays, with the species first. Only a counterflow has a spread rate.
  type :: kf_flame_profile
    real(c_double), allocatable :: x(:), T(:), velocity(:), spread_rate(:), density(:), heat_release(:)
    real(c_double), allocatable :: mass_fractions(:, :), mole_fractions(:, :)
  end type

  abstract interface
    integer(c_int) function find_flame(flame, conditions, result, error) bind(c)
      import
      type(c_ptr), value :: flame
      type(c_flame_conditions), intent(in) :: conditions
      type(kf_flame_result), intent(inout) :: result
      type(kf_error), intent(inout), optional :: error
    end function
  end interface

  procedure(find_flame), bind(c, name="kf_flame_solve") :: c_solve
  procedure(find_flame), bind(c, name="kf_flame_extinction") :: c_extinction

  interface
    integer(c_int) function c_create(model, mechanism, settings, flame, error) bind(c, name="kf_flame_create")
      import
      type(c_ptr), value :: model, mechanism
      type(c_flame_settings), intent(in) :: settings
      type(c_ptr), intent(out) :: flame
      type(kf_error), intent(inout), optional :: error
    end function

    subroutine c_free(flame) bind(c, name="kf_flame_free")
      import
      type(c_ptr), value :: flame
    end subroutine

    type(c_ptr) function c_outcome_name(outcome) bind(c, name="kf_flame_outcome_name")
      import
      integer(c_int), value :: outcome
    end function

    integer(c_int) function c_get_profile(flame, profile, error) bind(c, name="kf_flame_get_profile")
      import
      type(c_ptr), value :: flame
      type(c_flame_profile), intent(inout) :: profile
      type(kf_error), intent(inout), optional :: error
    end function

    integer(c_int) function c_sensitivity(flame, sensitivities, error) bind(c, name="kf_flame_sensitivity")
      import
      type(c_ptr), value :: flame
      real(c_double), intent(inout) :: sensitivities(*)
      type(kf_error), intent(inout), optional :: error
    end function
  end interface

contains

  integer(c_int) function flag_of(switch)
    logical, intent(in), optional :: switch
    flag_of = 0
    if (present(switch)) flag_of = merge(1_c_int, 0_c_int, switch)
  end function

  integer(c_int) function kf_flame_create(model, flame, type, multicomponent, soret, tolerance, petsc_options, interrupt, &
                                          mechanism, error) result(status)
    type(c_ptr), intent(in) :: model
    type(kf_flame), intent(out) :: flame
    class(*), intent(in), optional :: type
    logical, intent(in), optional :: multicomponent, soret
    real(c_double), intent(in), optional :: tolerance
    character(*), intent(in), optional :: petsc_options
    procedure(interruption), optional :: interrupt
    type(c_ptr), intent(in), optional :: mechanism
    type(kf_error), intent(inout), optional :: error
    type(c_flame_settings) :: settings
    character(:), allocatable, target :: options
    settings = c_flame_settings(c_sizeof(settings), int_of(type), flag_of(multicomponent), flag_of(soret))
    settings%petsc_options = kept_text(petsc_options, options)
    if (present(tolerance)) settings%tolerance = tolerance
    if (present(interrupt)) then
      settings%interrupt = c_funloc(relay_interruption)
      settings%interrupt_data = c_funloc(interrupt)
    end if
    status = c_create(model, handle_or_null(mechanism), settings, flame%solver, error)
    if (status == KF_OK) flame = kf_flame(flame%solver, kf_model_species_count(model), kf_model_reaction_count(model))
  end function

  subroutine kf_flame_free(flame)
    type(kf_flame), intent(inout) :: flame
    call c_free(flame%solver)
    flame = kf_flame()
  end subroutine

  character(16) function kf_flame_outcome_name(outcome)
    class(*), intent(in) :: outcome
    kf_flame_outcome_name = trim(text_at(c_outcome_name(int_of(outcome))))
  end function

  integer(c_int) function check_made(flame, error) result(status)
    type(kf_flame), intent(in) :: flame
    type(kf_error), intent(inout), optional :: error
    status = KF_OK
    if (.not. c_associated(flame%solver)) status = failure(KF_BAD_INPUT, "the flame solver has not been made", error)
  end function

  integer(c_int) function find(solve, flame, inlet, result, velocity, oxidizer, oxidizer_velocity, width, from_scratch, &
                               error) result(status)
    procedure(find_flame) :: solve
    type(kf_flame), intent(in) :: flame
    real(c_double), intent(in), target, contiguous :: inlet(:)
    type(kf_flame_result), intent(out) :: result
    real(c_double), intent(in), optional :: velocity, oxidizer_velocity, width
    real(c_double), intent(in), target, contiguous, optional :: oxidizer(:)
    logical, intent(in), optional :: from_scratch
    type(kf_error), intent(inout), optional :: error
    type(c_flame_conditions) :: conditions
    status = check_made(flame, error)
    if (status == KF_OK) status = check_sizes([sized("inlet", inlet, flame%species + 1_c_int), &
                                               sized("oxidizer", oxidizer, flame%species + 1_c_int)], error)
    if (status /= KF_OK) return
    conditions = c_flame_conditions(c_sizeof(conditions), from_scratch=flag_of(from_scratch))
    conditions%inlet = address_of(inlet)
    conditions%oxidizer = address_of(oxidizer)
    if (present(velocity)) conditions%velocity = velocity
    if (present(oxidizer_velocity)) conditions%oxidizer_velocity = oxidizer_velocity
    if (present(width)) conditions%width = width
    result%struct_size = c_sizeof(result)
    status = solve(flame%solver, conditions, result, error)
  end function

  integer(c_int) function kf_flame_solve(flame, inlet, result, velocity, oxidizer, oxidizer_velocity, width, &
                                         from_scratch, error) result(status)
    type(kf_flame), intent(in) :: flame
    real(c_double), intent(in), contiguous :: inlet(:)
    type(kf_flame_result), intent(out) :: result
    real(c_double), intent(in), optional :: velocity, oxidizer_velocity, width
    real(c_double), intent(in), contiguous, optional :: oxidizer(:)
    logical, intent(in), optional :: from_scratch
    type(kf_error), intent(inout), optional :: error
    status = find(c_solve, flame, inlet, result, velocity, oxidizer, oxidizer_velocity, width, from_scratch, error)
  end function

  integer(c_int) function kf_flame_extinction(flame, inlet, result, velocity, oxidizer, oxidizer_velocity, width, &
                                              from_scratch, error) result(status)
    type(kf_flame), intent(in) :: flame
    real(c_double), intent(in), contiguous :: inlet(:), oxidizer(:)
    type(kf_flame_result), intent(out) :: result
    real(c_double), intent(in) :: velocity, oxidizer_velocity, width
    logical, intent(in), optional :: from_scratch
    type(kf_error), intent(inout), optional :: error
    status = find(c_extinction, flame, inlet, result, velocity, oxidizer, oxidizer_velocity, width, from_scratch, error)
  end function

  integer(c_int) function kf_flame_get_profile(flame, profile, error) result(status)
    type(kf_flame), intent(in) :: flame
    type(kf_flame_profile), intent(out) :: profile
    type(kf_error), intent(inout), optional :: error
    type(c_flame_profile) :: found
    found%struct_size = c_sizeof(found)
    status = check_made(flame, error)
    if (status == KF_OK) status = c_get_profile(flame%solver, found, error)
    if (status /= KF_OK) return
    call copy_points(found%x, profile%x)
    call copy_points(found%T, profile%T)
    call copy_points(found%velocity, profile%velocity)
    if (c_associated(found%spread_rate)) call copy_points(found%spread_rate, profile%spread_rate)
    call copy_points(found%density, profile%density)
    call copy_points(found%heat_release, profile%heat_release)
    call copy_fractions(found%mass_fractions, profile%mass_fractions)
    call copy_fractions(found%mole_fractions, profile%mole_fractions)
    if (status /= KF_OK) status = explained(KF_NO_MEMORY, error=error)
  contains
    subroutine copy_points(address, copy)
      type(c_ptr), intent(in) :: address
      real(c_double), allocatable, intent(out) :: copy(:)
      real(c_double), pointer :: values(:)
      call c_f_pointer(address, values, [found%points])
      if (status == KF_OK) allocate (copy, source=values, stat=status)
    end subroutine

    subroutine copy_fractions(address, copy)
      type(c_ptr), intent(in) :: address
      real(c_double), allocatable, intent(out) :: copy(:, :)
      real(c_double), pointer :: values(:, :)
      call c_f_pointer(address, values, [flame%species, found%points])
      if (status == KF_OK) allocate (copy, source=values, stat=status)
    end subroutine
  end function

  integer(c_int) function kf_flame_sensitivity(flame, sensitivities, error) result(status)
    type(kf_flame), intent(in) :: flame
    real(c_double), intent(inout) :: sensitivities(:)
    type(kf_error), intent(inout), optional :: error
    status = check_made(flame, error)
    if (status == KF_OK) status = check_sizes([sized("sensitivities", sensitivities, flame%reactions)], error)
    if (status == KF_OK) status = c_sensitivity(flame%solver, sensitivities, error)
  end function
end module

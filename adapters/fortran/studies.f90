! The runs, sweeps, sensitivities and steady states of kinforge/solver.h.
module kinforge_studies
  use kinforge_constants
  use kinforge_conversions
  use kinforge_errors
  use kinforge_model
  use kinforge_solver
  use kinforge_structs
  implicit none
  private
  public :: kf_run, kf_solver_integrate, kf_solver_sweep, kf_solver_sensitivity, kf_solver_steady

  abstract interface
    subroutine observer(t, y)
      import
      real(c_double), intent(in) :: t, y(:)
    end subroutine

    subroutine progress_reporter(done)
      import
      integer(c_int), intent(in) :: done
    end subroutine
  end interface

  ! What a run finds, and a stirred reactor's feed, are arguments of the calls.
  type :: kf_run
    real(c_double) :: end = 0
    integer(c_int) :: samples = 0
    procedure(observer), pointer, nopass :: observe => null()
    real(c_double) :: rise = 0
    character(256) :: peak = "", steepest = "", half_peak = "", extrapolated = ""
    logical :: until_burnt = .false.
    character(256) :: sensitive_species = ""
    real(c_double), allocatable :: volume_times(:), volumes(:)
    real(c_double) :: pressure_rise = 0, heat_loss = 0, wall_temperature = 0
  end type

  ! What C's pointers and callbacks refer to during one call.
  type :: study
    integer(c_int) :: size = 0
    character(:), allocatable :: peak, steepest, half_peak, extrapolated, species
    real(c_double), allocatable :: volume_times(:), volumes(:)
    procedure(observer), pointer, nopass :: observe => null()
    procedure(progress_reporter), pointer, nopass :: progress => null()
    real(c_double), pointer :: states(:, :) => null()
    logical, pointer :: stable(:) => null()
  end type

  interface
    integer(c_int) function c_integrate(solver, y, run, error) bind(c, name="kf_solver_integrate")
      import
      type(c_ptr), value :: solver
      real(c_double), intent(inout) :: y(*)
      type(c_run) :: run
      type(kf_error), intent(inout), optional :: error
    end function

    integer(c_int) function c_find_delays(solver, run, sweep, error) bind(c, name="kf_solver_sweep")
      import
      type(c_ptr), value :: solver
      type(c_run) :: run
      type(c_sweep) :: sweep
      type(kf_error), intent(inout), optional :: error
    end function

    integer(c_int) function c_sensitivity(solver, y, run, method, sensitivities, error) bind(c, name="kf_solver_sensitivity")
      import
      type(c_ptr), value :: solver
      real(c_double), intent(in) :: y(*)
      type(c_run) :: run
      integer(c_int), value :: method
      real(c_double), intent(out) :: sensitivities(*)
      type(kf_error), intent(inout), optional :: error
    end function

    integer(c_int) function c_find_steady(solver, steady, error) bind(c, name="kf_solver_steady")
      import
      type(c_ptr), value :: solver
      type(c_steady) :: steady
      type(kf_error), intent(inout), optional :: error
    end function
  end interface

contains

  recursive subroutine relay_sample(data, t, y) bind(c, name="")
    type(c_ptr), value :: data
    real(c_double), value :: t
    real(c_double), intent(in) :: y(*)
    type(study), pointer :: job
    call c_f_pointer(data, job)
    call job%observe(t, y(:job%size))
  end subroutine

  subroutine relay_progress(data, done) bind(c, name="")
    type(c_ptr), value :: data
    integer(c_size_t), value :: done
    type(study), pointer :: job
    call c_f_pointer(data, job)
    call job%progress(int_of(done))
  end subroutine

  subroutine store_steady_state(data, index, y, stable) bind(c, name="")
    type(c_ptr), value :: data
    integer(c_size_t), value :: index
    real(c_double), intent(in) :: y(*)
    integer(c_int), value :: stable
    type(study), pointer :: job
    call c_f_pointer(data, job)
    if (associated(job%states)) job%states(:, index + 1) = y(:job%size)
    if (associated(job%stable)) job%stable(index + 1) = stable /= 0
  end subroutine

  integer(c_int) function start_study(solver, job, error) result(status)
    type(c_ptr), intent(in) :: solver
    type(study), intent(out) :: job
    type(kf_error), intent(inout), optional :: error
    job%size = kf_solver_size(solver)
    status = KF_OK
    if (job%size == 0) status = failure(KF_BAD_INPUT, "the solver has not been made", error)
  end function

  ! C refuses a history that lacks its arrays, as one does here unless they are of one size.
  subroutine add_apparatus(run, job, c)
    type(kf_run), intent(in) :: run
    type(study), intent(inout), target :: job
    type(c_run), intent(inout) :: c
    c%pressure_rise = run%pressure_rise
    c%heat_loss = run%heat_loss
    c%wall_temperature = run%wall_temperature
    if (allocated(run%volume_times) .or. allocated(run%volumes)) c%volume_points = 1
    if (.not. (allocated(run%volume_times) .and. allocated(run%volumes))) return
    if (size(run%volume_times) /= size(run%volumes)) return
    job%volume_times = run%volume_times
    job%volumes = run%volumes
    c%volume_points = size(job%volumes, kind=c_int)
    c%volume_times = address_of(job%volume_times)
    c%volumes = address_of(job%volumes)
  end subroutine

  type(c_run) function run_in_c(run, job, delay, ignition, remedies, first_stage) result(c)
    type(kf_run), intent(in) :: run
    type(study), intent(inout), target :: job
    real(c_double), target, optional :: delay, first_stage
    integer(c_int), target, optional :: ignition, remedies
    c = c_run(c_sizeof(c), run%end, run%samples, data=c_loc(job), rise=run%rise)
    c%peak = kept_text(run%peak, job%peak)
    c%steepest = kept_text(run%steepest, job%steepest)
    c%half_peak = kept_text(run%half_peak, job%half_peak)
    c%extrapolated = kept_text(run%extrapolated, job%extrapolated)
    c%sensitive_species = kept_text(run%sensitive_species, job%species)
    c%until_burnt = merge(1_c_int, 0_c_int, run%until_burnt)
    call add_apparatus(run, job, c)
    c%first_stage = address_of(first_stage)
    c%delay = address_of(delay)
    c%ignition = address_of(ignition)
    c%remedies = address_of(remedies)
    job%observe => run%observe
    if (associated(run%observe)) c%observe = c_funloc(relay_sample)
  end function

  recursive integer(c_int) function kf_solver_integrate(solver, y, run, delay, ignition, remedies, feed, residence_time, &
                                                        error, first_stage) result(status)
    type(c_ptr), intent(in) :: solver
    real(c_double), intent(inout) :: y(:)
    type(kf_run), intent(in) :: run
    real(c_double), intent(out), target, optional :: delay, first_stage
    integer(c_int), intent(out), target, optional :: ignition, remedies
    real(c_double), intent(in), target, contiguous, optional :: feed(:)
    real(c_double), intent(in), optional :: residence_time
    type(kf_error), intent(inout), optional :: error
    type(study), target :: job
    type(c_run) :: c
    status = start_study(solver, job, error)
    if (status == KF_OK) status = check_sizes([sized("y", y, job%size), sized("feed", feed, job%size)], error)
    if (status /= KF_OK) return
    c = run_in_c(run, job, delay, ignition, remedies, first_stage)
    c%feed = address_of(feed)
    if (present(residence_time)) c%residence_time = residence_time
    status = c_integrate(solver, y, c, error)
  end function

  integer(c_int) function kf_solver_sweep(solver, run, states, delays, status, ignitions, remedies, progress, error, &
                                          first_stages, uncertainties) result(outcome)
    type(c_ptr), intent(in) :: solver
    type(kf_run), intent(in) :: run
    real(c_double), intent(in), target, contiguous :: states(:, :)
    real(c_double), intent(out), target, contiguous :: delays(:)
    integer(c_int), intent(out), target, contiguous, optional :: status(:), ignitions(:), remedies(:)
    real(c_double), intent(out), target, contiguous, optional :: first_stages(:), uncertainties(:)
    procedure(progress_reporter), optional :: progress
    type(kf_error), intent(inout), optional :: error
    type(study), target :: job
    type(c_sweep) :: c
    integer(c_int) :: n
    n = size(delays, kind=c_int)
    outcome = start_study(solver, job, error)
    if (outcome == KF_OK) outcome = check_sizes([sized("states", states, job%size, n), sized("status", status, n), &
                                                 sized("ignitions", ignitions, n), sized("remedies", remedies, n), &
                                                 sized("first_stages", first_stages, n), &
                                                 sized("uncertainties", uncertainties, n)], error)
    if (outcome /= KF_OK) return
    c = c_sweep(c_sizeof(c), n, address_of(states), address_of(delays), address_of(status), data=c_loc(job), &
                ignitions=address_of(ignitions), remedies=address_of(remedies), first_stages=address_of(first_stages), &
                uncertainties=address_of(uncertainties))
    if (present(progress)) job%progress => progress
    if (present(progress)) c%progress = c_funloc(relay_progress)
    outcome = c_find_delays(solver, run_in_c(run, job), c, error)
    if (outcome == KF_CELLS_FAILED) call count_from_one("the first is cell ", shape(delays, c_int64_t), error)
  end function

  integer(c_int) function kf_solver_sensitivity(solver, y, run, sensitivities, method, delay, ignition, remedies, error) &
    result(status)
    type(c_ptr), intent(in) :: solver
    real(c_double), intent(in) :: y(:)
    type(kf_run), intent(in) :: run
    real(c_double), intent(out) :: sensitivities(:)
    class(*), intent(in), optional :: method
    real(c_double), intent(out), target, optional :: delay
    integer(c_int), intent(out), target, optional :: ignition, remedies
    type(kf_error), intent(inout), optional :: error
    type(study), target :: job
    status = start_study(solver, job, error)
    if (species_in(solver) > 0) status = check_sizes([sized("y", y, job%size), sized("sensitivities", sensitivities, &
                                                      kf_model_reaction_count(kf_solver_model(solver)))], error)
    if (status /= KF_OK) return
    status = c_sensitivity(solver, y, run_in_c(run, job, delay, ignition, remedies), int_of(method), sensitivities, error)
  end function

  integer(c_int) function kf_solver_steady(solver, feed, residence_times, states, stable, blow_out, error, &
                                           sensitive_species, sensitivities, from_feed) result(status)
    type(c_ptr), intent(in) :: solver
    real(c_double), intent(in), target, contiguous :: feed(:), residence_times(:)
    real(c_double), intent(inout), target, optional :: states(:, :)
    logical, intent(inout), target, optional :: stable(:)
    real(c_double), intent(out), target, optional :: blow_out
    logical, intent(in), optional :: from_feed
    character(*), intent(in), optional :: sensitive_species
    real(c_double), intent(out), target, contiguous, optional :: sensitivities(:, :)
    type(kf_error), intent(inout), optional :: error
    type(study), target :: job
    type(c_steady) :: c
    integer(c_int) :: n
    n = size(residence_times, kind=c_int)
    status = start_study(solver, job, error)
    if (status == KF_OK) status = check_sizes([sized("feed", feed, job%size), sized("states", states, job%size, n), &
                                               sized("stable", stable, n)], error)
    if (status /= KF_OK) return
    if (species_in(solver) > 0) &
      status = check_sizes([sized("sensitivities", sensitivities, kf_model_reaction_count(kf_solver_model(solver)), n)], error)
    if (status /= KF_OK) return
    if (present(states)) job%states => states
    if (present(stable)) job%stable => stable
    c = c_steady(c_sizeof(c), address_of(feed), address_of(residence_times), n, c_funloc(store_steady_state), &
                 c_loc(job), address_of(blow_out))
    if (present(sensitive_species)) c%sensitive_species = kept_text(sensitive_species, job%species)
    if (present(from_feed)) c%from_feed = merge(1_c_int, 0_c_int, from_feed)
    c%sensitivities = address_of(sensitivities)
    status = c_find_steady(solver, c, error)
  end function
end module

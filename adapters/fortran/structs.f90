! The structs of the C headers, field for field, and the signatures that several C functions share.
! C's struct kf_NAME is c_NAME here, unless hosts use it as it is.
module kinforge_structs
  use, intrinsic :: iso_c_binding
  implicit none

  type, bind(c) :: kf_error
    integer(c_int) :: status = 0
    character(kind=c_char) :: message(1020) = c_null_char
    integer(c_int) :: input = 0, place_length = 0
  end type

  type, bind(c) :: c_read_options
    integer(c_size_t) :: struct_size = 0
    type(c_ptr) :: phase = c_null_ptr
    integer(c_int) :: thermo_order = 0
    real(c_double) :: thermo_range(2) = 0
    type(c_ptr) :: thermo_file = c_null_ptr, transport_file = c_null_ptr
    integer(c_int) :: lenient = 0
    type(c_funptr) :: report = c_null_funptr
    type(c_ptr) :: data = c_null_ptr
  end type

  type, bind(c) :: c_selection
    integer(c_size_t) :: struct_size = 0
    type(c_ptr) :: species = c_null_ptr, reactions = c_null_ptr
    integer(c_int) :: without_transport = 0
  end type

  type, bind(c) :: c_generate_options
    integer(c_size_t) :: struct_size = 0
    type(c_ptr) :: name = c_null_ptr, config = c_null_ptr, settings = c_null_ptr
  end type

  type, bind(c) :: c_cells
    integer(c_size_t) :: struct_size = 0, count = 0
    integer(c_int) :: basis = 0
    type(c_ptr) :: species = c_null_ptr
    integer(c_ptrdiff_t) :: cell_stride = 0, species_stride = 0, scalar_stride = 0
    type(c_ptr) :: temperature = c_null_ptr, energy = c_null_ptr, density = c_null_ptr, pressure = c_null_ptr
    type(c_ptr) :: species_forcing = c_null_ptr, energy_forcing = c_null_ptr, mask = c_null_ptr
    type(c_ptr) :: dt = c_null_ptr, step = c_null_ptr, cost = c_null_ptr, status = c_null_ptr, remedies = c_null_ptr
    real(c_double) :: uniform_pressure = 0
    integer(c_int) :: set_by = 0
    integer(c_int) :: memory = 0
    type(c_ptr) :: stream = c_null_ptr
  end type

  type, bind(c) :: c_field
    type(c_ptr) :: values = c_null_ptr
    integer(c_ptrdiff_t) :: cell_stride = 0, species_stride = 0
  end type

  type, bind(c) :: c_properties
    integer(c_size_t) :: struct_size = 0
    type(c_field) :: density = c_field(), pressure = c_field(), molar_mass = c_field(), cp = c_field()
    type(c_field) :: cv = c_field(), entropy = c_field(), enthalpy = c_field(), internal_energy = c_field()
    type(c_field) :: sound_speed = c_field(), heat_release = c_field(), viscosity = c_field(), conductivity = c_field()
    type(c_field) :: time_scale = c_field(), mole_fractions = c_field(), mass_fractions = c_field(), concentrations = c_field()
    type(c_field) :: species_enthalpies = c_field(), species_cp = c_field(), production_rates = c_field(), diffusion = c_field()
    type(c_field) :: multicomponent_conductivity = c_field(), thermal_diffusion = c_field(), multicomponent_diffusion = c_field()
  end type

  type, bind(c) :: c_flame_settings
    integer(c_size_t) :: struct_size = 0
    integer(c_int) :: type = 0, multicomponent = 0, soret = 0
    real(c_double) :: tolerance = 0
    type(c_ptr) :: petsc_options = c_null_ptr
    type(c_funptr) :: interrupt = c_null_funptr, interrupt_data = c_null_funptr
  end type

  type, bind(c) :: c_flame_conditions
    integer(c_size_t) :: struct_size = 0
    type(c_ptr) :: inlet = c_null_ptr
    real(c_double) :: velocity = 0
    type(c_ptr) :: oxidizer = c_null_ptr
    real(c_double) :: oxidizer_velocity = 0, width = 0
    integer(c_int) :: from_scratch = 0
  end type

  type, bind(c) :: kf_flame_result
    integer(c_size_t) :: struct_size = 0
    integer(c_int) :: outcome = 0, points = 0
    real(c_double) :: error = 0, speed = 0, burnt_temperature = 0, thickness = 0, peak_temperature = 0, heat_release = 0
    real(c_double) :: strain_rate = 0, max_strain_rate = 0
  end type

  ! Fortran cannot tell X from x, so the fractions have longer names.
  type, bind(c) :: c_flame_profile
    integer(c_size_t) :: struct_size = 0
    integer(c_int) :: points = 0
    type(c_ptr) :: x = c_null_ptr, T = c_null_ptr, velocity = c_null_ptr, spread_rate = c_null_ptr, density = c_null_ptr
    type(c_ptr) :: heat_release = c_null_ptr, mass_fractions = c_null_ptr, mole_fractions = c_null_ptr
  end type

  type, bind(c) :: c_run
    integer(c_size_t) :: struct_size = 0
    real(c_double) :: end = 0
    integer(c_int) :: samples = 0
    type(c_funptr) :: observe = c_null_funptr
    type(c_ptr) :: data = c_null_ptr
    real(c_double) :: rise = 0
    type(c_ptr) :: peak = c_null_ptr, steepest = c_null_ptr, delay = c_null_ptr, feed = c_null_ptr
    real(c_double) :: residence_time = 0
    type(c_ptr) :: ignition = c_null_ptr, remedies = c_null_ptr
    type(c_ptr) :: half_peak = c_null_ptr, extrapolated = c_null_ptr, first_stage = c_null_ptr
    type(c_ptr) :: sensitive_species = c_null_ptr
    integer(c_int) :: until_burnt = 0, volume_points = 0
    type(c_ptr) :: volume_times = c_null_ptr, volumes = c_null_ptr
    real(c_double) :: pressure_rise = 0, heat_loss = 0, wall_temperature = 0
  end type

  type, bind(c) :: c_sweep
    integer(c_size_t) :: struct_size = 0, count = 0
    type(c_ptr) :: states = c_null_ptr, delays = c_null_ptr, status = c_null_ptr
    type(c_funptr) :: progress = c_null_funptr
    type(c_ptr) :: data = c_null_ptr, ignitions = c_null_ptr, remedies = c_null_ptr, first_stages = c_null_ptr
    type(c_ptr) :: uncertainties = c_null_ptr
  end type

  type, bind(c) :: c_steady
    integer(c_size_t) :: struct_size = 0
    type(c_ptr) :: feed = c_null_ptr, residence_times = c_null_ptr
    integer(c_size_t) :: count = 0
    type(c_funptr) :: observe = c_null_funptr
    type(c_ptr) :: data = c_null_ptr, blow_out = c_null_ptr, sensitive_species = c_null_ptr, sensitivities = c_null_ptr
    integer(c_int) :: from_feed = 0
  end type

  type, bind(c) :: c_system
    integer(c_size_t) :: struct_size = 0
    integer(c_int) :: size = 0
    type(c_ptr) :: data = c_null_ptr
    type(c_funptr) :: source = c_null_funptr, jacobian = c_null_funptr, factor = c_null_funptr, solve = c_null_funptr
    type(c_funptr) :: project = c_null_funptr, determinant_sign = c_null_funptr
    integer(c_int) :: is_gas = 0
    type(c_funptr) :: set_time = c_null_funptr
  end type

  ! C's kf_fortran_balancer.
  type, bind(c) :: kf_balancer
    type(c_ptr) :: balancer = c_null_ptr, solver = c_null_ptr
    type(c_funptr) :: advance = c_null_funptr, bytes = c_null_funptr, release = c_null_funptr
  end type

  ! A function that hosts call has an interface body instead. With `procedure(...), bind(c)`, gfortran may pass a
  ! `value` argument by reference in a second call from one file.
  abstract interface
    integer(c_int) function from_file(path, made, error) bind(c)
      import
      character(kind=c_char), intent(in) :: path(*)
      type(c_ptr), intent(out) :: made
      type(kf_error), intent(inout), optional :: error
    end function

    integer(c_int) function advance_cells(handle, cells, dt, error) bind(c)
      import
      type(c_ptr), value :: handle
      type(c_cells) :: cells
      real(c_double), value :: dt
      type(kf_error), intent(inout), optional :: error
    end function

    ! Reactors and blocks have the rest in common, and take each array as an address.

    subroutine set_array(handle, values) bind(c)
      import
      type(c_ptr), value :: handle, values
    end subroutine

    integer(c_int) function on_one_array(handle, a) bind(c)
      import
      type(c_ptr), value :: handle, a
    end function

    integer(c_int) function on_two_arrays(handle, a, b) bind(c)
      import
      type(c_ptr), value :: handle, a, b
    end function

    integer(c_int) function on_three_arrays(handle, a, b, c) bind(c)
      import
      type(c_ptr), value :: handle, a, b, c
    end function

    integer(c_int) function on_four_arrays(handle, a, b, c, d) bind(c)
      import
      type(c_ptr), value :: handle, a, b, c, d
    end function

    integer(c_int) function factor_shifted(handle, y, shift) bind(c)
      import
      type(c_ptr), value :: handle, y
      real(c_double), value :: shift
    end function
  end interface
end module
